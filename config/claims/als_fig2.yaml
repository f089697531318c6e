origin: >-
  We found no curve data. The numbers and statements are from section V-B.

claims:
  approaches:
    text: Without the structure ALS approaches its bound (least fall of the gap from ρ = 0.1 to 0.5, in dB)
    kind: paper
    source: statement
    tolerance: {above: 0}
    revised: >-
      We first tested whether the gap ends below 0.5 dB, but "approaches" speaks of a trend.
  helps:
    text: As in Figure 1, the structure raises SRER at every ρ from 0.1 (least gain in dB)
    kind: paper
    source: statement
    tolerance: {above: 0}
    revised: &seen_first >-
      We wrote this claim after we had seen its numbers.
  stays_short:
    text: As in Figure 1, structured ALS stays short of its bound (least gap in dB)
    kind: paper
    source: statement
    tolerance: {above: 0}
    revised: *seen_first
  breaks_down:
    text: The bound without the structure breaks down only below ρ = 0.1 (greatest ρ at which a run has none)
    kind: paper
    source: statement
    tolerance: {below: 0.1}
    revised: >-
      It was added after a run. We had dropped an earlier claim on this statement, which left it untested.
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
    main: [approaches]
    others: [helps, stays_short, breaks_down]
    finding: >-
      With more measurements ALS approaches its bound, and structure helps at every number of them from a tenth of the
      entries.
