# The sentences about the verdicts. They are written for those in docs/claims.csv and docs/scoreboard.csv, and a run
# prints one only if it reaches the same verdicts of the claims that it names.

scoreboard:
  Figure 1:
    finding: >-
      Structure helps, and ALS stays {als_fig1.hankel_gap} and {als_fig1.psd_gap} dB short of its bounds (printed:
      2.75 and 0.77). Only the claim that structure adds bias differs, for Hankel matrices, and that verdict moves with
      the seed.
  Figure 2:
    finding: >-
      With more measurements ALS approaches its bound, and structure helps at every number of them from a tenth of the
      entries.

# The answer to each follow-up, and the conclusion of an experiment without a row above.
answers:
  als_fig1:
    bias:
      text: >-
        It does for positive semidefinite matrices. For Hankel ones this run finds the reverse, also with a tighter
        stop, but one of two other seeds did not.
      rests_on: [als_fig1.more_bias, als_fig1.more_bias_tight]
  als_rank:
    conclusion:
      text: >-
        The structure helps at every rank that we ran, and our bounds agree with the formula.
      rests_on: [als_rank.hankel_helps, als_rank.psd_helps, als_rank.bounds_low, als_rank.bounds_high]
  als_applications:
    conclusion:
      text: >-
        All four work. From half as many measurements as entries, the estimate is more accurate than the measurements
        were.
      rests_on: [als_applications.compressed_data, als_applications.covariance, als_applications.distances,
        als_applications.system]
  als_efficient:
    conclusion:
      text: >-
        The paper's explanation holds. At an SMNR of 10 dB the refinement leaves a gap of {als_efficient.hankel_gap}
        dB for Hankel matrices, and {als_efficient.psd_gap} dB for positive semidefinite ones.

# What we know of why a claim differs or stays open.
als_fig1:
  hankel_approaches:
    cause: >-
      The gap has a heavy tail and its mean lies close to the limit, so it takes the paper's 500 runs to settle.
  more_bias:
    tested_by: [more_bias_tight]
    cause: >-
      The statement holds for positive semidefinite matrices. On Hankel matrices it is ALS without the structure that
      has the larger share of bias, though both shares are a few percent at most. A tighter stop does not change that.
      The paper does not say how it measured the bias. On one of two other seeds we did not see the reversal.
  more_bias_tight:
    cause: >-
      The tighter stop leaves the difference as it was.

als_fig2:
  hankel_approaches:
    cause: >-
      The Hankel matrices of this generator are badly conditioned. A few of them give large gaps, so the mean moves
      much with the sample; over the paper's 500 runs it lies at the limit.
