# Snakemake reads these defaults by itself.
__use_yte__: true
__definitions__:   # Snakemake needs a cache folder before it reads the Snakefile, and HOME may be unwritable.
  - from lrrepro.replication.run.environment import use_writable_cache
  - use_writable_cache()
scheduler: greedy        # the default scheduler needs an LP solver, and can hang
rerun-incomplete: true
keep-going: true         # one failing experiment leaves the others
nolock: true             # Snakemake's lock outlives a killed run, so the Snakefile takes one that does not
quiet: [reason, host]
