"""One folder a paper, with one module for each of its experiments."""
