"""Zachariah, Sundin, Jansson and Chatterjee (2012): alternating least squares with structure."""
