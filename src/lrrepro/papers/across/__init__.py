"""Experiments that belong to no single paper."""
