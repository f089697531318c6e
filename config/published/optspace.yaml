# Published values and tolerances. Never change one to get a verdict. A claim that was set or changed after a run
# says why under `revised`. docs/report.md explains `kind` and `results`.
name: "Keshavan, Montanari and Oh: OptSpace"
citation: >-
  R. H. Keshavan, A. Montanari and S. Oh, "Matrix Completion from a Few Entries", arXiv 0901.3150, 2009.
question: >-
  Keshavan, Montanari and Oh prove that their OptSpace needs only a few random entries from each row.
summary: >-
  This paper is mostly theory, about entries that are seen at random places. Its algorithm, later named OptSpace, has
  three steps. It trims the rows and columns that have unusually many entries, projects what is left on its leading
  singular vectors, and cleans that estimate by a descent on the squared misfit.
terms:
  "|E| and ε": >-
    The number of entries that are seen, and their mean number in a row.
  σ₁, σ₂ and so on: >-
    The singular values, from the largest down.
  Incoherent: >-
    No single row or column carries much of the matrix. The theorems assume this.
experiments:
  optspace_fig1:
    origin: >-
      The paper's histograms are not available as data; their axes end at 60 before trimming and at 45 after
      it. The expected singular values are εΣ for its ε = 30.
    claims:
      gap_grows:
        text: Trimming widens the gap after the third value (median of σ₃/σ₄ after over before)
        kind: paper
        source: statement
        tolerance: {above: 1}
        revised: >-
          We first tested that there is no gap before trimming, but the paper compares before with after.
      heavy_rows:
        text: Before trimming the top values come from heavy rows (share of the top three left vectors on them)
        kind: paper
        source: statement
        tolerance: {above: 0.5}
      gap_after:
        text: After trimming three values stand clear (median σ₃/σ₄)
        kind: paper
        source: statement
        tolerance: {above: 1.1}
      sigma_1:
        text: σ₁ after trimming
        kind: follow-up
        published: 36
        source: derived
        tolerance: {relative: 0.15}
      sigma_2:
        text: σ₂ after trimming
        kind: follow-up
        published: 33
        source: derived
        tolerance: {relative: 0.15}
      sigma_3:
        text: σ₃ after trimming
        kind: follow-up
        published: 30
        source: derived
        tolerance: {relative: 0.15}
    results:
      Figure 1:
        main: [gap_grows, gap_after]
        others: [heavy_rows]

  optspace_rmse:
    origin: >-
      Theorem 1.1, and the sentence after it that cleaning improves on the projection. The paper has no curve.
    claims:
      no_growth:
        text: The theorem's constant does not grow with the number of entries (its greatest exponent in them)
        kind: paper
        source: statement
        tolerance: {at_most: 0}
      same_for_all_n:
        text: The constant hardly changes over a 16-fold range of sizes, at ε ≥ 40 and r = 3 (greatest change in %)
        kind: paper
        source: statement
        tolerance: {below: 25}
        revised: &one_constant >-
          It became a main claim after a run, because the theorem promises one constant for all sizes and ranks. The
          limit is unchanged.
      cleaning_helps:
        text: With noise, cleaning ends below projection (greatest ratio of errors)
        kind: paper
        source: statement
        tolerance: {below: 1}
      bounded_in_r:
        text: The constant does not grow with the rank, over a 16-fold range (greatest ratio to that at rank 1; a wrong √r would give 4)
        kind: paper
        source: statement
        tolerance: {at_most: 2}
        revised: *one_constant
    results:
      Theorem 1.1:
        main: [no_growth, same_for_all_n, bounded_in_r]

  optspace_exact:
    origin: >-
      The claims are Theorem 1.2. The rates in the follow-up were read from Figure 2 of R. H. Keshavan and S. Oh,
      arXiv 0910.5260.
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
      every_size:
        text: C = 2 suffices for the theorem's algorithm from n = 500 to 4000, at rank 4 (least rate of recovery)
        kind: paper
        source: statement
        tolerance: {at_least: 0.9}
      every_rank:
        text: C = 2 suffices from rank 1 to 12, at n = 500 (least rate of recovery)
        kind: paper
        source: statement
        tolerance: {at_least: 0.9}
      half_500:
        text: Entries a row with which half the trials succeed, at n = 500
        kind: baseline
        published: 16.2
        source: read from figure
        tolerance: {relative: 0.25}
      half_1000:
        text: Entries a row with which half the trials succeed, at n = 1000
        kind: baseline
        published: 19.1
        source: read from figure
        tolerance: {relative: 0.25}
      half_4000:
        text: Entries a row with which half the trials succeed, at n = 4000
        kind: baseline
        published: 28.5
        source: read from figure
        tolerance: {relative: 0.25}
      log_growth:
        text: Without the penalty the threshold grows nearly as log n (ε/log n at n = 4000 over that at 500)
        kind: follow-up
        source: derived
        tolerance: {at_most: 1.25}
        revised: &nearer_to_log >-
          The limit is unchanged, but the text first said "no faster than log n", which the limit does not test.
          Growth as the fifth root of n times log n, the earlier result of Candès and Recht, would give 1.52.
      log_growth_cg:
        text: The same with conjugate gradients
        kind: follow-up
        source: derived
        tolerance: {at_most: 1.25}
        revised: *nearer_to_log
    results:
      Theorem 1.2:
        main: [every_size, every_rank]

  optspace_scale:
    origin: >-
      The abstract and section 1.4. The paper has no curve.
    claims:
      exact:
        text: Exact recovery at n = 100,000 (greatest relative error)
        kind: paper
        source: statement
        tolerance: {at_most: 0.0001}
      linear_time:
        text: Exponent of the CPU time in the number of entries
        kind: follow-up
        published: 1
        source: statement
        tolerance: {absolute: 0.25}
        timing: true
