# The sentences about the verdicts. They are written for those in docs/claims.csv and docs/scoreboard.csv, and a run
# prints one only if it reaches the same verdicts of the claims that it names.

scoreboard:
  Figure 1:
    finding: >-
      SVLS recovers the matrix from the least possible number of entries, but OptSpace needs {svls_fig1.optspace_most}
      times as many rather than 3, unless it is told the rank.
  Figure 2:
    finding: >-
      On the same noisy rows and columns SVT always fails, OptSpace sometimes does, and SVLS never does. The errors
      match the authors' data.
  Table 1:
    finding: >-
      SVLS is the fastest, and about as accurate as its rivals. It wins at rank 20, where it is told the rank and
      OptSpace guesses it. Two of SVT's errors are larger than printed, and the caption's tenfold speed fails under
      heavy noise, as it does in the paper's own table.
  Figure 3:
    finding: >-
      Gaussian rows and columns beat dense Gaussian measurements, but our errors are {svls_fig3.grc_0.01} times the
      published ones, which we get if only the columns carry noise. They fall as k to the power {svls_fig3.decay},
      where the paper says −0.5.
  Figure 4:
    finding: >-
      The error is linear in the noise and grows as the root of the rank, but our slopes are 1.4 times the printed
      ones, which we get if only the columns carry noise.
  Theorem 1:
    finding: >-
      With as many Gaussian rows and columns as the rank, recovery was exact in every trial.
  Theorem 2:
    finding: >-
      With r log n plain rows and columns, recovery succeeds at a rate of {svls_theorems.theorem_2} at the worst of
      three ranks. That is a weak test, at one size and with factors for which any r rows suffice.
  Theorem 3:
    finding: >-
      The error under noise stays within a constant factor of the bound as the size, the rank and the measurements
      grow.

# The answer to each follow-up, and the conclusion of an experiment without a row above.
answers:
  svls_fig1:
    least_rows:
      text: >-
        Yes. With the rank of the measured columns it succeeds from k = {svls_fig1.least_entries}, as the paper's text
        says. With the elbow rule it succeeds from k = {svls_fig1.estimated_rank}, as in the authors' saved rates.
    true_rank:
      text: >-
        Yes. It then needs {svls_fig1.true_rank_most} times the least number of entries, where the paper says 3. With
        its own guess it needs {svls_fig1.optspace_most} times.
      rests_on: [svls_fig1.true_rank_half]
  svls_fig2:
    settings:
      text: >-
        Yes. Our medians match data set B as well, and at the caption's setting the three solvers come in the same
        order.
      rests_on: [svls_fig2.b_svls, svls_fig2.b_optspace, svls_fig2.b_svt, svls_fig2.svt_fails,
        svls_fig2.optspace_spread]
  svls_table1:
    rank:
      text: >-
        It decides the two rows at rank 20. OptSpace fails there because it guesses the rank, and it beats SVLS if it
        is told the rank.
      rests_on: [svls_table1.row4_optspace_median, svls_table1.row5_optspace_median]
    svt_stop:
      text: >-
        In part. At rank 10 and noise ratio 0.1 the later stop gives {svls_table1.row2_later_stop}, and the paper
        prints 0.05. At rank 50 it gives {svls_table1.row6_later_stop}, which is below the printed 0.069.
  svls_fig3:
    one_block:
      text: >-
        Yes. Our errors are then {svls_fig3.one_block_0.01} times the published ones. We cannot know whether the
        authors ran this set-up.
      rests_on: [svls_fig3.one_block_0.1, svls_fig3.one_block_0.001]
    descent:
      text: >-
        No. The descent comes near the bound, and the published errors lie below the bound.
      rests_on: [svls_fig3.grc_0.1, svls_fig3.grc_0.01, svls_fig3.grc_0.001]
  svls_fig4:
    one_block:
      text: >-
        Yes. The slopes are then {svls_fig4.one_block_r2}, {svls_fig4.one_block_r4}, {svls_fig4.one_block_r6} and
        {svls_fig4.one_block_r8}. We cannot know whether the authors ran this set-up.
    descent:
      text: >-
        No. The descent comes near the bound, and the published errors lie below the bound.
      rests_on: [svls_fig4.slope_r2, svls_fig4.slope_r8]
  svls_unobserved:
    conclusion:
      text: >-
        The claim holds except where SVLS has only 30 rows for rank 20. Its error on unseen entries is then
        {svls_unobserved.no_overfitting} times that on the seen ones. Elsewhere the ratio is at most
        {svls_unobserved.with_more_rows}.
  svls_scaling_n:
    conclusion:
      text: >-
        From n = 50 on the error is flat, at the level in the authors' data.
      rests_on: [svls_scaling_n.flat_0.01, svls_scaling_n.flat_0.1]
  svls_scaling_all:
    conclusion:
      text: >-
        The error goes from {svls_scaling_all.n20_0.1} at n = 20 to {svls_scaling_all.n2000_0.1} at n = 2000 for τ =
        0.1, as in the authors' data.
  svls_projection:
    conclusion:
      text: >-
        The two are almost identical, as the paper says: the ratio of their errors is {svls_projection.ratio}. But the
        error itself is {svls_projection.svls}, where the authors' figure has 0.195. We found no cause.
    variants:
      text: >-
        No. At k = 12 they all stay well above it, and so does the bound.
      rests_on: [svls_projection.one_block]
  svls_rank:
    conclusion:
      text: >-
        The elbow rule finds rank 7 from {svls_rank.elbow_r7} rows and columns, and OptSpace needs the entries of
        {svls_rank.optspace_r7}. Both agree with the authors' data.
    formula:
      text: >-
        No. The formula alone answers far too low a rank over most of this range.
      rests_on: [svls_rank.optspace_r7]

# What we know of why a claim differs or stays open.
svls_fig1:
  optspace_most:
    tested_by: [true_rank_most]
    cause: >-
      If OptSpace is told the rank, it needs about the printed number of entries. With the rank guess of its own code
      it needs more, as it does in the authors' later run. We cannot know which they used for the figure.

svls_table1:
  row2_svt:
    tested_by: [row2_later_stop]
    cause: >-
      The paper does not say where SVT stopped. We stop at the level of the noise, as SVT's own paper does, and get
      the error that it prints. A later stop gives the value here.
  row4_optspace:
    tested_by: [row4_optspace_median]
    cause: &rare_good_guesses >-
      OptSpace mostly guesses a far too low rank and fails, as printed. In some trials it guesses a higher one and
      does well, which lowers our mean. The median is the printed value, and five trials can easily miss the good
      ones.
  row5_optspace:
    tested_by: [row5_optspace_median]
    cause: *rare_good_guesses
  row6_svt:
    tested_by: [row6_later_stop]
    cause: >-
      The paper does not say where SVT stopped. We stop at the level of the noise, as SVT's own paper does, and get
      the error that it prints. The later stop overshoots: the value here lies between the two. The step makes no
      difference.
  faster_than_svt:
    tested_by: [faster_in_low_noise]
    cause: >-
      Under heavy noise SVT stops after a few steps, so it has little to do. The paper's own times in those two rows
      give ratios of 6 and 8, so it is the caption that overstates the table.
  row6_later_stop:
    cause: >-
      The later stop gives a smaller error than the printed one.

svls_fig3:
  grc_0.1:
    tested_by: [one_block_0.1]
    cause: &one_block >-
      The published errors lie below the Cramér-Rao bound of the set-up as stated, so no unbiased estimator reaches
      them. With noise on the measured columns alone, and the basis taken from them, we get the published values. We
      cannot know that the authors ran that set-up.
  grc_0.01:
    tested_by: [one_block_0.01]
    cause: *one_block
  grc_0.001:
    tested_by: [one_block_0.001]
    cause: *one_block
  decay:
    tested_by: [decay_in_spare]
    cause: >-
      The error falls faster than the paper says, and so it does in the authors' own curves. Here k is not far above
      the rank, and the error follows the number of spare rows, k − r − 1. Theorem 3 starts only at k = 40.

svls_fig4:
  slope_r2:
    tested_by: [one_block_r2]
    cause: &one_block_slopes >-
      The published errors lie below the Cramér-Rao bound of the set-up as stated, so no unbiased estimator reaches
      them. With noise on the measured columns alone, and the basis taken from them, we get the published values. We
      cannot know that the authors ran that set-up. A later run that they saved agrees with ours.
  slope_r4:
    tested_by: [one_block_r4]
    cause: *one_block_slopes
  slope_r6:
    tested_by: [one_block_r6]
    cause: *one_block_slopes
  slope_r8:
    tested_by: [one_block_r8]
    cause: *one_block_slopes

svls_theorems:
  example_norm:
    tested_by: [example_sum]
    established: true
    cause: >-
      This is a misprint. The two singular values that the paper gives are right, and their sum is 2√2 n/3. That is
      still below n, so the example stands.

svls_unobserved:
  no_overfitting:
    tested_by: [with_more_rows]
    cause: >-
      The ratio passes our limit only for SVLS with 30 rows at rank 20, where the fit has few rows to spare. The
      paper's own point still holds: its errors over all entries are not flattered, since most entries are unseen.

svls_projection:
  svls:
    tested_by: [one_block]
    cause: &below_the_bound >-
      The value in the authors' figure file lies below the median Cramér-Rao bound of this set-up. Noise on one block,
      averaging the two halves and descent all stay well above it. The authors' own later run agrees with ours.
  svls_p:
    tested_by: [one_block]
    cause: *below_the_bound
  one_block:
    cause: >-
      With so few rows beyond the rank, noise on one block hardly lowers the error.
