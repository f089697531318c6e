# Published values, and tolerances that were fixed before any run. Never change one to get a verdict.
name: "Zachariah et al.: structured ALS"
citation: >-
  D. Zachariah, M. Sundin, M. Jansson and S. Chatterjee, "Alternating Least-Squares for Low-Rank Matrix
  Reconstruction", arXiv 1206.2493, 2012.
experiments:
  als_fig1:
    origin: >-
      We found no curve data. The numbers and statements are from section V-B.
    claims:
      hankel_gap:
        text: Gap to the Hankel bound at 10 dB, in dB
        published: 2.75
        source: printed
        tolerance: {absolute: 0.75}
      psd_gap:
        text: Gap to the p.s.d. bound at 10 dB, in dB
        published: 0.77
        source: printed
        tolerance: {absolute: 0.3}
      hankel_approaches:
        text: Without the structure ALS approaches its bound on Hankel data (gap in dB at 20 dB)
        published: 0
        source: statement
        tolerance: {absolute: 0.5}
      psd_approaches:
        text: Without the structure ALS approaches its bound on p.s.d. data (gap in dB at 20 dB)
        published: 0
        source: statement
        tolerance: {absolute: 0.5}
      hankel_helps:
        text: Knowing the Hankel structure raises SRER at every SMNR (least gain in dB)
        source: statement
        tolerance: {above: 0}
      psd_helps:
        text: Knowing the p.s.d. structure raises SRER at every SMNR (least gain in dB)
        source: statement
        tolerance: {above: 0}

  als_fig2:
    origin: >-
      We found no curve data. The numbers and statements are from section V-B.
    claims:
      hankel_approaches:
        text: Without the structure ALS approaches its bound on Hankel data (gap in dB at ρ = 0.5)
        published: 0
        source: statement
        tolerance: {absolute: 0.5}
      psd_approaches:
        text: Without the structure ALS approaches its bound on p.s.d. data (gap in dB at ρ = 0.5)
        published: 0
        source: statement
        tolerance: {absolute: 0.5}
      bound_breaks_down:
        text: The unstructured bound fails at low ρ (share of runs in which it is missing just where m < 591)
        published: 1
        source: derived
        tolerance: {absolute: 0}
