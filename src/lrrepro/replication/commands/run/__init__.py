"""lrrepro run: Snakemake on the workflow that comes with the package, with its progress shown and its log in a file."""
