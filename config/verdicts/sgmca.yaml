# The verdicts that the accuracy gate expects, for seed 0. docs/report.md gives its rules.
# Several claims are a median or an extreme over a grid, so the paper scale's finer grids have records of their own.

sgmca_fig1:
  above_alm: {verdict: reproduced, settled_at: standard}
  above_alm_smallest: {verdict: reproduced, settled_at: quick}
  sgmca_rises: {verdict: reproduced, settled_at: standard}
  alm_rises: {verdict: reproduced, settled_at: standard}
  five_rounds: {verdict: reproduced, settled_at: standard}

sgmca_fig2:
  third:
    quick: &third
      verdict: differs
      settled_at: standard
      size: [0.483, 0.56]
      cause: &falls >-
        The ratio falls with n, and reaches a third only from about n = 2000; the paper says that it "can be" a third,
        which holds there. So the median depends on the sizes that are run. Other weights, and the convex program in
        place of ALM, are ruled out as ways to reach a third at small sizes.
    standard: *third
    paper: {verdict: inconclusive, cause: *falls}
  # The tolerance is wide, so the size guards the greedy rounds.
  fewer_smallest: {verdict: reproduced, settled_at: quick, size: [0.559, 0.648]}

sgmca_fig3:
  largest: {verdict: reproduced, settled_at: standard}
  half:
    quick: &half
      verdict: inconclusive
      cause: &strong >-
        Our ALM, with its rank cut and large weight, needs far fewer entries than the convex program that the paper
        expects ALM to match, which leaves the greedy rounds less to gain. Against the convex program the ratio is
        below a half. Other weights and scoring the best round change little.
    standard: *half
    paper: {verdict: differs, settled_at: paper, size: [0.671, 0.777], cause: *strong}

sgmca_fig4:
  gain_shrunk_0.02:
    verdict: differs
    settled_at: standard
    size: [-100, -100]
    cause: &shrunk >-
      If ALM still shrinks the singular values, λ = 0.02 makes it cheaper to call the entries errors than to fit
      them, and the estimate collapses towards zero. With plain truncation, or with λ = 0.2, it works. The authors
      probably truncated.
  points_shrunk_0.02: {verdict: differs, settled_at: standard, size: [-27, -24], cause: *shrunk}
  gain_truncated_0.02:
    verdict: differs
    settled_at: standard
    size: [38.1, 52]
    cause: >-
      SGMCA's lead is larger than the paper's if that is read as a ratio, and matches it if read as percentage
      points. An AOP stopped too early is ruled out: six times the rounds leave its boundary where it was. The
      paper's AOP curve was copied from another study, whose rule for success we could not check.
  points_truncated_0.02: {verdict: reproduced, settled_at: standard}
  loses_shrunk_0.02: {verdict: reproduced, settled_at: standard}
  wins_shrunk_0.2:
    verdict: differs
    settled_at: standard
    size: {quick: [-0.08, -0.06], standard: [-0.08, -0.06], paper: [-0.12, -0.1]}
    cause: &growth >-
      It wins at density 0.15 and fails at 0.1. There the paper's growth of μ is too fast, and ALM freezes before
      its error is below 0.001. With a growth of 1.05 the truncated reading wins by a wide margin at both densities.
  loses_truncated_0.02: {verdict: reproduced, settled_at: standard}
  wins_truncated_0.2: {verdict: differs, settled_at: standard, size: [-0.08, -0.06], cause: *growth}

sgmca_fig5:
  gain_shrunk_0.02: {verdict: differs, settled_at: standard, size: [-100, -100], cause: *shrunk}
  points_shrunk_0.02:
    verdict: differs
    settled_at: standard
    size: {quick: [-38, -36], standard: [-38, -36], paper: [-42, -40]}
    cause: *shrunk
  points_truncated_0.02: &coarse_grid
    verdict: inconclusive
    cause: >-
      The gain is near the paper's, but the steps of the search are too coarse to place it inside the tolerance.
  gain_truncated_0.02: &gain
    quick: {verdict: reproduced, settled_at: standard}
    standard: {verdict: reproduced, settled_at: standard}
    paper: *coarse_grid

sgmca_fig6:
  gain_shrunk_0.02: {verdict: differs, settled_at: standard, size: [-100, -100], cause: *shrunk}
  points_shrunk_0.02:
    verdict: differs
    settled_at: standard
    size: {quick: [-28, -26], standard: [-28, -26], paper: [-34, -32]}
    cause: *shrunk
  points_truncated_0.02: *coarse_grid
  gain_truncated_0.02: *gain

sgmca_speedups:
  faster:
    verdict: differs
    settled_at: standard
    size: [1.28, 1.86]
    cause: >-
      The gain is near the goal where ALM finds the rank, and far below it with a fixed rank. At the timed error rates
      plain SGMCA settles there within a few rounds, so less is left to save, and the last solve to full accuracy
      remains. The plain form also skips its second power step where the gap in the spectrum is wide.
  no_loss:
    verdict: inconclusive
    cause: >-
      One setting ends a step or two below the plain boundary, and the others above it. A single failure among 10
      trials moves a boundary by that much.
