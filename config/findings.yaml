# The findings that follow the scoreboard in the report, and make up docs/findings.md.
# {experiment.claim} stands for our value in the run. A finding is flagged in any run that does not reach the recorded
# verdict of a claim that it names, in its text or under rests_on.

svls:
  - kind: holds
    text: >-
      Without noise, as many whole rows and columns as the rank recover a matrix exactly. No fewer entries could. That
      takes the paper's estimate of the rank for data without noise; its elbow rule needs one row more. SVT needs
      {svls_fig1.svt_most} times as many random entries to succeed 9 times in 10.
    rests_on: [svls_fig1.least_entries, svls_fig1.estimated_rank]
  - kind: holds
    text: >-
      On the same noisy rows and columns SVT fails on every instance, and OptSpace fails more often than SVLS. The
      medians of all three match both data sets that the authors saved for Figure 2.
    rests_on: [svls_fig2.svt_fails, svls_fig2.optspace_spread, svls_fig2.a_svls, svls_fig2.a_optspace, svls_fig2.a_svt,
      svls_fig2.b_svls, svls_fig2.b_optspace, svls_fig2.b_svt]
  - kind: holds
    text: >-
      All seven errors of SVLS in Table 1 match. In the row where its lead is least, SVLS is about
      {svls_table1.faster_than_optspace} times as fast as OptSpace. It is the most accurate at rank 20, where it is
      told the rank and OptSpace guesses it. Elsewhere its error is at most {svls_table1.comparable_with_many} times a
      rival's.
    rests_on: [svls_table1.better_with_few,
      svls_table1.row1_svls, svls_table1.row2_svls, svls_table1.row3_svls, svls_table1.row4_svls,
      svls_table1.row5_svls, svls_table1.row6_svls, svls_table1.row7_svls]
  - kind: holds
    text: >-
      Gaussian combinations of rows and columns beat dense Gaussian measurements, even with our larger errors: the ratio
      of the errors is {svls_fig3.grc_better} at the noise level where it is greatest. The error is linear in the noise,
      grows as the rank to the power {svls_fig4.sqrt_rank}, and does not depend on the size.
    rests_on: [svls_fig4.linear, svls_scaling_n.flat_0.01, svls_scaling_n.flat_0.1]
  - kind: holds
    text: >-
      Our simulations agree with Theorems 1 to 3, though they test neither the log n nor the coherence in Theorem 2.
      The elbow rule finds the rank from as few rows as the authors' data shows. The variant SVLS_P changes the error by
      a factor of only {svls_projection.ratio}.
    rests_on: [svls_theorems.theorem_1, svls_theorems.theorem_2, svls_theorems.theorem_3_k, svls_rank.elbow_r7,
      svls_rank.elbow_r15]
  - kind: differs
    text: >-
      The errors of SVLS in Figures 3 and 4 lie below the Cramér-Rao bound of the stated set-up. We get
      {svls_fig3.grc_0.01} times those of Figure 3, and at rank 2 the slope {svls_fig4.slope_r2} against the printed
      0.145. With noise on the measured columns alone we get {svls_fig3.one_block_0.01} times and
      {svls_fig4.one_block_r2}, so the figures are consistent with that set-up. A later run of the authors agrees with
      ours. Cite the trends rather than these values.
    rests_on: [svls_fig4.rerun_r2, svls_fig4.rerun_r8]
  - kind: differs
    text: >-
      In Figure 3 the error falls as k to the power {svls_fig3.decay}, where the text says −0.5. The authors' own curves
      fall faster than their text says too.
  - kind: differs
    text: >-
      To succeed 9 times in 10, OptSpace needs {svls_fig1.optspace_most} times the least number of entries, where the
      paper says 3. If it is told the rank it needs {svls_fig1.true_rank_most} times. With its own guess of the rank it
      agrees with a later run of the authors. So the paper is, if anything, generous to its rival.
    rests_on: [svls_fig1.optspace_rerun]
  - kind: differs
    text: >-
      Two errors of SVT in Table 1 are smaller than ours. They depend on where SVT stops, which is not stated. Under
      heavy noise SVLS is only {svls_table1.faster_than_svt} times as fast as SVT. The paper's own times there are
      under tenfold too, so its caption overstates its table.
    rests_on: [svls_table1.row2_svt, svls_table1.row6_svt]
  - kind: differs
    text: >-
      The figure file for SVLS_P has a median error of 0.195, where we get {svls_projection.svls} and a later run of
      the authors 0.309. We found no cause.
    rests_on: [svls_projection.rerun, svls_projection.one_block]
  - kind: differs
    text: >-
      With 30 rows at rank 20, the error of SVLS on unseen entries is {svls_unobserved.no_overfitting} times that on the
      seen ones. In all other cells where a solver works, that ratio is at most {svls_unobserved.with_more_rows}.
  - kind: misprint
    text: >-
      In section 5.1, r(2n − r) is 891, not 894. In Example 1 the nuclear norm is {svls_theorems.example_norm} n, twice
      the printed value; the conclusion stands. The transposes in eq. (7) do not fit, and the rounding after eq. (10)
      should average the row and the column estimate.
  - kind: misprint
    text: >-
      For Figure 1 the text has SVLS succeed at 0.04, the saved rates at 0.053, and the figure file at 0.08. The two
      estimates of the rank explain the first two, and we cannot explain the third. The authors' file for Figure 2
      matches rank 5, where the caption says 3.
    rests_on: [svls_fig1.least_entries, svls_fig1.estimated_rank, svls_fig2.a_svls]
  - kind: omitted
    text: >-
      The dense Gaussian weights have variance 1/n², and APGL's final weight is ten times the noise's deviation. The
      authors' call of SVT divides its step by √2. OptSpace fails at rank 20 in Table 1 because it guesses the rank;
      if it is told the rank, it beats SVLS there.
    rests_on: [svls_fig3.ge_0.01, svls_table1.row5_optspace_median]

sgmca:
  - kind: holds
    text: >-
      The greedy rounds survive more corrupted entries than ALM alone. At the size where the lead is least, it is
      {sgmca_fig1.above_alm} in the share of corrupted entries. Both gain with the size. Five rounds suffice in a share
      of {sgmca_fig1.five_rounds} of the successful trials, though seldom near the boundary.
    rests_on: [sgmca_fig1.rises]
  - kind: holds
    text: >-
      SGMCA needs fewer entries than ALM at every size. At n = 3000 a matrix of rank 2 is recovered from
      {sgmca_fig3.largest_seen}% of its entries, where the paper needs only 1.4%; that is within our tolerance. SGMCA
      can need as little as {sgmca_fig2.third} of the clean entries that ALM needs, though at small sizes it needs
      more: {sgmca_fig2.fewer_smallest} at n = 100.
    rests_on: [sgmca_fig2.fewer, sgmca_fig3.fewer]
  - kind: holds
    text: >-
      SGMCA beats outlier pursuit in most cases: over {sgmca_fig4.wins_mostly}%, {sgmca_fig5.wins_mostly}% and
      {sgmca_fig6.wins_mostly}% of our range of densities at the ranks 5, 15 and 25. At the low densities the weight
      λ = 0.2 does better than 0.02, as the paper says.
    rests_on: [sgmca_fig4.larger_weight_helps, sgmca_fig5.larger_weight_helps, sgmca_fig6.larger_weight_helps]
  - kind: differs
    text: >-
      The paper says that SGMCA mostly survives 15 to 25% more errors than outlier pursuit. From density 0.5 on we get
      {sgmca_fig4.least_gain} to {sgmca_fig4.greatest_gain}% at rank 5, {sgmca_fig5.least_gain} to
      {sgmca_fig5.greatest_gain}% at rank 15, and {sgmca_fig6.least_gain} to {sgmca_fig6.greatest_gain}% at rank 25.
      At the two higher ranks our searches are too short to rule the printed range out.
    rests_on: [sgmca_fig4.gain_as_printed, sgmca_fig5.gain_as_printed, sgmca_fig6.gain_as_printed]
  - kind: differs
    text: >-
      The paper remarks that the weight λ has to fall as more entries are corrupted, and gives no set-up for it. In
      ours we see no such trend. If the kept singular values are shrunk, the large weights do fail, but only at the
      highest error rate that we tried.
    rests_on: [sgmca_weight.less_weight, sgmca_weight.less_weight_shrunk]
  - kind: differs
    text: >-
      SGMCA needs up to {sgmca_fig3.half_at_every_size} of ALM's entries, and {sgmca_fig3.half} in the median over the
      sizes, where the paper says half. The claim stays open because our tolerance reaches 0.67. Against the convex
      program, which the paper expects its ALM to match, it needs {sgmca_fig3.half_convex} even at the best weight that
      we tried. So our ALM may be stronger than the authors'. We found no code or curves to check that against.
  - kind: differs
    text: >-
      At rank 5 and λ = 0.02, SGMCA loses below density 0.175, as the paper says, but it still loses at 0.2. With
      λ = 0.2 it wins at density 0.15, and at 0.1 only if μ grows more slowly than the paper states.
    rests_on: [sgmca_fig4.loses_truncated_0.02, sgmca_fig4.wins_elsewhere, sgmca_fig4.wins_truncated_0.2,
      sgmca_fig4.wins_slow_growth]
  - kind: differs
    text: >-
      The paper names no loss at the ranks 15 and 25. With its λ = 0.02, our SGMCA recovers nothing there at density
      0.2, and at rank 25 it is still behind at 0.3. The paper may not have compared the solvers at those densities.
    rests_on: [sgmca_fig5.wins_elsewhere, sgmca_fig6.wins_elsewhere]
  - kind: misprint
    text: >-
      The algorithm asks for λ > 1, while the experiments go down to 0.02. The text calls the ∞-norm an operator norm;
      we read it as the largest entry.
  - kind: omitted
    text: >-
      With λ = 0.02 the kept singular values must not be shrunk, or the estimate collapses. Without a fixed rank, the
      large weights that we use rely on cutting the rank at a gap. The inner tolerance and the rule for ending the
      rounds are not given.
    rests_on: [sgmca_fig4.wins_mostly_shrunk]
  - kind: beyond
    text: >-
      Two of the paper's proposals together, dropping entries inside ALM and a weight that adapts, save time where ALM
      finds the rank. With a fixed rank they run at as little as {sgmca_speedups.joined_faster} of the plain speed. Our
      default adds tuning of our own, and is about {sgmca_speedups.faster} times as fast as the plain form where it
      gains least. Our goal was 3.

als:
  - kind: holds
    text: >-
      Both printed numbers hold. Structured ALS stays {als_fig1.hankel_gap} dB short of the bound for Hankel matrices
      (printed: 2.75), and {als_fig1.psd_gap} dB short of that for positive semidefinite ones (printed: 0.77).
  - kind: holds
    text: >-
      Without structure ALS approaches its bound, both as the noise falls and as measurements are added. Knowing the
      structure helps at every point of both figures, from a tenth of the entries.
    rests_on: [als_fig1.approaches, als_fig1.helps, als_fig2.approaches, als_fig2.helps]
  - kind: differs
    text: >-
      The paper says that structure puts a larger share of bias into the error. We find that for positive semidefinite
      matrices, and the reverse for Hankel ones. Give that little weight: all these shares are a few percent at most,
      and one of two other seeds did not show the reversal. A tighter stop does not change their order.
    rests_on: [als_fig1.more_bias, als_fig1.more_bias_tight]
  - kind: misprint
    text: The middle block of P in bound (5) should be V₀ ⊗ U₀.
  - kind: omitted
    text: >-
      The Hankel generator cuts a Gaussian matrix to rank r before Prony's fit, and gives badly conditioned matrices.
      The authors' routines stop when a sweep gains less than 1%, and set the noise from each matrix.
  - kind: beyond
    text: >-
      The paper's explanation of its gaps is right. A few Gauss-Newton steps within the structure leave
      {als_efficient.hankel_gap} dB (Hankel) and {als_efficient.psd_gap} dB (positive semidefinite) at the noise
      level of the printed gaps, while more sweeps do not help.
  - kind: beyond
    text: >-
      The paper lists four applications and runs none. All four work in set-ups of our own, with the library's solver,
      which ends the Hankel one with our Gauss-Newton steps.
    rests_on: [als_applications.compressed_data, als_applications.covariance, als_applications.distances,
      als_applications.system]

optspace:
  - kind: holds
    text: >-
      With factors of ±1, trimming reveals the rank. The ratio of the third singular value to the fourth grows by a
      factor of {optspace_fig1.gap_grows}, to {optspace_fig1.gap_after}.
  - kind: holds
    text: >-
      The error of the projection falls at least as fast as Theorem 1.1 says. Its constant changes by
      {optspace_rmse.same_for_all_n}% over a 16-fold range of sizes, and does not grow with the rank. Under noise,
      cleaning improves on the projection at every point.
    rests_on: [optspace_rmse.no_growth, optspace_rmse.bounded_in_r, optspace_rmse.cleaning_helps]
  - kind: holds
    text: >-
      With twice n r max(log n, r) entries, the algorithm of Theorem 1.2 recovers matrices of rank 4 at every size that
      we ran. At rank 1 its rate is {optspace_exact.every_rank} within 1000 steps. At n = 100,000 recovery by conjugate
      gradients is exact, and the time grows as the entries to the power {optspace_scale.linear_time}.
    rests_on: [optspace_exact.every_size, optspace_scale.exact]
  - kind: holds
    text: >-
      Without the penalty, half the trials succeed at {optspace_exact.half_500} entries a row for n = 500, and at
      {optspace_exact.half_4000} for n = 4000. That is near the values in a later paper of two of the authors. This
      range of sizes cannot establish growth as log n.
  - kind: omitted
    text: >-
      Figure 1 depends on the distribution of the factors, which is not given. With Gaussian factors no gap appears,
      although the paper counts them as incoherent too.
    rests_on: [optspace_fig1.gap_after]
  - kind: omitted
    text: >-
      The formula for the rank in the authors' later paper answers 1 until entries are plentiful; their code adds a gap
      rule. With few, noisy entries a run without the incoherence penalty can overfit badly.
    rests_on: [svls_rank.optspace_r7, optspace_rmse.cleaning_helps]

across:
  - kind: holds
    text: >-
      SVT, OptSpace, APGL and ALM match the numbers in their own literature. SVT, for one, takes
      {baselines.svt_1000_10_0_iterations} iterations where its paper has 117.
    rests_on: [baselines.svt_1000_10_0, baselines.optspace_120_0.1, baselines.apgl_500, baselines.alm_500_0.1_support]
