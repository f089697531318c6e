"""The jobs that the workflow's rules run, and the processes that run them. This is no interface for users."""
