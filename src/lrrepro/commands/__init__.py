"""What the commands of `lrrepro` do."""
