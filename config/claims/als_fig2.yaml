origin: >-
  We found no curve data. The numbers and statements are from section V-B.

claims:
  approaches:
    text: Without the structure ALS closes most of the gap to its bound (the gap in dB at ρ = 0.5 over that at 0.1, for
      the worse structure)
    kind: paper
    source: statement
    tolerance: {below: 0.5}
  helps:
    text: As in Figure 1, the structure raises SRER at every ρ from 0.1 (least gain in dB)
    kind: paper
    source: statement
    tolerance: {above: 0}
  stays_short:
    text: As in Figure 1, structured ALS stays short of its bound (least gap in dB)
    kind: paper
    source: statement
    tolerance: {above: 0}
  breaks_down:
    text: The bound without the structure breaks down only below ρ = 0.1, as the count of degrees of freedom implies
      (greatest ρ at which a run has none)
    kind: follow-up
    source: derived
    tolerance: {below: 0.1}
  hankel_approaches:
    text: Without the structure ALS approaches its bound on Hankel data (gap in dB at ρ = 0.5)
    kind: follow-up
    published: 0
    source: statement
    tolerance: {absolute: 0.5}
    cause: >-
      The Hankel matrices of this generator are badly conditioned. A few of them give large gaps, so the mean moves much
      with the sample; over the paper's 500 runs it lies at the limit.
  psd_approaches:
    text: Without the structure ALS approaches its bound on p.s.d. data (gap in dB at ρ = 0.5)
    kind: follow-up
    published: 0
    source: statement
    tolerance: {absolute: 0.5}

results:
  Figure 2:
    subject: How near does ALS come to the least possible error as measurements are added?
    conclusion: [approaches, helps, stays_short]
    caveat: >-
      We had no curve to compare, and the text prints no value of one. The stop and the Hankel matrices follow the
      authors' later code.
    finding: >-
      With more measurements ALS approaches its bound, and structure helps at every number of them from a tenth of the
      entries.
