origin: >-
  The paper's histograms are not available as data. The published values were read from the vector drawing of Figure 2.1
  in Sewoong Oh's thesis (Stanford University), which shows the same experiment. The theory expects εΣ, for ε = 30.

curves:
  - series: Before trimming
    panel: Before trimming, one trial
    source: read from figure
    x: [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31, 33, 35, 39, 41, 45, 59]
    y: [1325, 1271, 1258, 1155, 1074, 1004, 856, 722, 582, 385, 214, 90, 29, 12, 10, 6, 2, 1, 1, 1, 1, 1]
  - &histogram_after
    series: After trimming
    panel: After trimming, one trial
    source: read from figure
    x: [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 37, 41, 43]
    y: [1326, 1271, 1258, 1155, 1072, 1006, 856, 723, 581, 386, 216, 98, 45, 4, 1, 1, 1]
  - <<: *histogram_after
    series: After thinning
    panel: After thinning, one trial
  - series: Before trimming
    panel: ±1 factors
    source: read from figure
    x: [1, 2, 3, 4, 5, 6, 7]
    y: [58.2, 45.3, 41.9, 38.7, 35.2, 33.7, 32.6]
  - series: After trimming
    panel: ±1 factors
    source: read from figure
    x: [1, 2, 3, 4]
    y: [43.4, 40.4, 37.6, 26.8]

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
  trimmed_1:
    text: σ₁ after trimming
    kind: paper
    published: 43.4
    source: read from figure
    tolerance: {relative: 0.15}
    revised: &thesis >-
      It was added when we found the thesis and knew that our values are lower. The tolerance is the one that we had set
      for the comparison with the theory.
    tested_by: [thinned_1]
    cause: &zeroed_rows >-
      Setting the heavy rows to zero, as the paper says, removes a quarter of the sum of squares, and the thesis loses
      1%. Thinning them as the authors' code does brings the values within the tolerance, though they stay below the
      published ones. We do not know how the figure was trimmed.
  trimmed_2:
    text: σ₂ after trimming
    kind: paper
    published: 40.4
    source: read from figure
    tolerance: {relative: 0.15}
    revised: *thesis
    tested_by: [thinned_2]
    cause: *zeroed_rows
  trimmed_3:
    text: σ₃ after trimming
    kind: paper
    published: 37.6
    source: read from figure
    tolerance: {relative: 0.15}
    revised: *thesis
    tested_by: [thinned_3]
    cause: *zeroed_rows
  trimmed_4:
    text: σ₄ after trimming
    kind: paper
    published: 26.8
    source: read from figure
    tolerance: {relative: 0.15}
    revised: *thesis
    tested_by: [thinned_4]
    cause: *zeroed_rows
  energy_before:
    text: Mean square of all singular values before trimming
    kind: follow-up
    published: 111.6
    source: read from figure
    tolerance: {relative: 0.15}
    revised: *thesis
  trimmed_loss:
    text: Share of that mean square that trimming removes, in %
    kind: follow-up
    published: 1.1
    source: read from figure
    tolerance: {absolute: 5}
    revised: >-
      It was added when we found the thesis and knew that our trimming removes far more. The tolerance is ours.
    tested_by: [thinned_loss]
    cause: &lighter_trimming >-
      The trimming behind the thesis's figure removed far less than either the paper's rule or that of the authors' code
      does here. Its rule or its counts of entries in a row must differ from ours, and we do not know which.
  thinned_1:
    text: σ₁ if heavy rows are thinned as in the authors' code
    kind: follow-up
    published: 43.4
    source: read from figure
    tolerance: {relative: 0.15}
    revised: &tests_a_cause >-
      It was added to test the cause of a difference, and has the tolerance of the claim that differs.
  thinned_2:
    text: σ₂ if heavy rows are thinned as in the authors' code
    kind: follow-up
    published: 40.4
    source: read from figure
    tolerance: {relative: 0.15}
    revised: *tests_a_cause
  thinned_3:
    text: σ₃ if heavy rows are thinned as in the authors' code
    kind: follow-up
    published: 37.6
    source: read from figure
    tolerance: {relative: 0.15}
    revised: *tests_a_cause
  thinned_4:
    text: σ₄ if heavy rows are thinned as in the authors' code
    kind: follow-up
    published: 26.8
    source: read from figure
    tolerance: {relative: 0.15}
    revised: *tests_a_cause
  thinned_loss:
    text: Share of the mean square that thinning removes, in %
    kind: follow-up
    published: 1.1
    source: read from figure
    tolerance: {absolute: 5}
    revised: *tests_a_cause
    cause: *lighter_trimming
  sigma_1:
    text: σ₁ after trimming, against the theory's εΣ
    kind: follow-up
    published: 36
    source: derived
    tolerance: {relative: 0.15}
  sigma_2:
    text: σ₂ after trimming, against the theory's εΣ
    kind: follow-up
    published: 33
    source: derived
    tolerance: {relative: 0.15}
  sigma_3:
    text: σ₃ after trimming, against the theory's εΣ
    kind: follow-up
    published: 30
    source: derived
    tolerance: {relative: 0.15}

results:
  Figure 1:
    subject: Does trimming the fullest rows and columns reveal the rank?
    main: [gap_grows, gap_after]
    others: [heavy_rows, trimmed_1, trimmed_2, trimmed_3, trimmed_4]
    finding: >-
      With factors of ±1, trimming makes the three true singular values stand clear; with Gaussian factors it does not.
      But our values are a fifth lower than those in an author's thesis: the largest is {optspace_fig1.trimmed_1}, not
      43.4.

answers:
  thinning:
    text: >-
      In part. The three leading values rise to {optspace_fig1.thinned_1}, {optspace_fig1.thinned_2} and
      {optspace_fig1.thinned_3}, still about a tenth below the thesis's. Thinning removes {optspace_fig1.thinned_loss}%
      of the sum of squares, where the thesis loses 1%.
  factors:
    text: >-
      Not always. The drop is clear with factors of ±1, smaller with uniform ones, and absent with Gaussian ones.
    rests_on: [optspace_fig1.gap_after]

findings:
  - kind: holds
    text: >-
      With factors of ±1, trimming reveals the rank. The ratio of the third singular value to the fourth grows by a
      factor of {optspace_fig1.gap_grows}, to {optspace_fig1.gap_after}.
  - kind: differs
    text: >-
      After trimming, our leading singular values are a fifth lower than those of the same experiment in an author's
      thesis. The paper's rule removes {optspace_fig1.trimmed_loss}% of the sum of squares, and the thesis loses 1%. The
      authors' code thins heavy rows instead, which removes {optspace_fig1.thinned_loss}% and closes about half of the
      gap in the three leading values.
    rests_on: [optspace_fig1.trimmed_1, optspace_fig1.trimmed_2, optspace_fig1.trimmed_3, optspace_fig1.thinned_1]
  - kind: omitted
    text: >-
      Figure 1 depends on the distribution of the factors, which is not given. With Gaussian factors no gap appears,
      although the paper counts them as incoherent too.
    rests_on: [optspace_fig1.gap_after]
