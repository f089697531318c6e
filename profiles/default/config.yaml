# Snakemake reads these defaults by itself.
scheduler: greedy        # the default scheduler needs an LP solver, and can hang
rerun-incomplete: true
keep-going: true         # one failing experiment leaves the others
show-failed-logs: true
quiet: [reason, host]
