origin: >-
  We found no curve data or code of the authors, so only the numbers and statements in section 4 can be checked.

claims:
  above_alm:
    text: SGMCA survives a higher error rate than ALM at every size (its mean lead, at the size where that is least)
    kind: paper
    source: statement
    tolerance: {above: 0}
    revised: &whole_curves >-
      We first tested the least difference at any point, which was 0 wherever neither solver recovers anything.
  above_along_curve:
    text: It does so along most of the curve (% of the range of densities in which either recovers anything, at the
      worst size)
    kind: paper
    source: statement
    tolerance: {above: 50}
    revised: >-
      It was added after a run, so that a mean over densities of our choosing does not decide the verdict alone.
  above_alm_smallest:
    text: The same at n = 128 alone
    kind: follow-up
    source: statement
    tolerance: {above: 0}
    revised: *whole_curves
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
    revised: *whole_curves

results:
  Figure 1:
    subject: Do greedy rounds survive more corrupted entries than ALM alone?
    main: [above_alm, above_along_curve]
    others: [rises]
    finding: >-
      The greedy rounds survive more corrupted entries than ALM alone at every size, and both gain with the size.

findings:
  - kind: holds
    text: >-
      The greedy rounds survive more corrupted entries than ALM alone. At the size where the lead is least, it is
      {sgmca_fig1.above_alm} in the share of corrupted entries. Both gain with the size. Five rounds suffice in a share
      of {sgmca_fig1.five_rounds} of the successful trials, though seldom near the boundary.
    rests_on: [sgmca_fig1.rises]
