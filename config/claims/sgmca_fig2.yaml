origin: >-
  We found no curve data or code of the authors, so only the numbers and statements in section 4 can be checked.

claims:
  wins_pairs:
    text: SGMCA solves more problems than ALM at every size (its share of those that just one solves, at the worst size)
    kind: paper
    source: statement
    tolerance: {above: 0.5}
  wins_pairs_first_growth:
    text: SGMCA solves more problems than ALM if every round has the growth ρ of the first (its share of those that just
      one solves, at the worst size up to 1000)
    kind: paper
    source: statement
    tolerance: {above: 0.5}
  wins_pairs_other_weights:
    text: SGMCA solves more problems than ALM with λ = 1 and 10, at n = 200 (its share of those that just one solves, at
      the worst weight)
    kind: paper
    source: statement
    tolerance: {above: 0.5}
  third:
    text: SGMCA can need only a third of the clean entries that ALM needs (least ratio over the sizes, which must be
      nearer to a third than to a half, and not far below)
    kind: paper
    published: 0.333
    source: printed
    tolerance: {between: [0.22, 0.417]}
    cause: >-
      Our estimate is near a third, but the searches do not bound it closely enough.
  greatest_ratio:
    text: SGMCA needs fewer clean entries than ALM at every size (greatest ratio of their boundaries)
    kind: follow-up
    source: derived
    tolerance: {below: 1}
  against_convex:
    text: SGMCA needs fewer clean entries than the convex program at its best weight (mean ratio at n ≤ 200)
    kind: follow-up
    source: derived
    tolerance: {below: 1}

results:
  Figure 2:
    subject: When nearly all entries are seen, how many of them may be corrupted?
    conclusion:
      λ is 100 and each round computes its own growth ρ: [wins_pairs]
      all rounds have the ρ of the first: [wins_pairs_first_growth]
      λ is 1 or 10: [wins_pairs_other_weights]
    numbers: [third]
    caveat: >-
      We had no curve to compare. The weight λ and the cut of the rank are our choices.
    finding: >-
      SGMCA needs fewer clean entries than ALM at every size. At its best size it needs {sgmca_fig2.third} of them,
      where the paper says that it can be a third.
