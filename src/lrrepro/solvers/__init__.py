"""One public solver a folder or file. A folder's `__init__.py` is the algorithm, and its other files are its parts."""
