origin: >-
  None: the paper gives the explanation and does not test it. The goal of 0.5 dB is ours.

claims:
  hankel_gap:
    text: Without alternating projections the gap to the Hankel bound closes (dB at an SMNR of 10 dB)
    kind: ours
    published: 0
    source: derived
    tolerance: {absolute: 0.5}
  psd_gap:
    text: Without alternating projections the gap to the p.s.d. bound closes (dB at an SMNR of 10 dB)
    kind: ours
    published: 0
    source: derived
    tolerance: {absolute: 0.5}
  toeplitz_gap:
    text: Without alternating projections the gap to the Toeplitz bound closes (dB at an SMNR of 10 dB)
    kind: ours
    published: 0
    source: derived
    tolerance: {absolute: 0.5}
  toeplitz_plain_gap:
    text: Structured ALS stays as far short of the Toeplitz bound as the paper says of the Hankel one (dB at an SMNR of
      10 dB)
    kind: follow-up
    published: 2.75
    source: derived
    tolerance: {absolute: 0.75}
  hankel_more_sweeps:
    text: A stop at a gain of a millionth, in place of 1%, does not close the Hankel gap (dB gained)
    kind: follow-up
    source: derived
    tolerance: {below: 0.3}
  psd_more_sweeps:
    text: A stop at a gain of a millionth, in place of 1%, does not close the p.s.d. gap (dB gained)
    kind: follow-up
    source: derived
    tolerance: {below: 0.3}

answers:
  conclusion:
    text: >-
      Our runs bear the paper's explanation out. At an SMNR of 10 dB the refinement leaves a gap of
      {als_efficient.hankel_gap} dB for Hankel matrices, and {als_efficient.psd_gap} dB for positive semidefinite ones.
      For Toeplitz matrices it takes the gap from {als_efficient.toeplitz_plain_gap} to {als_efficient.toeplitz_gap} dB.

findings:
  - kind: beyond
    text: >-
      The paper's explanation of its gaps is right. A few Gauss-Newton steps within the structure leave
      {als_efficient.hankel_gap} dB (Hankel) and {als_efficient.psd_gap} dB (positive semidefinite) at the noise level
      of the printed gaps, while more sweeps do not help.
    rests_on: [als_efficient.hankel_more_sweeps, als_efficient.psd_more_sweeps]
