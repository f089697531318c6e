"""One experiment at one scale, as the workflow and the notebooks use it."""
