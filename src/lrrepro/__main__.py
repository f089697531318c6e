import sys

# `python -m` puts the present folder first, where a user's random.py would stand in for the standard module.
if not sys.flags.safe_path:
    del sys.path[0]

from lrrepro.cli import main

main()
