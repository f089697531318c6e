# The verdicts that the accuracy gate expects, for seed 0. docs/report.md gives its rules.

scoreboard:
  Figure 1:
    verdict: reproduced
    settled_at: quick
    finding: >-
      With factors of ±1, trimming makes the three true singular values stand clear; with Gaussian factors it does
      not. No claim compares our values with those in the paper's histogram.
  Theorem 1.1:
    verdict: reproduced
    settled_at: standard
    finding: >-
      The error of the projection stays within a constant factor of the bound as the entries, the size and the rank
      grow.
  Theorem 1.2:
    verdict: inconclusive
    settled_at: standard
    finding: >-
      The theorem asks only for some constant. With ours, 2, recovery succeeds at every size and from rank 2. At rank 1
      its rate of {optspace_exact.every_rank} is too near our own limit of 0.9 to settle, which does not speak against
      the theorem.

# The answer to each follow-up, and the conclusion of an experiment without a row above. A run prints one only if it
# reaches the recorded verdicts of the claims that it names.
answers:
  optspace_fig1:
    factors:
      text: >-
        Not always. The drop is clear with factors of ±1, smaller with uniform ones, and absent with Gaussian ones.
      rests_on: [optspace_fig1.gap_after]
  optspace_rmse:
    cleaning:
      text: >-
        Yes, with the penalty. The error is at most {optspace_rmse.cleaning_helps} times that of the projection.
        Without the penalty, a run on few noisy entries can overfit badly.
  optspace_exact:
    threshold:
      text: >-
        Half the trials succeed with {optspace_exact.half_500} entries a row at n = 500, and with
        {optspace_exact.half_4000} at n = 4000. Both are near the published values.
  optspace_scale:
    conclusion:
      text: >-
        Recovery at n = 100,000 is exact, and the time grows as the entries to the power {optspace_scale.linear_time}.
      rests_on: [optspace_scale.exact]

optspace_fig1:
  gap_grows: {verdict: reproduced, settled_at: quick}
  heavy_rows: {verdict: reproduced, settled_at: quick}
  gap_after: {verdict: reproduced, settled_at: quick}
  sigma_1: {verdict: reproduced, settled_at: quick}
  sigma_2: {verdict: reproduced, settled_at: quick}
  sigma_3: {verdict: reproduced, settled_at: quick}

optspace_rmse:
  no_growth: {verdict: reproduced, settled_at: quick}
  same_for_all_n: {verdict: reproduced, settled_at: standard}
  cleaning_helps: {verdict: reproduced, settled_at: quick}
  bounded_in_r: {verdict: reproduced, settled_at: quick}

optspace_exact:
  every_size: {verdict: reproduced, settled_at: standard}
  every_rank:
    verdict: inconclusive
    cause: >-
      At rank 1 some runs have not converged after 1000 steps, a limit that the theorem does not have. From rank 2
      nearly all succeed.
  half_500: {verdict: reproduced, settled_at: standard}
  half_1000: {verdict: reproduced, settled_at: standard}
  half_4000: {verdict: reproduced, settled_at: standard}
  log_growth:
    verdict: inconclusive
    cause: >-
      The thresholds are not known closely enough at this number of trials. The published ones themselves give 1.3.
  log_growth_cg: {verdict: reproduced, settled_at: standard}

optspace_scale:
  exact: {verdict: reproduced, settled_at: standard}
  linear_time: {verdict: reproduced, settled_at: standard}
