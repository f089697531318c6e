# The verdicts that the accuracy gate expects, for seed 0. docs/report.md gives its rules.

svls_fig1:
  known_rank: {verdict: reproduced, settled_at: quick}
  estimated_rank: {verdict: reproduced, settled_at: quick}
  optspace_half:
    verdict: differs
    settled_at: standard
    size: [0.14, 0.159]
    cause: &rank_guess >-
      The cause is the rank guess, and it lies on our side. From k = 9 our OptSpace always recovers when it guesses
      the rank right, and rarely otherwise (see the notebook), and with the true rank it meets the tolerance. We
      have no definition of the gap rule in the authors' code, and at this size the elbow that stands in for it is
      the weaker rule.
  svt_half: {verdict: reproduced, settled_at: quick}
  optspace_most: {verdict: differs, settled_at: quick, size: [5.18, 6.71], cause: *rank_guess}
  svt_most: {verdict: reproduced, settled_at: standard}

svls_fig2:
  a_svls: {verdict: reproduced, settled_at: quick}
  a_optspace: {verdict: reproduced, settled_at: quick}
  a_svt: {verdict: reproduced, settled_at: quick}
  b_svls: {verdict: reproduced, settled_at: quick}
  b_optspace: {verdict: reproduced, settled_at: quick}
  b_svt: {verdict: reproduced, settled_at: quick}
  svt_fails: {verdict: reproduced, settled_at: standard}
  optspace_spread:
    verdict: inconclusive
    cause: >-
      OptSpace's spread is far wider at k = 8, but by k = 12 its failures at this setting are too few to reach the
      quartiles. In setting A, with rank 5, the wide boxes persist.

svls_table1:
  row1_svls: {verdict: reproduced, settled_at: quick}
  row1_optspace: {verdict: reproduced, settled_at: quick}
  row1_svt: {verdict: reproduced, settled_at: quick}
  row2_svls: {verdict: reproduced, settled_at: quick}
  row2_optspace: {verdict: reproduced, settled_at: quick}
  row2_svt:
    verdict: differs
    settled_at: quick
    size: [0.07, 0.0736]
    cause: &svt_stop >-
      The cause is where SVT stops, which the paper does not state. Our error at the noise level is the one that
      SVT's own paper prints (see the baselines), and the later stop brings it below the value here. The printed
      value lies between the two stops.
  row3_svls: {verdict: reproduced, settled_at: quick}
  row3_optspace: {verdict: reproduced, settled_at: quick}
  row3_svt: {verdict: reproduced, settled_at: quick}
  row4_svls:
    verdict: inconclusive
    cause: >-
      With k = 30 only a little above the rank, the error varies too much for five trials to settle it.
  row4_optspace:
    verdict: inconclusive
    cause: &erratic >-
      Five trials are too few here, because the size of a failure varies widely. SVT diverges at the step 1.2 n²/d.
      OptSpace guesses a wrong rank; with the true rank it is more accurate than SVLS.
  row4_svt: {verdict: inconclusive, cause: *erratic}
  row5_svls: {verdict: reproduced, settled_at: standard}
  row5_optspace: {verdict: reproduced, settled_at: standard}
  row5_svt: {verdict: reproduced, settled_at: standard}
  row6_svls: {verdict: reproduced, settled_at: standard}
  row6_optspace: {verdict: reproduced, settled_at: standard}
  row6_svt: {verdict: differs, settled_at: standard, size: [0.0878, 0.0889], cause: *svt_stop}
  row7_svls: {verdict: reproduced, settled_at: standard}
  row7_optspace: {verdict: reproduced, settled_at: standard}
  row7_svt: {verdict: reproduced, settled_at: standard}
  faster_than_optspace: {verdict: reproduced, settled_at: standard}
  faster_than_svt:
    verdict: differs
    settled_at: standard
    size: [3.85, 4.75]
    cause: >-
      Under heavy noise SVT stops after a few iterations, so it has little to do. The paper's own times in those
      rows give ratios of 6 and 8.

svls_fig3:
  ge_0.1: {verdict: reproduced, settled_at: quick}
  ge_0.01: {verdict: reproduced, settled_at: standard}
  ge_0.001: {verdict: reproduced, settled_at: standard}
  grc_0.1:
    verdict: differs
    settled_at: quick
    size: [1.33, 1.37]
    cause: &below_bound >-
      The saved errors lie below the Cramér-Rao bound of the set-up as stated, so no unbiased estimator reaches
      them. Our solver is ruled out: with descent it attains the bound, and it matches the authors' other GRC data
      (svls_scaling_n, svls_scaling_all). The ratio is the same at all three noise levels, which suggests another
      scaling of the noise or the weights; we cannot tell which.
  grc_0.01: {verdict: differs, settled_at: quick, size: [1.32, 1.37], cause: *below_bound}
  grc_0.001: {verdict: differs, settled_at: quick, size: [1.32, 1.38], cause: *below_bound}
  grc_better_0.1: {verdict: reproduced, settled_at: standard}
  grc_better_0.01: {verdict: reproduced, settled_at: standard}
  grc_better_0.001: {verdict: reproduced, settled_at: standard}
  decay_0.1:
    verdict: inconclusive
    cause: &decay >-
      The error falls a little faster than 1/√k, because at these small k the least-squares step still loses
      accuracy to the few rows that it has. The authors' saved curves fall at about the same rate as ours.
  decay_0.01: {verdict: inconclusive, cause: *decay}
  decay_0.001: {verdict: inconclusive, cause: *decay}

svls_fig4:
  slope_r2:
    verdict: differs
    settled_at: quick
    size: [0.202, 0.208]
    cause: &slopes >-
      The printed slopes lie below the Cramér-Rao bound of the set-up as stated, so no unbiased estimator reaches
      them. Ours are about √2 times the printed ones at every rank, and agree with a later run that the authors
      saved. Our solver is ruled out, since with descent it attains the bound. Half the noise variance, or twice the
      weights' variance, would explain the factor; we cannot tell which was used.
  slope_r4: {verdict: differs, settled_at: quick, size: [0.289, 0.296], cause: *slopes}
  slope_r6: {verdict: differs, settled_at: quick, size: [0.361, 0.366], cause: *slopes}
  slope_r8: {verdict: differs, settled_at: quick, size: [0.423, 0.43], cause: *slopes}
  rerun_r2: {verdict: reproduced, settled_at: quick}
  rerun_r4: {verdict: reproduced, settled_at: quick}
  rerun_r6: {verdict: reproduced, settled_at: quick}
  rerun_r8: {verdict: reproduced, settled_at: quick}
  linear: {verdict: reproduced, settled_at: standard}
  sqrt_rank: {verdict: reproduced, settled_at: quick}

svls_theorems:
  theorem_1: {verdict: reproduced, settled_at: quick}
  theorem_2: {verdict: reproduced, settled_at: quick}
  theorem_3_n: {verdict: reproduced, settled_at: quick}
  theorem_3_r: {verdict: reproduced, settled_at: quick}
  theorem_3_k: {verdict: reproduced, settled_at: quick}
  remark_1: {verdict: reproduced, settled_at: quick}
  example_norm:
    verdict: differs
    settled_at: quick
    size: [0.942, 0.943]
    cause: >-
      A misprint. The two singular values that the paper gives are right, and their sum is 2√2 n/3. That is still
      below n, so the example stands.
  example_smaller: {verdict: reproduced, settled_at: quick}
  example_fails: {verdict: reproduced, settled_at: quick}

svls_unobserved:
  svls: {verdict: reproduced, settled_at: standard}
  optspace: {verdict: reproduced, settled_at: standard}
  svt: {verdict: reproduced, settled_at: standard}

svls_scaling_n:
  least_0.01: {verdict: reproduced, settled_at: quick}
  greatest_0.01: {verdict: reproduced, settled_at: quick}
  least_0.1: {verdict: reproduced, settled_at: quick}
  greatest_0.1: {verdict: reproduced, settled_at: quick}

svls_scaling_all:
  n20_0.01:
    verdict: inconclusive
    cause: &rank_one >-
      At rank 1 and k = 4 the error has a heavy tail, so its mean converges slowly, in our run and presumably in the
      authors'.
  n100_0.01: {verdict: reproduced, settled_at: quick}
  n200_0.01: {verdict: reproduced, settled_at: quick}
  n2000_0.01: {verdict: reproduced, settled_at: standard}
  n20_0.1: {verdict: inconclusive, cause: *rank_one}
  n100_0.1: {verdict: reproduced, settled_at: quick}
  n200_0.1: {verdict: reproduced, settled_at: quick}
  n2000_0.1: {verdict: reproduced, settled_at: standard}

svls_projection:
  svls:
    verdict: differs
    settled_at: quick
    size: [0.268, 0.305]
    cause: &projection >-
      The saved median lies below the median Cramér-Rao bound of this set-up. Averaging the two half-estimates, as
      the authors' scripts do, and descent both stay well above it. The ratio is near √2, as in Figure 4, which
      suggests the same difference of scaling.
  svls_p: {verdict: differs, settled_at: quick, size: [0.264, 0.3], cause: *projection}
  ratio: {verdict: reproduced, settled_at: quick}

svls_rank:
  elbow_r7: {verdict: reproduced, settled_at: quick}
  elbow_r15: {verdict: reproduced, settled_at: standard}
  optspace_r7: {verdict: reproduced, settled_at: standard}
  optspace_r15: {verdict: reproduced, settled_at: standard}
