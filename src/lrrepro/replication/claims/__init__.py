"""From trials to verdicts: estimates with intervals, and published claims."""
