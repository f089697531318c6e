# The sentences about the verdicts. They are written for those in docs/claims.csv and docs/scoreboard.csv, and a run
# prints one only if it reaches the same verdicts of the claims that it names.

scoreboard:
  Figure 1:
    finding: >-
      With factors of ±1, trimming makes the three true singular values stand clear; with Gaussian factors it does
      not. No claim compares our values with those in the paper's histogram.
  Theorem 1.1:
    finding: >-
      The error of the projection stays within a constant factor of the bound as the entries, the size and the rank
      grow.
  Theorem 1.2:
    finding: >-
      The theorem asks only for some constant. With ours, 2, recovery succeeds at every size and from rank 2. At rank 1
      its rate of {optspace_exact.every_rank} is too near our own limit of 0.9 to settle, which does not speak against
      the theorem.

# The answer to each follow-up, and the conclusion of an experiment without a row above.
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

# What we know of why a claim differs or stays open.
optspace_exact:
  every_rank:
    cause: >-
      At rank 1 some runs have not converged after 1000 steps, a limit that the theorem does not have. From rank 2
      nearly all succeed.
  log_growth:
    cause: >-
      The thresholds are not known closely enough at this number of trials. The published ones themselves give 1.3.
