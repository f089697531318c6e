# Snakemake reads these defaults by itself.
scheduler: greedy        # the default scheduler needs an LP solver, and can hang
rerun-incomplete: true
keep-going: true         # one failing experiment leaves the others
nolock: true             # Snakemake's lock outlives a killed run, so the Snakefile takes one that does not
quiet: [reason, host]
# The default rate. Every finished job wakes the scheduler once a timespan from then on, so a longer one saves CPU time.
max-jobs-per-timespan: 300/3s
