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

  als_rank:
    origin: >-
      None: the paper omits these figures. The closed form of the bounds is derived, and the tolerances are
      ours.
    claims:
      hankel_helps:
        text: Knowing the Hankel structure raises SRER at each rank run (least gain in dB)
        source: statement
        tolerance: {above: 0}
      psd_helps:
        text: Knowing the p.s.d. structure raises SRER at each rank run (least gain in dB)
        source: statement
        tolerance: {above: 0}
      bounds_low:
        text: Computed bounds against their closed form (least difference in dB)
        published: 0
        source: derived
        tolerance: {absolute: 0.2}
      bounds_high:
        text: Computed bounds against their closed form (greatest difference in dB)
        published: 0
        source: derived
        tolerance: {absolute: 0.2}

  als_applications:
    origin: >-
      None: the paper lists the applications and runs none.
    claims:
      compressed_data:
        text: A compressed data matrix is recovered (median SRER in dB at ρ = 0.5)
        source: statement
        tolerance: {at_least: 20}
      covariance:
        text: A covariance matrix is recovered (median SRER in dB at ρ = 0.5)
        source: statement
        tolerance: {at_least: 20}
      distances:
        text: A distance matrix is recovered (median SRER in dB at ρ = 0.5)
        source: statement
        tolerance: {at_least: 20}
      system:
        text: A system is identified (median SRER in dB at ρ = 0.5)
        source: statement
        tolerance: {at_least: 20}

  als_efficient:
    origin: >-
      None: the paper gives the explanation and does not test it. The goal of 0.5 dB is ours.
    claims:
      hankel_gap:
        text: Without alternating projections the gap to the Hankel bound closes (dB at an SMNR of 10 dB)
        published: 0
        source: derived
        tolerance: {absolute: 0.5}
      psd_gap:
        text: Without alternating projections the gap to the p.s.d. bound closes (dB at an SMNR of 10 dB)
        published: 0
        source: derived
        tolerance: {absolute: 0.5}
