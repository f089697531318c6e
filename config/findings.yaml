# The findings that open the report and make up docs/findings.md.
# {experiment.claim} stands for our value in the run. A finding is flagged in any run that does not reach the recorded
# verdict of a claim that it names, in its text or under rests_on.

svls:
  - kind: holds
    text: >-
      Whole rows and columns recover a matrix exactly from k = r, the least possible number of entries, and from
      k = r + 1 if the rank is estimated. SVT needs {svls_fig1.svt_most} times as many random entries to succeed 9 times in 10.
    rests_on: [svls_fig1.known_rank, svls_fig1.estimated_rank]
  - kind: holds
    text: >-
      On the same noisy rows and columns SVT fails on every instance, and all three solvers' medians match both data
      sets that the authors saved for Figure 2.
    rests_on: [svls_fig2.svt_fails, svls_fig2.a_svls, svls_fig2.a_optspace, svls_fig2.a_svt, svls_fig2.b_svls, svls_fig2.b_optspace, svls_fig2.b_svt]
  - kind: holds
    text: >-
      Table 1 reproduces in most cells, without overfitting, and SVLS is at least {svls_table1.faster_than_optspace} times
      faster than OptSpace in every row.
    rests_on: [svls_table1.row1_svls, svls_table1.row3_svls, svls_table1.row7_svls, svls_unobserved.svls]
  - kind: holds
    text: >-
      Gaussian rows and columns beat the Gaussian ensemble, also with our larger GRC errors: the ratio of errors is
      {svls_fig3.grc_better_0.01} at τ = 0.01. The error is linear in the noise, grows as the rank to the power
      {svls_fig4.sqrt_rank}, and does not depend on n.
    rests_on: [svls_fig4.linear, svls_scaling_n.least_0.01, svls_scaling_n.greatest_0.01]
  - kind: holds
    text: >-
      Our simulations agree with Theorems 1 to 3, and the elbow rule finds the rank from as few rows as the authors'
      data shows. SVLS_P changes the error by a factor of only {svls_projection.ratio}.
    rests_on: [svls_theorems.theorem_1, svls_theorems.theorem_2, svls_theorems.theorem_3_k, svls_rank.elbow_r7, svls_rank.elbow_r15]
  - kind: differs
    text: >-
      The GRC errors of Figures 3 and 4 lie below the Cramér-Rao bound of the stated set-up. We get
      {svls_fig3.grc_0.01} times those of Figure 3, and at rank 2 the slope {svls_fig4.slope_r2} against the printed 0.145.
      A later run that the authors saved agrees with ours, so we suspect a difference of scaling. Cite the trends rather than these values.
    rests_on: [svls_fig4.rerun_r2, svls_fig4.rerun_r8, svls_projection.svls]
  - kind: differs
    text: >-
      Our OptSpace needs {svls_fig1.optspace_most} times the minimum of entries, not 3. That reflects our stand-in for its rank
      guess and not the paper: given the rank, it needs about 3.
  - kind: differs
    text: >-
      Two errors of SVT in Table 1 depend on a stopping rule that is not stated, and under heavy noise SVLS is only
      {svls_table1.faster_than_svt} times faster than SVT.
    rests_on: [svls_table1.row2_svt, svls_table1.row6_svt]
  - kind: misprint
    text: >-
      In section 5.1, r(2n − r) is 891, not 894. In Example 1 the nuclear norm is {svls_theorems.example_norm} n, twice the
      printed value; the conclusion stands. The transposes in eq. (7) do not fit, and the rounding after eq. (10) should
      average the row and the column estimate.
  - kind: misprint
    text: >-
      The authors' file for Figure 1 has its curves 0.027 to the right of their saved rates; the text, and our curves for SVLS and
      SVT, agree with the rates. Their file for Figure 2 matches rank 5, where the caption says 3.
    rests_on: [svls_fig1.estimated_rank, svls_fig1.svt_half, svls_fig2.a_svls]
  - kind: omitted
    text: >-
      The elbow rule can return at most k − 1. The Gaussian ensemble's weights have variance 1/n², and APGL's final weight
      is 10τ. OptSpace's failure at rank 20 in Table 1 is one of its rank guess: given the rank, it beats SVLS there.
    rests_on: [svls_fig3.ge_0.01, svls_table1.row5_optspace]

sgmca:
  - kind: holds
    text: >-
      The greedy rounds admit at least as many errors as ALM at every point that we ran, and both gain with n. Five rounds
      suffice in a share of {sgmca_fig1.five_rounds} of the successful trials, though not near the boundary.
    rests_on: [sgmca_fig1.above_alm, sgmca_fig1.sgmca_rises, sgmca_fig1.alm_rises]
  - kind: holds
    text: >-
      At n = 3000 a matrix of rank 2 survives an erasure rate of {sgmca_fig3.largest}; the paper has 0.986.
  - kind: holds
    text: >-
      If fixing the rank means plain truncation, SGMCA beats outlier pursuit at most densities, by about the printed
      margin: {sgmca_fig4.points_truncated_0.02} percentage points at rank 5 (a ratio of +{sgmca_fig4.gain_truncated_0.02}%), and
      +{sgmca_fig6.gain_truncated_0.02}% at rank 25. It loses at the lowest densities, as the paper says.
    rests_on: [sgmca_fig4.loses_truncated_0.02]
  - kind: differs
    text: >-
      The savings over ALM are smaller than a half and a third at most sizes. SGMCA needs {sgmca_fig3.half} of ALM's entries,
      and {sgmca_fig2.third} of its clean entries; the latter does reach a third at n = 3000. Our ALM may be stronger than
      the authors'. We found no code or curves to check that against.
  - kind: differs
    text: >-
      With λ = 0.2 SGMCA wins at density 0.15 but not at 0.1, unless μ grows more slowly than the paper states.
    rests_on: [sgmca_fig4.wins_truncated_0.2]
  - kind: misprint
    text: >-
      The algorithm asks for λ > 1, while the experiments go down to 0.02. The text calls the ∞-norm an operator norm; we
      read it as the largest entry.
  - kind: omitted
    text: >-
      With λ = 0.02 the kept singular values must not be shrunk, or the estimate collapses. Without a fixed rank, the large
      weights that we use rely on cutting the rank at a gap. The inner tolerance and the rule for ending the rounds are not
      given, and a late round can be worse than an earlier one.
    rests_on: [sgmca_fig4.gain_shrunk_0.02]
  - kind: beyond
    text: >-
      Of the paper's four proposals, dropping entries inside ALM saves the most time where ALM finds the rank, and an adaptive λ widens the boundary
      most where λ is small. Our default joins the two, and is at least {sgmca_speedups.faster} times faster than the plain form;
      our goal was 3.
    rests_on: [sgmca_speedups.no_loss]

als:
  - kind: holds
    text: >-
      Both printed numbers: structured ALS stays {als_fig1.hankel_gap} dB short of the Hankel bound (paper: 2.75) and
      {als_fig1.psd_gap} dB short of the p.s.d. bound (paper: 0.77).
  - kind: holds
    text: >-
      Without structure ALS ends {als_fig1.psd_approaches} dB (p.s.d.) and {als_fig1.hankel_approaches} dB (Hankel) from its
      bound at 20 dB, and knowing the structure helps at every noise level and rank that we ran. All four applications of section II-B work.
    rests_on: [als_fig1.hankel_helps, als_fig1.psd_helps, als_rank.psd_helps, als_applications.compressed_data, als_applications.covariance, als_applications.distances, als_applications.system]
  - kind: misprint
    text: The middle block of P in bound (5) should be V₀ ⊗ U₀.
  - kind: omitted
    text: >-
      The Hankel generator cuts a Gaussian matrix to rank r before Prony's fit, and gives badly conditioned matrices. On them
      unstructured ALS is still {als_fig2.hankel_approaches} dB short at ρ = 0.5 and 10 dB. The authors' routines stop when a
      sweep gains less than 1%, and set the noise from each X.
  - kind: beyond
    text: >-
      The paper's explanation of its gaps is right. A few Gauss-Newton steps within the structure leave
      {als_efficient.hankel_gap} dB (Hankel) and {als_efficient.psd_gap} dB (p.s.d.) at 10 dB, while more sweeps do not help.

optspace:
  - kind: holds
    text: >-
      With bounded factors, trimming reveals the rank: σ₃/σ₄ rises from {optspace_fig1.no_gap_before} to {optspace_fig1.gap_after}.
  - kind: holds
    text: >-
      The error of the projection falls at least as fast as √(nr/|E|), with a constant that changes by {optspace_rmse.same_for_all_n}%
      over a 16-fold range of n. Under noise, cleaning improves on it at every point.
    rests_on: [optspace_rmse.no_growth, optspace_rmse.cleaning_helps]
  - kind: holds
    text: >-
      Exact recovery sets in at {optspace_exact.half_500} entries a row for n = 500 and {optspace_exact.half_4000} for n = 4000, near
      the authors' later values. That fits growth as log n, but this range cannot establish it. At n = 100,000 recovery is
      exact, and time grows as |E| to the power {optspace_scale.linear_time}.
    rests_on: [optspace_scale.exact, optspace_exact.log_growth]
  - kind: omitted
    text: >-
      Figure 1 depends on the distribution of the factors, which is not given. With Gaussian factors no gap appears.
    rests_on: [optspace_fig1.gap_after]
  - kind: omitted
    text: >-
      The rank formula of the authors' later paper is not enough by itself: it answers 1 until entries are plentiful, so add
      a gap rule. With few, noisy entries the incoherence penalty matters; without it a run can overfit badly.
    rests_on: [svls_rank.optspace_r7, optspace_rmse.cleaning_helps]

across:
  - kind: holds
    text: >-
      SVT, OptSpace, APGL and ALM match the numbers in their own literature. SVT, for one, takes
      {baselines.svt_1000_10_0_iterations} iterations where its paper has 117.
    rests_on: [baselines.svt_1000_10_0, baselines.optspace_120_0.1, baselines.apgl_500, baselines.alm_500_0.1_support]
