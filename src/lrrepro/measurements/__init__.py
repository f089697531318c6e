"""What a solver is given, and the checks on it."""
