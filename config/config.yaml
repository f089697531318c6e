# Override any key on the command line: snakemake --cores 8 --config scale=quick only=svls_fig4,als

scale: standard   # quick, standard, paper, or recorded for the paper scale from the trials in record/
seed: 2407434181  # another seed redraws every problem
only: null        # experiments or papers, separated by commas; null runs all

# Each has a file in papers/ and in grids/. The report keeps this order.
papers: [svls, sgmca, als, optspace, across]

store: trial-store   # the cached trials, shared by all scales and seeds
results: results     # a run writes to results/<scale>/

# scale=recorded and the gate compute some recorded trials again: see docs/record.md.
sample: 1        # trials of each kind in each experiment
sample_seed: 0   # another seed picks other trials

solvers: {}   # your own, to draw beside the papers' methods: see docs/comparing.md
