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
