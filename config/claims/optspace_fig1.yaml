origin: >-
  The paper's histograms are not available as data; their axes end at 60 before trimming and at 45 after it. The
  expected singular values are εΣ for its ε = 30.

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
    subject: Does trimming the fullest rows and columns reveal the rank?
    main: [gap_grows, gap_after]
    others: [heavy_rows]
    finding: >-
      With factors of ±1, trimming makes the three true singular values stand clear; with Gaussian factors it does not.
      No claim compares our values with those in the paper's histogram.

answers:
  factors:
    text: >-
      Not always. The drop is clear with factors of ±1, smaller with uniform ones, and absent with Gaussian ones.
    rests_on: [optspace_fig1.gap_after]

findings:
  - kind: holds
    text: >-
      With factors of ±1, trimming reveals the rank. The ratio of the third singular value to the fourth grows by a
      factor of {optspace_fig1.gap_grows}, to {optspace_fig1.gap_after}.
  - kind: omitted
    text: >-
      Figure 1 depends on the distribution of the factors, which is not given. With Gaussian factors no gap appears,
      although the paper counts them as incoherent too.
    rests_on: [optspace_fig1.gap_after]
