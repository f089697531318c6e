"""Petukhov and Kozlov (2013): greedy completion from incomplete, corrupted entries."""
