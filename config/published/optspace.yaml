# Published values, and tolerances that were fixed before any run. Never change one to get a verdict.
name: "Keshavan, Montanari and Oh: OptSpace"
citation: >-
  R. H. Keshavan, A. Montanari and S. Oh, "Matrix Completion from a Few Entries", arXiv 0901.3150, 2009.
experiments:
  optspace_fig1:
    origin: >-
      The paper's histograms are not available as data; their axes end at 60 before trimming and at 45 after
      it. The expected singular values are εΣ for its ε = 30.
    claims:
      heavy_rows:
        text: Before trimming the top values come from heavy rows (share of the top three left vectors on them)
        source: statement
        tolerance: {above: 0.5}
      no_gap_before:
        text: Before trimming there is no gap after the third value (median σ₃/σ₄)
        source: statement
        tolerance: {at_most: 1.1}
      gap_after:
        text: After trimming three values stand clear (median σ₃/σ₄)
        source: statement
        tolerance: {above: 1.1}
      sigma_1:
        text: σ₁ after trimming
        published: 36
        source: derived
        tolerance: {relative: 0.15}
      sigma_2:
        text: σ₂ after trimming
        published: 33
        source: derived
        tolerance: {relative: 0.15}
      sigma_3:
        text: σ₃ after trimming
        published: 30
        source: derived
        tolerance: {relative: 0.15}

  optspace_rmse:
    origin: >-
      Theorem 1.1, and the sentence after it that cleaning improves on the projection. The paper has no curve.
    claims:
      no_growth:
        text: RMSE/√(nr/|E|) does not grow with ε (greatest exponent)
        source: statement
        tolerance: {at_most: 0}
      same_for_all_n:
        text: It hardly changes over a 16-fold range of n, at ε ≥ 40 and r = 3 (greatest change in %)
        source: statement
        tolerance: {below: 25}
      cleaning_helps:
        text: With noise, cleaning ends below projection (greatest ratio of errors)
        source: statement
        tolerance: {below: 1}

  optspace_exact:
    origin: >-
      The rates were read from Figure 2 of R. H. Keshavan and S. Oh, arXiv 0910.5260.
    curves:
      - series: "Steepest descent"
        panel: "n = 500"
        source: read from figure
        x: [13, 14, 16, 18, 20, 22, 24]
        y: [0, 0.12, 0.47, 0.73, 0.90, 0.97, 1]
      - series: "Steepest descent"
        panel: "n = 1000"
        source: read from figure
        x: [14, 16, 18, 20, 22, 24, 26, 28, 30]
        y: [0, 0.06, 0.35, 0.63, 0.87, 0.94, 0.95, 0.97, 1]
      - series: "Steepest descent"
        panel: "n = 4000"
        source: read from figure
        x: [20, 22, 24, 26, 28, 30, 32, 34, 36, 38, 40, 42]
        y: [0, 0.08, 0.15, 0.28, 0.45, 0.67, 0.70, 0.86, 0.91, 0.92, 0.99, 1]
    claims:
      half_500:
        text: The ε of rate 0.5 at n = 500
        published: 16.2
        source: read from figure
        tolerance: {relative: 0.25}
      half_1000:
        text: The ε of rate 0.5 at n = 1000
        published: 19.1
        source: read from figure
        tolerance: {relative: 0.25}
      half_4000:
        text: The ε of rate 0.5 at n = 4000
        published: 28.5
        source: read from figure
        tolerance: {relative: 0.25}
      log_growth:
        text: The threshold grows no faster than log n (ε/log n at n = 4000 over that at 500)
        source: statement
        tolerance: {at_most: 1.25}
      log_growth_cg:
        text: The same with conjugate gradients
        source: statement
        tolerance: {at_most: 1.25}

  optspace_scale:
    origin: >-
      The abstract and section 1.4. The paper has no curve.
    claims:
      exact:
        text: Exact recovery at n = 100,000 (greatest relative error)
        source: statement
        tolerance: {at_most: 0.0001}
      linear_time:
        text: Exponent of the CPU time in the number of entries
        published: 1
        source: statement
        tolerance: {absolute: 0.25}
        timing: true
