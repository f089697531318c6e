origin: >-
  We found no curve data or code of the authors, so only the numbers and statements in section 4 can be checked.

claims:
  fewer:
    text: SGMCA needs fewer entries than ALM at every size (greatest ratio)
    kind: paper
    source: statement
    tolerance: {below: 1}
    revised: >-
      It was added after a run. We first tested only the size of the effect, and not the paper's conclusion.
  half_at_every_size:
    text: It needs half as many (the same ratio)
    kind: paper
    published: 0.5
    source: printed
    tolerance: {between: [0.37, 0.67]}
    revised: >-
      We first tested the median over sizes of our choosing, but the paper speaks of the curve. The tolerance is
      unchanged.
    tested_by: [half_convex]
    cause: >-
      Our ratio is well above a half, but our tolerance reaches 0.67. The paper expects its ALM to match the convex
      program. Ours drops small singular values and has a large weight, and so it needs fewer entries than that program
      even at its best weight, which leaves the greedy rounds less to gain. SGMCA does need about half the entries of
      that program.
  largest:
    text: The share of entries that may be missing for SGMCA at n = 3000
    kind: paper
    published: 0.986
    source: printed
    tolerance: {absolute: 0.004}
  largest_seen:
    text: The same as the entries that it needs there, in % of all
    kind: follow-up
    published: 1.4
    source: printed
    tolerance: {absolute: 0.4}
    revised: >-
      It was added after a run, with the same tolerance. A share near 1 hides how many more entries we need.
  half:
    text: Entries that SGMCA needs, over ALM's (median over the sizes)
    kind: follow-up
    published: 0.5
    source: printed
    tolerance: {between: [0.37, 0.67]}
    revised: >-
      It was the main claim. A median over sizes of our choosing now decides no verdict.
    cause: >-
      Our ratio is well above a half, but our tolerance reaches 0.67. Other weights change it little.
  half_sparing:
    text: Entries needed over ALM's, if the rounds spare thin rows
    kind: follow-up
    published: 0.5
    source: printed
    tolerance: {between: [0.37, 0.67]}
    revised: &tests_a_cause >-
      It was added to test the cause of a difference, and has the tolerance of the claim that differs.
    cause: >-
      Sparing thin rows leaves the ratio where it was.
  half_convex:
    text: Entries that SGMCA needs over those of the convex program at its best weight (mean at n ≤ 200)
    kind: follow-up
    published: 0.5
    source: printed
    tolerance: {between: [0.37, 0.67]}
    revised: *tests_a_cause

results:
  Figure 3:
    subject: When some entries are corrupted, how many may be missing?
    main: [fewer]
    others: [half_at_every_size, largest]
    finding: >-
      SGMCA needs fewer entries than ALM at every size, but up to {sgmca_fig3.fewer} of them where the paper says half.
      At n = 3000 it needs {sgmca_fig3.largest_seen}% of all entries (printed: 1.4%).

answers:
  rounds:
    text: >-
      That is not the cause. If the rounds spare thin rows, SGMCA needs {sgmca_fig3.half_sparing} of ALM's entries,
      against {sgmca_fig3.half} otherwise.

findings:
  - kind: holds
    text: >-
      SGMCA needs fewer entries than ALM at every size. At n = 3000 a matrix of rank 2 is recovered from
      {sgmca_fig3.largest_seen}% of its entries, where the paper needs only 1.4%; that is within our tolerance. SGMCA
      can need as little as {sgmca_fig2.third} of the clean entries that ALM needs, though at small sizes it needs more:
      {sgmca_fig2.fewer_smallest} at n = 100.
    rests_on: [sgmca_fig2.fewer, sgmca_fig3.fewer]
  - kind: differs
    text: >-
      SGMCA needs up to {sgmca_fig3.half_at_every_size} of ALM's entries, and {sgmca_fig3.half} in the median over the
      sizes, where the paper says half. The claim stays open because our tolerance reaches 0.67. Against the convex
      program, which the paper expects its ALM to match, it needs {sgmca_fig3.half_convex} even at the best weight that
      we tried. So our ALM may be stronger than the authors'. We found no code or curves to check that against.
