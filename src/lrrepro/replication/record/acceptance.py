"""Write the results of a recorded run into the tables in docs/, to which the gate then holds later runs."""

import io

import pandas as pd

from lrrepro.errors import InputError
from lrrepro.replication.config.committed import CLAIMS_FILE, POINT_COLUMNS, POINTS_FILE, SCOREBOARD_FILE
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report.summary import Summary
from lrrepro.support.atomic import write_atomically

_POINT_FORMAT = "%.9g"


def accept(config: Config) -> str:
    """The rows of other experiments stay, as long as those have a record."""
    if not config.is_recorded:
        raise InputError("only the results of the record can be accepted; add scale=recorded after --config")
    points = [
        point | {"experiment": name} for name in config.entries for point in Summary.load(config.results, name).points
    ]
    texts = {
        CLAIMS_FILE: (config.results / "claims.csv").read_text("utf-8"),
        SCOREBOARD_FILE: (config.results / "scoreboard.csv").read_text("utf-8"),
        POINTS_FILE: pd.DataFrame(points, columns=POINT_COLUMNS).to_csv(index=False, float_format=_POINT_FORMAT),
    }
    for name, text in texts.items():
        path = config.root / name
        table = _cells(text)
        if path.exists():
            earlier = _cells(path.read_text("utf-8-sig"))
            if "experiment" not in earlier:
                raise InputError(f"{path} is no table of lrrepro's; move it away first")
            others = [one for one in set(earlier.experiment) - set(config.entries) if config.records.file(one).exists()]
            order = {one: place for place, one in enumerate(dict.fromkeys([*earlier.experiment, *config.entries]))}
            table = pd.concat([table, earlier[earlier.experiment.isin(others)]])
            table = table.sort_values("experiment", key=lambda names, order=order: names.map(order), kind="stable")
        write_atomically(path, table.to_csv(index=False, lineterminator="\n"))
    return f"The gate now holds the record's results to {', '.join(texts)}."


def _cells(text: str) -> pd.DataFrame:
    return pd.read_csv(io.StringIO(text), dtype=str, keep_default_na=False)
