# The verdicts that the accuracy gate expects, for seed 0. docs/report.md gives its rules.

# The answer to each follow-up, and the conclusion of an experiment without a row above. A run prints one only if it
# reaches the recorded verdicts of the claims that it names.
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

baselines:
  svt_1000_10_0: {verdict: reproduced, settled_at: quick}
  svt_1000_10_0_iterations: {verdict: reproduced, settled_at: quick}
  svt_1000_10_0.01: {verdict: reproduced, settled_at: quick}
  svt_1000_10_0.01_iterations: {verdict: reproduced, settled_at: quick}
  svt_1000_10_0.1: {verdict: reproduced, settled_at: quick}
  svt_1000_10_0.1_iterations: {verdict: reproduced, settled_at: quick}
  svt_1000_10_1: {verdict: reproduced, settled_at: quick}
  svt_1000_10_1_iterations: {verdict: reproduced, settled_at: quick}
  svt_1000_50_0: {verdict: reproduced, settled_at: standard}
  svt_1000_50_0_iterations: {verdict: reproduced, settled_at: standard}
  svt_5000_10_0: {verdict: reproduced, settled_at: standard}
  svt_5000_10_0_iterations: {verdict: reproduced, settled_at: standard}
  optspace_120_0.01: {verdict: reproduced, settled_at: quick}
  optspace_120_0.1: {verdict: reproduced, settled_at: quick}
  optspace_120_1: {verdict: reproduced, settled_at: quick}
  optspace_120_0: {verdict: reproduced, settled_at: quick}
  optspace_50_0: {verdict: reproduced, settled_at: quick}
  apgl_100: {verdict: reproduced, settled_at: quick}
  apgl_200: {verdict: reproduced, settled_at: quick}
  apgl_500: {verdict: reproduced, settled_at: quick}
  apgl_1000: {verdict: reproduced, settled_at: standard}
  alm_500_0.05: {verdict: reproduced, settled_at: quick}
  alm_500_0.05_support: {verdict: reproduced, settled_at: quick}
  alm_500_0.1: {verdict: reproduced, settled_at: quick}
  alm_500_0.1_support: {verdict: reproduced, settled_at: quick}
  alm_1000_0.05: {verdict: reproduced, settled_at: standard}
  alm_1000_0.05_support: {verdict: reproduced, settled_at: standard}
  alm_1000_0.1: {verdict: reproduced, settled_at: standard}
  alm_1000_0.1_support: {verdict: reproduced, settled_at: standard}

comparison:
  complete: {verdict: reproduced, settled_at: quick}
  optspace: {verdict: reproduced, settled_at: quick}
  robust: {verdict: reproduced, settled_at: quick}
  robust_30: {verdict: reproduced, settled_at: quick}
  aop:
    quick: &near {verdict: reproduced, settled_at: quick}
    standard: *near
    paper:
      verdict: inconclusive
      cause: >-
        In one trial of 50, AOP settles on a wrong fit of a single row and flags 21 of its 29 entries, of which 6 are
        outliers. The error is then 16 times the oracle's; the other 49 trials average 1.10 times.

few_entries:
  condition_10: {verdict: reproduced, settled_at: standard}
  condition_100000: {verdict: reproduced, settled_at: quick}
