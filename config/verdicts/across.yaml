# The sentences about the verdicts. They are written for those in docs/claims.csv and docs/scoreboard.csv, and a run
# prints one only if it reaches the same verdicts of the claims that it names.

# The answer to each follow-up, and the conclusion of an experiment without a row above.
answers:
  baselines:
    conclusion:
      text: >-
        All four match the numbers in their own literature.
      rests_on: [baselines.svt_1000_10_0, baselines.svt_1000_10_0.1, baselines.svt_1000_10_0_iterations,
        baselines.optspace_120_0.1, baselines.optspace_120_0, baselines.apgl_500, baselines.alm_500_0.1_support]
  comparison:
    conclusion:
      text: >-
        Start with complete(data), and add robust=True if some entries may be wrong. The table says what to expect.
      rests_on: [comparison.complete, comparison.robust]
  few_entries:
    conclusion:
      text: >-
        Told nothing, complete recovers most of these matrices from 1.3 entries for each degree of freedom. The best
        published method is told the rank, and its authors found that it needs 1.5 or 1.9.
      rests_on: [few_entries.condition_10, few_entries.condition_100000]

# What we know of why a claim differs or stays open.
comparison:
  aop:
    cause: >-
      In one trial of 50, AOP settles on a wrong fit of a single row and flags 21 of its 29 entries, of which 6 are
      outliers. The error is then 16 times the oracle's; the other 49 trials average 1.10 times.
