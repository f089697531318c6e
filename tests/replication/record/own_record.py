"""A tiny project with a record of its own, whose jobs are called in this process."""

import pandas as pd
from project import TINY, Project

from lrrepro.notebook import Study
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.record import renewal
from lrrepro.replication.record.gate import require_whole_record, run_gate
from lrrepro.replication.record.sample import write_sample
from lrrepro.replication.trials.record_file import RecordFile

EXPERIMENT = "svls_projection"
FILES = TINY | {
    "config/config.yaml": f"{{scale: recorded, papers: [svls], only: {EXPERIMENT}, store: my store}}",
    "config/verdicts/svls.yaml": "",
    "docs/claims.csv": f"claim,experiment,verdict\n{EXPERIMENT}.ratio,{EXPERIMENT},reproduced\n"
    f"{EXPERIMENT}.svls,{EXPERIMENT},differs\n{EXPERIMENT}.absent,{EXPERIMENT},inconclusive\n",
    "docs/scoreboard.csv": f"result,experiment,verdict\nFigure 1,{EXPERIMENT},partly\n",
}


class OwnRecord(Project):
    def __init__(self, root, monkeypatch):
        super().__init__(root, FILES)
        self.file = root / "record" / f"{EXPERIMENT}.csv.xz"
        self._monkeypatch = monkeypatch

    def config(self, **settings):
        return Config(self.root, settings)

    def renew(self, **settings):
        draft = self.root / "draft.csv.xz"
        renewal.write_draft(self.config(**settings), EXPERIMENT, draft)
        return renewal.write_record(self.config(**settings), EXPERIMENT, draft)

    def study(self, **settings):
        self._monkeypatch.setenv("LRREPRO_ROOT", str(self.root))
        return Study(EXPERIMENT, **settings)

    def gate(self, **settings):
        config = self.config(**settings)
        require_whole_record(config)
        write_sample(config, EXPERIMENT)
        self.study(**settings).verdicts()
        return run_gate(config)

    def table(self):
        return pd.read_csv(self.file)

    def forge(self, chosen, factor=1.05):
        """The record is then as if other code, with other results, had written the chosen trials."""
        record = RecordFile.read(self.file)
        for trial in filter(chosen, record):
            trial["metrics"]["error"] *= factor
            trial["method"] = trial["method"] | {"code": "older"}
        record.write(self.file)


def is_svls_p(trial):
    return trial["method"]["arguments"].get("project") is True
