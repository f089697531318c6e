# Published values and tolerances. Never change one to get a verdict. A claim that was set or changed after a run
# says why under `revised`. docs/report.md explains `kind` and `results`.
name: "Zachariah et al.: structured ALS"
citation: >-
  D. Zachariah, M. Sundin, M. Jansson and S. Chatterjee, "Alternating Least-Squares for Low-Rank Matrix
  Reconstruction", arXiv 1206.2493, 2012.
question: >-
  Zachariah and colleagues make alternating least squares (ALS) use known structure, such as symmetry, to resist noise.
summary: >-
  Here each measurement is a noisy weighted sum of all the entries. Alternating least squares (ALS) writes the matrix
  as a product of two thin factors, and solves for one of them at a time. The paper adds a projection on the matrix's
  known structure after each step, and compares the error with the least that is possible.
terms:
  Hankel matrix: >-
    A matrix that is constant along each anti-diagonal, as in the response of a linear system.
  Positive semidefinite matrix: >-
    A symmetric matrix without negative eigenvalues, such as a covariance. We shorten it to p.s.d.
  SMNR and SRER: >-
    The signal over the noise of the measurements, and the signal over the error of the estimate. Both are ratios of
    squares, in decibels (dB).
  Bias: >-
    The part of the error that stays the same when the noise is drawn again.
  Cramér-Rao bound: >-
    The least mean squared error that any unbiased estimator can have on the given noisy measurements.
experiments:
  als_fig1:
    origin: >-
      We found no curve data. The numbers and statements are from section V-B.
    claims:
      approaches:
        text: Without the structure ALS approaches its bound (least fall of the gap from 0 to 20 dB, in dB)
        kind: paper
        source: statement
        tolerance: {above: 0}
        revised: &trend >-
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
        revised: &seen_first >-
          We wrote this claim after we had seen its numbers.
      more_bias_tight:
        text: The same on Hankel data if ALS stops only when a sweep gains under 0.01%
        kind: follow-up
        source: statement
        tolerance: {above: 0}
        revised: It was added to test the cause of a difference, and has the tolerance of the claim that differs.
    results:
      Figure 1:
        main: [approaches, helps]
        others: [hankel_gap, psd_gap, more_bias]

  als_fig2:
    origin: >-
      We found no curve data. The numbers and statements are from section V-B.
    claims:
      approaches:
        text: Without the structure ALS approaches its bound (least fall of the gap from ρ = 0.1 to 0.5, in dB)
        kind: paper
        source: statement
        tolerance: {above: 0}
        revised: *trend
      helps:
        text: As in Figure 1, the structure raises SRER at every ρ from 0.1 (least gain in dB)
        kind: paper
        source: statement
        tolerance: {above: 0}
        revised: *seen_first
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
      psd_approaches:
        text: Without the structure ALS approaches its bound on p.s.d. data (gap in dB at ρ = 0.5)
        kind: follow-up
        published: 0
        source: statement
        tolerance: {absolute: 0.5}
    results:
      Figure 2:
        main: [approaches]
        others: [helps, stays_short, breaks_down]

  als_rank:
    origin: >-
      None: the paper omits these figures. The closed form of the bounds is derived, and the tolerances are
      ours.
    claims:
      hankel_helps:
        text: Knowing the Hankel structure raises SRER at each rank run (least gain in dB)
        kind: follow-up
        source: derived
        tolerance: {above: 0}
      psd_helps:
        text: Knowing the p.s.d. structure raises SRER at each rank run (least gain in dB)
        kind: follow-up
        source: derived
        tolerance: {above: 0}
      bounds_low:
        text: Computed bounds against their closed form (least difference in dB)
        kind: follow-up
        published: 0
        source: derived
        tolerance: {absolute: 0.2}
      bounds_high:
        text: Computed bounds against their closed form (greatest difference in dB)
        kind: follow-up
        published: 0
        source: derived
        tolerance: {absolute: 0.2}

  als_applications:
    origin: >-
      None: the paper lists the applications and runs none.
    claims:
      compressed_data:
        text: A compressed data matrix is recovered (median SRER in dB at ρ = 0.5)
        kind: ours
        source: derived
        tolerance: {at_least: 20}
      covariance:
        text: A covariance matrix is recovered (median SRER in dB at ρ = 0.5)
        kind: ours
        source: derived
        tolerance: {at_least: 20}
      distances:
        text: A distance matrix is recovered (median SRER in dB at ρ = 0.5)
        kind: ours
        source: derived
        tolerance: {at_least: 20}
      system:
        text: A system is identified (median SRER in dB at ρ = 0.5)
        kind: ours
        source: derived
        tolerance: {at_least: 20}

  als_efficient:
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
