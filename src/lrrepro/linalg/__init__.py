"""Numerical building blocks that all solvers share. Speed belongs here."""
