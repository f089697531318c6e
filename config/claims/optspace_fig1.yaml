origin: >-
  The paper's histograms are not available as data. The published values were read from the vector drawing of Figure 2.1
  in Sewoong Oh's thesis (Stanford University), which shows the same experiment. Its text calls only σ₁ spurious.

curves:
  - &histogram_before
    series: Before trimming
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
  - <<: *histogram_before
    panel: Before trimming, one trial of the fitted law
  - <<: *histogram_after
    series: After thinning to the fitted cap
    panel: After thinning to the fitted cap, one trial of the fitted law
  - &leading_before
    series: Before trimming
    panel: ±1 factors
    source: read from figure
    x: [1, 2, 3, 4, 5, 6, 7]
    y: [58.2, 45.3, 41.9, 38.7, 35.2, 33.7, 32.6]
  - &leading_after
    series: After trimming
    panel: ±1 factors
    source: read from figure
    x: [1, 2, 3, 4]
    y: [43.4, 40.4, 37.6, 26.8]
  - <<: *leading_before
    panel: Fitted law
  - <<: *leading_after
    series: After thinning to the fitted cap
    panel: Fitted law

claims:
  gap_grows:
    text: With ±1 factors, trimming widens the gap after the third value (median of σ₃/σ₄ after over before)
    kind: paper
    source: statement
    tolerance: {above: 1}
  gap_after:
    text: With ±1 factors, three values stand clear after trimming (median σ₃/σ₄)
    kind: paper
    source: statement
    tolerance: {above: 1.1}
  gap_grows_uniform:
    text: With uniform factors, trimming widens the gap after the third value (median of σ₃/σ₄ after over before)
    kind: paper
    source: statement
    tolerance: {above: 1}
  gap_after_uniform:
    text: With uniform factors, three values stand clear after trimming (median σ₃/σ₄)
    kind: paper
    source: statement
    tolerance: {above: 1.1}
  gap_grows_gaussian:
    text: With Gaussian factors, trimming widens the gap after the third value (median of σ₃/σ₄ after over before)
    kind: paper
    source: statement
    tolerance: {above: 1}
    cause: >-
      Orthogonalised Gaussian factors are random orthogonal matrices, which the paper counts as incoherent. But with
      them the fourth singular value stays close to the third.
    tested_by: [gap_grows]
  gap_after_gaussian:
    text: With Gaussian factors, three values stand clear after trimming (median σ₃/σ₄)
    kind: paper
    source: statement
    tolerance: {above: 1.1}
    cause: >-
      Orthogonalised Gaussian factors are random orthogonal matrices, which the paper counts as incoherent. But with
      them the fourth singular value stays close to the third.
    tested_by: [gap_after]
  untrimmed_1_as_low:
    text: Before trimming, σ₁ can be as low as the published 58.2 (share of our trials in which it is)
    kind: paper
    source: read from figure
    tolerance: {between: [0.05, 0.95]}
    tested_by: [tail_untrimmed_1_as_low]
    cause: >-
      The stated law gives much fuller rows than the thesis seems to have. Under a law with a lighter tail, which we
      fitted, its matrix is an ordinary one.
  spurious:
    text: Before trimming, as few as one of the three leading values can come from heavy rows, as published (share of
      our trials with at most one)
    kind: paper
    source: read from figure
    tolerance: {above: 0.05}
    tested_by: [tail_spurious]
    cause: >-
      The stated law gives much fuller rows than the thesis seems to have. Under a law with a lighter tail, which we
      fitted, its matrix is an ordinary one.
  trimmed_1:
    text: σ₁ after trimming
    kind: paper
    published: 43.4
    source: read from figure
    tolerance: {relative: 0.15}
    tested_by: [tail_capped_1]
    cause: >-
      Setting the heavy rows to zero, as the paper says, removes a quarter of the sum of squares, and the thesis loses
      1%. We get its values with two changes together, both fitted: a lighter tail for the entries in a row, and
      thinning to 120 entries in place of zeroing. We do not know how the figure was made.
  trimmed_2:
    text: σ₂ after trimming
    kind: paper
    published: 40.4
    source: read from figure
    tolerance: {relative: 0.15}
    tested_by: [tail_capped_2]
    cause: >-
      Setting the heavy rows to zero, as the paper says, removes a quarter of the sum of squares, and the thesis loses
      1%. We get its values with two changes together, both fitted: a lighter tail for the entries in a row, and
      thinning to 120 entries in place of zeroing. We do not know how the figure was made.
  trimmed_3:
    text: σ₃ after trimming
    kind: paper
    published: 37.6
    source: read from figure
    tolerance: {relative: 0.15}
    tested_by: [tail_capped_3]
    cause: >-
      Setting the heavy rows to zero, as the paper says, removes a quarter of the sum of squares, and the thesis loses
      1%. We get its values with two changes together, both fitted: a lighter tail for the entries in a row, and
      thinning to 120 entries in place of zeroing. We do not know how the figure was made.
  trimmed_4:
    text: σ₄ after trimming
    kind: paper
    published: 26.8
    source: read from figure
    tolerance: {relative: 0.15}
    tested_by: [tail_capped_4]
    cause: >-
      Setting the heavy rows to zero, as the paper says, removes a quarter of the sum of squares, and the thesis loses
      1%. We get its values with two changes together, both fitted: a lighter tail for the entries in a row, and
      thinning to 120 entries in place of zeroing. We do not know how the figure was made.
  heavy_rows:
    text: Before trimming the top value comes from heavy rows (share of the first left vector on them)
    kind: paper
    source: statement
    tolerance: {above: 0.5}
  energy_before:
    text: Mean square of all singular values before trimming
    kind: follow-up
    published: 111.6
    source: read from figure
    tolerance: {relative: 0.15}
  untrimmed_1:
    text: σ₁ before trimming (median)
    kind: follow-up
    published: 58.2
    source: read from figure
    tolerance: {relative: 0.15}
    cause: >-
      The stated law gives much fuller rows than the thesis seems to have. Under a law with a lighter tail, which we
      fitted, its matrix is an ordinary one.
  trimmed_loss:
    text: Share of the sum of squares that trimming removes, in %
    kind: follow-up
    published: 1.1
    source: read from figure
    tolerance: {absolute: 5}
    tested_by: [tail_capped_loss]
    cause: >-
      The trimming behind the thesis's figure removed far less than this does.
  thinned_1:
    text: σ₁ if heavy rows are thinned as in the authors' code
    kind: follow-up
    published: 43.4
    source: read from figure
    tolerance: {relative: 0.15}
  thinned_2:
    text: σ₂ if heavy rows are thinned as in the authors' code
    kind: follow-up
    published: 40.4
    source: read from figure
    tolerance: {relative: 0.15}
  thinned_3:
    text: σ₃ if heavy rows are thinned as in the authors' code
    kind: follow-up
    published: 37.6
    source: read from figure
    tolerance: {relative: 0.15}
  thinned_4:
    text: σ₄ if heavy rows are thinned as in the authors' code
    kind: follow-up
    published: 26.8
    source: read from figure
    tolerance: {relative: 0.15}
  thinned_loss:
    text: Share of the sum of squares that the thinning of the authors' code removes, in %
    kind: follow-up
    published: 1.1
    source: read from figure
    tolerance: {absolute: 5}
    cause: >-
      The trimming behind the thesis's figure removed far less than this does.
  capped_1:
    text: σ₁ under the stated law, with rows thinned to the fitted cap
    kind: follow-up
    published: 43.4
    source: read from figure
    tolerance: {relative: 0.15}
  capped_loss:
    text: Share of the sum of squares that thinning to the fitted cap removes under the stated law, in %
    kind: follow-up
    published: 1.1
    source: read from figure
    tolerance: {absolute: 5}
    cause: >-
      The trimming behind the thesis's figure removed far less than this does.
  tail_untrimmed_1:
    text: σ₁ before trimming, under the fitted law (median)
    kind: follow-up
    published: 58.2
    source: read from figure
    tolerance: {relative: 0.15}
    cause: >-
      This value varies much from one matrix to the next, and the thesis shows one matrix.
  tail_untrimmed_1_as_low:
    text: Under the fitted law, σ₁ before trimming can be as low as the published 58.2 (share of our trials in which it
      is)
    kind: follow-up
    source: read from figure
    tolerance: {between: [0.05, 0.95]}
  tail_spurious:
    text: Under the fitted law, as few as one of the three leading values can come from heavy rows (share of our trials
      with at most one)
    kind: follow-up
    source: read from figure
    tolerance: {above: 0.05}
  tail_trimmed_1:
    text: σ₁ after the paper's trimming, under the fitted law
    kind: follow-up
    published: 43.4
    source: read from figure
    tolerance: {relative: 0.15}
    cause: >-
      The other law alone closes only a part of the gap.
  tail_capped_1:
    text: σ₁ under the fitted law, with rows thinned to the fitted cap
    kind: follow-up
    published: 43.4
    source: read from figure
    tolerance: {relative: 0.15}
  tail_capped_2:
    text: σ₂ under the fitted law, with rows thinned to the fitted cap
    kind: follow-up
    published: 40.4
    source: read from figure
    tolerance: {relative: 0.15}
  tail_capped_3:
    text: σ₃ under the fitted law, with rows thinned to the fitted cap
    kind: follow-up
    published: 37.6
    source: read from figure
    tolerance: {relative: 0.15}
  tail_capped_4:
    text: σ₄ under the fitted law, with rows thinned to the fitted cap
    kind: follow-up
    published: 26.8
    source: read from figure
    tolerance: {relative: 0.15}
  tail_capped_loss:
    text: Share of the sum of squares that thinning to the fitted cap removes under the fitted law, in %
    kind: follow-up
    published: 1.1
    source: read from figure
    tolerance: {absolute: 5}
  sigma_1:
    text: σ₁ after trimming, against the theory's εΣ for ε = 30
    kind: follow-up
    published: 36
    source: derived
    tolerance: {relative: 0.15}
  sigma_2:
    text: σ₂ after trimming, against the theory's εΣ for ε = 30
    kind: follow-up
    published: 33
    source: derived
    tolerance: {relative: 0.15}
  sigma_3:
    text: σ₃ after trimming, against the theory's εΣ for ε = 30
    kind: follow-up
    published: 30
    source: derived
    tolerance: {relative: 0.15}

results:
  Figure 1:
    subject: Does trimming the fullest rows and columns reveal the rank?
    conclusion:
      the factors are ±1: [gap_grows, gap_after]
      they are uniform: [gap_grows_uniform, gap_after_uniform]
      they are Gaussian: [gap_grows_gaussian, gap_after_gaussian]
    numbers: [untrimmed_1_as_low, spurious, trimmed_1, trimmed_2, trimmed_3, trimmed_4]
    caveat: >-
      The paper does not give the factors. The numbers are from the same experiment in an author's thesis.
    finding: >-
      With factors of ±1, trimming makes the three true singular values stand clear. But the largest is
      {optspace_fig1.untrimmed_1} before it and {optspace_fig1.trimmed_1} after it, against the published 58.2 and 43.4.

answers:
  factors:
    text: >-
      Not always. After trimming, σ₃/σ₄ is {optspace_fig1.gap_after} with factors of ±1,
      {optspace_fig1.gap_after_uniform} with uniform ones, and {optspace_fig1.gap_after_gaussian} with Gaussian ones.
  thinning:
    text: >-
      In part. The three leading values rise to {optspace_fig1.thinned_1}, {optspace_fig1.thinned_2} and
      {optspace_fig1.thinned_3}. But that removes {optspace_fig1.thinned_loss}% of the sum of squares, and the fitted
      cap {optspace_fig1.capped_loss}%, where the thesis loses 1%.
  law:
    text: >-
      With the fitted cap it does. The four leading values are then {optspace_fig1.tail_capped_1},
      {optspace_fig1.tail_capped_2}, {optspace_fig1.tail_capped_3} and {optspace_fig1.tail_capped_4}, and
      {optspace_fig1.tail_capped_loss}% of the sum of squares is lost. Before trimming, σ₁ is
      {optspace_fig1.tail_untrimmed_1}. After the paper's own trimming it is {optspace_fig1.tail_trimmed_1}.

findings:
  - kind: holds
    text: >-
      With factors of ±1, trimming reveals the rank. The ratio of the third singular value to the fourth grows by a
      factor of {optspace_fig1.gap_grows}, to {optspace_fig1.gap_after}.
  - kind: differs
    text: >-
      Our singular values are not those of the same experiment in an author's thesis. Before trimming our largest is
      {optspace_fig1.untrimmed_1} against 58.2, and after it {optspace_fig1.trimmed_1} against 43.4. The thesis is
      consistent with two changes, both of which we fitted. The chance of more than k entries in a row falls as 1/k³,
      where the paper says that of exactly k. And heavy rows are thinned to 120 entries, where the paper sets them to
      zero. The largest value after that is {optspace_fig1.tail_capped_1}.
    rests_on: [optspace_fig1.tail_capped_loss]
  - kind: omitted
    text: >-
      Figure 1 depends on the distribution of the factors, which is not given. With random orthogonal factors no gap
      appears, although the paper counts them as incoherent too.
    rests_on: [optspace_fig1.gap_after, optspace_fig1.gap_after_gaussian]
