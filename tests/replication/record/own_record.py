"""A tiny project with a record of its own, whose jobs are called in this process."""

import re

import pandas as pd
from project import TINY, Project

from lrrepro.notebook import Study
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.record import renewal
from lrrepro.replication.record.examination import write_sample
from lrrepro.replication.record.gate import require_whole_record, run_gate
from lrrepro.replication.report.summary import Summary, claims_table
from lrrepro.trials.record_file import RecordFile

EXPERIMENT = "svls_projection"
FILES = TINY | {
    "config/config.yaml": f"{{scale: recorded, papers: [svls], only: {EXPERIMENT}, store: my store}}",
    "config/published/svls.yaml": re.sub(r",\s+verdict: .*}", "}", TINY["config/published/svls.yaml"]),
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
        kept = self.root / "kept.csv.xz"
        config = renewal.renewal_config(self.config(**settings), EXPERIMENT)
        renewal.keep_what_agrees(config, EXPERIMENT, kept)
        return renewal.export(config, EXPERIMENT, kept)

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

    def forge(self, chosen, factor=1.05, code="older"):
        """The record is then as if other code, with other results, had written the chosen trials."""
        record = RecordFile.read(self.file)
        for trial in filter(chosen, record):
            trial["metrics"]["error"] *= factor
            trial["method"] = trial["method"] | {"code": code or trial["method"]["code"]}
        record.write(self.file)

    def commit_numbers(self):
        """Put this record's estimates and points into docs/, as `make docs` does."""
        study = self.study()
        study.verdicts()
        summary = Summary.load(self.config().results, EXPERIMENT)
        claims_table(self.config().entry(EXPERIMENT), summary).to_csv(self.root / "docs" / "claims.csv", index=False)
        study.curves.assign(experiment=EXPERIMENT).to_csv(self.root / "docs" / "points.csv", index=False)

    def rewrite(self, change):
        """Edit the file by hand."""
        table = pd.read_csv(self.file, dtype=str, keep_default_na=False)
        change(table).to_csv(self.file, index=False, lineterminator="\n")


def is_svls_p(trial):
    return trial["method"]["arguments"].get("project") is True
