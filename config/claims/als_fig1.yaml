origin: >-
  We found no curve data. The numbers and statements are from section V-B.

claims:
  approaches:
    text: Without the structure ALS approaches its bound (least fall of the gap from 0 to 20 dB, in dB)
    kind: paper
    source: statement
    tolerance: {above: 0}
    revised: >-
      We first tested whether the gap ends below 0.5 dB, but "approaches" speaks of a trend.
  helps:
    text: Knowing the structure raises SRER at every SMNR (least gain in dB)
    kind: paper
    source: statement
    tolerance: {above: 0}
  hankel_gap:
    text: How many dB structured ALS stays short of the Hankel bound, at an SMNR of 10 dB
    kind: paper
    published: 2.75
    source: printed
    tolerance: {absolute: 0.75}
  psd_gap:
    text: How many dB structured ALS stays short of the p.s.d. bound, at an SMNR of 10 dB
    kind: paper
    published: 0.77
    source: printed
    tolerance: {absolute: 0.3}
  hankel_approaches:
    text: Without the structure ALS approaches its bound on Hankel data (gap in dB at 20 dB)
    kind: follow-up
    published: 0
    source: statement
    tolerance: {absolute: 0.5}
    cause: >-
      The gap has a heavy tail and its mean lies close to the limit, so it takes the paper's 500 runs to settle.
  psd_approaches:
    text: Without the structure ALS approaches its bound on p.s.d. data (gap in dB at 20 dB)
    kind: follow-up
    published: 0
    source: statement
    tolerance: {absolute: 0.5}
  more_bias:
    text: With the structure more of the error is bias (rise in that share, for the structure where it is least)
    kind: paper
    source: statement
    tolerance: {above: 0}
    revised: >-
      We wrote this claim after we had seen its numbers.
    tested_by: [more_bias_tight]
    cause: >-
      The statement holds for positive semidefinite matrices. On Hankel matrices it is ALS without the structure that
      has the larger share of bias, though both shares are a few percent at most. A tighter stop does not change that.
      The paper does not say how it measured the bias. On one of two other seeds we did not see the reversal.
  more_bias_tight:
    text: The same on Hankel data if ALS stops only when a sweep gains under 0.01%
    kind: follow-up
    source: statement
    tolerance: {above: 0}
    revised: It was added to test the cause of a difference, and has the tolerance of the claim that differs.
    cause: >-
      The tighter stop leaves the difference as it was.

results:
  Figure 1:
    subject: How near does ALS come to the least possible error as the noise falls?
    main: [approaches, helps]
    others: [hankel_gap, psd_gap, more_bias]
    finding: >-
      Structure helps, and ALS stays {als_fig1.hankel_gap} and {als_fig1.psd_gap} dB short of its bounds (printed: 2.75
      and 0.77). Only the claim that structure adds bias differs, for Hankel matrices, and that verdict moves with the
      seed.

answers:
  bias:
    text: >-
      It does for positive semidefinite matrices. For Hankel ones this run finds the reverse, also with a tighter stop,
      but one of two other seeds did not.
    rests_on: [als_fig1.more_bias, als_fig1.more_bias_tight]

findings:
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
