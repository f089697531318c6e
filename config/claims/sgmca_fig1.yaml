origin: >-
  We found no curve data or code of the authors, so only the numbers and statements in section 4 can be checked.

claims:
  above_alm:
    text: SGMCA survives a higher error rate than ALM at every size (its mean lead, at the size where that is least)
    kind: paper
    source: statement
    tolerance: {above: 0}
  above_along_curve:
    text: SGMCA survives a higher error rate than ALM along most of the curve (% of the range of densities in which
      either recovers anything, at the worst size)
    kind: paper
    source: statement
    tolerance: {above: 50}
  wins_pairs:
    text: SGMCA solves more problems than ALM at every size (its share of those that just one solves, at the worst size)
    kind: paper
    source: statement
    tolerance: {above: 0.5}
  wins_pairs_first_growth:
    text: With the growth ρ of the first round, at n = 128 and 512, SGMCA solves more problems than ALM (its share of
      those that just one solves, at the worse size)
    kind: paper
    source: statement
    tolerance: {above: 0.5}
  above_alm_first_growth:
    text: With the growth ρ of the first round, at n = 128 and 512, SGMCA survives a higher error rate than ALM (its
      mean lead, at the worse size)
    kind: paper
    source: statement
    tolerance: {above: 0}
  above_along_curve_first_growth:
    text: With the growth ρ of the first round, at n = 128 and 512, SGMCA leads along most of the curve (% of the range
      of densities in which either recovers anything, at the worse size)
    kind: paper
    source: statement
    tolerance: {above: 50}
  rises_first_growth:
    text: With the growth ρ of the first round, at n = 128 and 512, both solvers survive more on the larger matrices
      (the lesser mean gain in the error rate)
    kind: paper
    source: statement
    tolerance: {above: 0}
  five_rounds:
    text: Five rounds suffice in most successful trials (their share)
    kind: paper
    source: statement
    tolerance: {above: 0.5}
  rises:
    text: Both solvers survive more on larger matrices (least mean gain in the error rate from one size to the next)
    kind: paper
    source: statement
    tolerance: {above: 0}

results:
  Figure 1:
    subject: Do greedy rounds survive more corrupted entries than ALM alone?
    conclusion:
      each round computes its own growth ρ: [wins_pairs, above_alm, above_along_curve, rises]
      all rounds have the ρ of the first:
        [wins_pairs_first_growth, above_alm_first_growth, above_along_curve_first_growth, rises_first_growth]
    caveat: >-
      We had no curve to compare, and the text prints no number. The weight λ and the cut of the rank are our choices.
    finding: >-
      The greedy rounds survive more corrupted entries than ALM alone at every size, and both gain with the size.

findings:
  - kind: holds
    text: >-
      The greedy rounds survive more corrupted entries than ALM alone. At the size where the lead is least, it is
      {sgmca_fig1.above_alm} in the share of corrupted entries. Both gain with the size. Five rounds suffice in a share
      of {sgmca_fig1.five_rounds} of the successful trials, though seldom near the boundary.
    rests_on: [sgmca_fig1.rises]
