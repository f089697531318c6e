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
  half_at_every_size:
    text: SGMCA needs half the entries of ALM (greatest ratio over the sizes, which must be nearer to a half than to a
      third or two thirds)
    kind: paper
    published: 0.5
    source: printed
    tolerance: {between: [0.417, 0.583]}
    tested_by: [half_convex]
    cause: >-
      The paper expects its ALM to match the convex program. Ours drops small singular values and has a large weight,
      and so it needs fewer entries than that program even at its best weight. That leaves the greedy rounds less to
      gain.
  largest_seen:
    text: The entries that SGMCA needs at n = 3000, in % of all
    kind: paper
    published: 1.4
    source: printed
    tolerance: {relative: 0.15}
    cause: >-
      We need more entries than the paper, by about as much as we accept. Its value is one boundary from ten trials a
      level.
  half:
    text: Entries that SGMCA needs, over ALM's (median over the sizes)
    kind: follow-up
    published: 0.5
    source: printed
    tolerance: {between: [0.417, 0.583]}
    cause: >-
      Our ratio is about two thirds, and other weights change it little.
  half_sparing:
    text: Entries that SGMCA needs over ALM's, if its rounds spare thin rows (median over n ≤ 1000)
    kind: follow-up
    published: 0.5
    source: printed
    tolerance: {between: [0.417, 0.583]}
    cause: >-
      Sparing thin rows leaves the ratio about where it was.
  half_first_growth:
    text: Entries that SGMCA needs over ALM's, if every round has the growth ρ of the first (median over n ≤ 1000)
    kind: follow-up
    published: 0.5
    source: printed
    tolerance: {between: [0.417, 0.583]}
    cause: >-
      The other reading of ρ does not lower the ratio.
  half_convex:
    text: Entries that SGMCA needs over those of the convex program at its best weight (mean at n ≤ 200)
    kind: follow-up
    published: 0.5
    source: printed
    tolerance: {between: [0.417, 0.583]}
    cause: >-
      Against the convex program our ratio is near a half, but the searches do not bound it closely.

results:
  Figure 3:
    subject: When some entries are corrupted, how many may be missing?
    conclusion:
      λ is 100 and each round computes its own growth ρ: [wins_pairs]
      all rounds have the ρ of the first: [wins_pairs_first_growth]
      λ is 1 or 10: [wins_pairs_other_weights]
    numbers: [half_at_every_size, largest_seen]
    caveat: >-
      We had no curve to compare. The weight λ and the cut of the rank are our choices.
    finding: >-
      SGMCA needs fewer entries than ALM at every size. But it needs {sgmca_fig3.half} of them in the median, where the
      paper says half. At n = 3000 it needs {sgmca_fig3.largest_seen}% of all entries (printed: 1.4%).

answers:
  rounds:
    text: >-
      That is not the cause. SGMCA needs {sgmca_fig3.half} of ALM's entries. If the rounds spare thin rows it needs
      {sgmca_fig3.half_sparing}, and with the ρ of the first round {sgmca_fig3.half_first_growth}.

findings:
  - kind: holds
    text: >-
      SGMCA needs fewer entries than ALM at every size, and fewer clean ones. It can need as little as
      {sgmca_fig2.third} of ALM's clean entries, and it needs at most {sgmca_fig2.greatest_ratio} of them.
    rests_on: [sgmca_fig2.wins_pairs, sgmca_fig3.wins_pairs]
  - kind: differs
    text: >-
      SGMCA needs up to {sgmca_fig3.half_at_every_size} of ALM's entries, and {sgmca_fig3.half} in the median over the
      sizes, where the paper says half. Against the convex program, which the paper expects its ALM to match, it needs
      {sgmca_fig3.half_convex} at the best weight that we tried. So our ALM may be stronger than the authors'. We found
      no code or curves to check that against.
