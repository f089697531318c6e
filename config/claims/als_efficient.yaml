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

answers:
  conclusion:
    text: >-
      The paper's explanation holds. At an SMNR of 10 dB the refinement leaves a gap of {als_efficient.hankel_gap} dB
      for Hankel matrices, and {als_efficient.psd_gap} dB for positive semidefinite ones.

findings:
  - kind: beyond
    text: >-
      The paper's explanation of its gaps is right. A few Gauss-Newton steps within the structure leave
      {als_efficient.hankel_gap} dB (Hankel) and {als_efficient.psd_gap} dB (positive semidefinite) at the noise level
      of the printed gaps, while more sweeps do not help.
