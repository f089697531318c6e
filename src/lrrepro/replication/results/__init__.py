"""What a run leaves in its results folder, and what each file there was made from."""
