"""From trials to verdicts: estimates with intervals, published claims, and the accuracy gate."""
