"""The experiments. `<paper>/<id>.py`, without the paper's prefix in the id, defines one `EXPERIMENT`."""
