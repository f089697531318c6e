origin: >-
  We found no curve data. The numbers and statements are from section V-B.

claims:
  approaches:
    text: Without the structure ALS closes most of the gap to its bound (the gap in dB at an SMNR of 20 dB over that at
      0, for the worse structure)
    kind: paper
    source: statement
    tolerance: {below: 0.5}
  helps:
    text: Knowing the structure raises SRER at every SMNR (least gain in dB)
    kind: paper
    source: statement
    tolerance: {above: 0}
  stays_short:
    text: Structured ALS stays short of its bound at every SMNR (least gap in dB)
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
      The gap has a heavy tail, and its mean lies close to the limit.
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
    tested_by: [more_bias_tight]
    cause: >-
      The statement holds for positive semidefinite matrices. On Hankel matrices it is ALS without the structure that
      has the larger share of bias, though both shares are a few percent at most. The paper does not say how it measured
      the bias.
  more_bias_tight:
    text: With the Hankel structure more of the error is bias, if ALS stops only when a sweep gains under 0.01% (rise in
      that share)
    kind: follow-up
    source: statement
    tolerance: {above: 0}
    cause: >-
      The tighter stop does not turn the difference round.

results:
  Figure 1:
    subject: How near does ALS come to the least possible error as the noise falls?
    conclusion: [approaches, helps, stays_short]
    numbers: [hankel_gap, psd_gap]
    caveat: >-
      We had no curve to compare, only two printed numbers. The stop and the Hankel matrices follow the authors' later
      code.
    finding: >-
      Structure helps, and ALS stays {als_fig1.hankel_gap} and {als_fig1.psd_gap} dB short of its bounds (printed: 2.75
      and 0.77). A remark that the figure does not show, that structure adds bias, fails for Hankel matrices: its share
      changes by {als_fig1.more_bias}.

answers:
  bias:
    text: >-
      It does for positive semidefinite matrices. For Hankel ones we find a small change the other way, of
      {als_fig1.more_bias}. With a tighter stop that is {als_fig1.more_bias_tight}.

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
      matrices. For Hankel ones the share changes by {als_fig1.more_bias}, which is the other way, and small.
