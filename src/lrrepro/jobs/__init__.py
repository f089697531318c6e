"""The jobs that the workflow's rules run. This is no interface for users."""
