"""The random problems that several papers use, and the scoring of an answer."""
