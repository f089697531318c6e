"""Keshavan, Montanari and Oh (2009): matrix completion from a few entries."""
