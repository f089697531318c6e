# snakemake --profile profiles/slurm --config scale=paper
# Each rule declares its memory and run time. Name your site's account and partition on the command line:
#   --default-resources slurm_account=NAME slurm_partition=NAME
executor: slurm
jobs: 100
latency-wait: 60   # seconds until a file that one node wrote shows on another
retries: 2         # a job that ran out of time, or lost its node, goes on from its stored trials
show-failed-logs: true
max-jobs-per-timespan: 300/3s   # the default rate; a longer timespan wakes the scheduler less often
