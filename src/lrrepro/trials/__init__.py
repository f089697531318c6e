"""Trials: their seeds and keys, the store, and the work that fills it."""
