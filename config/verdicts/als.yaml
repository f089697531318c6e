# The verdicts that the accuracy gate expects, for seed 0. docs/report.md gives its rules.

scoreboard:
  Figure 1:
    verdict: partly
    settled_at: standard
    finding: >-
      Structure helps, and ALS stays {als_fig1.hankel_gap} and {als_fig1.psd_gap} dB short of its bounds (printed:
      2.75 and 0.77). Only the claim that structure adds bias differs, for Hankel matrices, and that verdict moves with
      the seed.
  Figure 2:
    verdict: reproduced
    settled_at: standard
    finding: >-
      With more measurements ALS approaches its bound, and structure helps at every number of them from a tenth of the
      entries.

# The answer to each follow-up, and the conclusion of an experiment without a row above. A run prints one only if it
# reaches the recorded verdicts of the claims that it names.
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

als_fig1:
  approaches: {verdict: reproduced, settled_at: standard}
  helps: {verdict: reproduced, settled_at: standard}
  hankel_gap: {verdict: reproduced, settled_at: standard}
  psd_gap: {verdict: reproduced, settled_at: quick}
  hankel_approaches:
    verdict: reproduced
    settled_at: paper
    cause: >-
      The gap has a heavy tail and its mean lies close to the limit, so it takes the paper's 500 runs to settle.
  psd_approaches: {verdict: reproduced, settled_at: quick}
  more_bias:
    verdict: differs
    settled_at: standard
    size: [-0.0443, -0.00776]
    tested_by: [more_bias_tight]
    cause: >-
      The statement holds for positive semidefinite matrices. On Hankel matrices it is ALS without the structure that
      has the larger share of bias, though both shares are a few percent at most. A tighter stop does not change that.
      The paper does not say how it measured the bias. On one of two other seeds we did not see the reversal.
  more_bias_tight:
    verdict: differs
    settled_at: standard
    size: [-0.0486, -0.00995]
    cause: >-
      The tighter stop leaves the difference as it was.

als_fig2:
  approaches: {verdict: reproduced, settled_at: standard}
  helps: {verdict: reproduced, settled_at: standard}
  stays_short: {verdict: reproduced, settled_at: standard}
  breaks_down: {verdict: reproduced, settled_at: paper}
  hankel_approaches:
    verdict: inconclusive
    cause: >-
      The Hankel matrices of this generator are badly conditioned. A few of them give large gaps, so the mean moves
      much with the sample; over the paper's 500 runs it lies at the limit.
  psd_approaches: {verdict: reproduced, settled_at: standard}

als_rank:
  hankel_helps: {verdict: reproduced, settled_at: quick}
  psd_helps: {verdict: reproduced, settled_at: quick}
  bounds_low: {verdict: reproduced, settled_at: quick}
  bounds_high: {verdict: reproduced, settled_at: quick}

als_applications:
  compressed_data: {verdict: reproduced, settled_at: quick}
  covariance: {verdict: reproduced, settled_at: quick}
  distances: {verdict: reproduced, settled_at: quick}
  system: {verdict: reproduced, settled_at: quick}

als_efficient:
  hankel_gap: {verdict: reproduced, settled_at: quick}
  psd_gap: {verdict: reproduced, settled_at: quick}
