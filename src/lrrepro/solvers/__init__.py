"""One algorithm a file. Each returns a `Result`."""
