# Override any key on the command line: snakemake --cores 8 --config scale=quick only=svls_fig4,als

scale: standard   # quick, standard or paper
seed: 0           # another seed redraws every problem
only: null        # experiments or papers, separated by commas; null runs all

# Each has a file in grids/, published/ and verdicts/. The report keeps this order.
papers: [svls, sgmca, als, optspace, across]

store: trial-store   # the cached trials, shared by all scales and seeds
results: results     # a run writes to results/<scale>/

solvers: {}   # your own, to draw beside the papers' methods: see docs/extending.md
