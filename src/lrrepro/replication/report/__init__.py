"""What a run makes of its trials: the summaries, the figures, the report and the article."""
