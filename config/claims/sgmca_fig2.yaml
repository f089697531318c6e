origin: >-
  We found no curve data or code of the authors, so only the numbers and statements in section 4 can be checked.

claims:
  fewer:
    text: SGMCA needs fewer clean entries than ALM at every size (greatest ratio)
    kind: paper
    source: statement
    tolerance: {below: 1}
    revised: >-
      It was added after a run. We first tested only the size of the effect, and not the paper's conclusion.
  third:
    text: SGMCA can need only a third of the clean entries that ALM needs (least ratio over the sizes)
    kind: paper
    published: 0.333
    source: printed
    tolerance: {between: [0.22, 0.45]}
    revised: >-
      We first tested the median over the sizes, but the paper says "can be".
  fewer_smallest:
    text: SGMCA needs fewer than ALM also at n = 100 (the same ratio)
    kind: follow-up
    source: derived
    tolerance: {below: 1}
    revised: >-
      It was added after the first run, so that the quick scale checks the greedy rounds.
  against_convex:
    text: SGMCA also needs fewer than the convex program at its best weight (mean ratio at n ≤ 200)
    kind: follow-up
    source: derived
    tolerance: {below: 1}
    revised: >-
      It was added when the convex program's weight proved to be untuned.

results:
  Figure 2:
    subject: When nearly all entries are seen, how many of them may be corrupted?
    main: [fewer]
    others: [third]
    finding: >-
      SGMCA needs fewer clean entries than ALM at every size. At its best size it needs {sgmca_fig2.third} of them,
      where the paper says that it can be a third.
