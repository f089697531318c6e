"""What an experiment is, apart from any paper."""
