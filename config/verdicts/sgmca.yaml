# The verdicts that the accuracy gate expects, for seed 0. docs/report.md gives its rules.

scoreboard:
  Figure 1:
    verdict: reproduced
    settled_at: standard
    finding: >-
      The greedy rounds survive more corrupted entries than ALM alone at every size, and both gain with the size.
  Figure 2:
    verdict: reproduced
    settled_at: standard
    finding: >-
      At its best size SGMCA needs {sgmca_fig2.third} of the clean entries that ALM needs, where the paper says that
      it can be a third.
  Figure 3:
    verdict: inconclusive
    settled_at: standard
    finding: >-
      At n = 3000 a share of {sgmca_fig3.largest} may be missing (printed: 0.986), but SGMCA needs {sgmca_fig3.half}
      of ALM's entries rather than half, just past the tolerance.
  Figure 4:
    verdict: differs
    settled_at: standard
    finding: >-
      At rank 5 SGMCA survives {sgmca_fig4.gain_truncated_0.02}% more errors than its rival in the median over
      densities, which is more than the printed 15 to 25%.
  Figure 5:
    verdict: inconclusive
    settled_at: standard
    finding: >-
      At rank 15 SGMCA survives {sgmca_fig5.gain_truncated_0.02}% more errors than its rival in the median over
      densities, against a printed 15 to 25%, and the interval reaches past our limit of 30%.
  Figure 6:
    quick: &figure_6_open
      verdict: inconclusive
      settled_at: standard
      finding: >-
        At rank 25 SGMCA survives {sgmca_fig6.gain_truncated_0.02}% more errors than its rival in the median over
        densities, within the printed 15 to 25%, but the interval just passes the tolerance.
    standard: *figure_6_open
    paper:
      verdict: reproduced
      settled_at: paper
      finding: >-
        At rank 25 SGMCA survives {sgmca_fig6.gain_truncated_0.02}% more errors than its rival in the median over
        densities, within the printed 15 to 25%.

# The answer to each follow-up, and the conclusion of an experiment without a row above. A run prints one only if it
# reaches the recorded verdicts of the claims that it names.
answers:
  sgmca_fig3:
    rounds:
      text: >-
        That is not the cause. If the rounds spare thin rows, SGMCA needs {sgmca_fig3.half_sparing} of ALM's entries,
        against {sgmca_fig3.half} otherwise.
  sgmca_fig4:
    rival:
      text: >-
        Yes. The gain is {sgmca_fig4.gain_truncated_0.02}% by the paper's rule, and {sgmca_fig4.gain_halfway}% over
        the level at which half of AOP's trials succeed.
    low_density:
      text: >-
        At density 0.15 it does. At 0.1 it helps only if μ grows more slowly than the paper states.
      rests_on: [sgmca_fig4.wins_truncated_0.2, sgmca_fig4.wins_slow_growth]
    shrunk:
      text: >-
        It is unlikely. With the paper's λ = 0.02, SGMCA then recovers almost nothing.
      rests_on: [sgmca_fig4.gain_shrunk_0.02]
  sgmca_fig5:
    shrunk:
      text: >-
        It is unlikely. With the paper's λ = 0.02, SGMCA then recovers almost nothing.
      rests_on: [sgmca_fig5.gain_shrunk_0.02]
  sgmca_fig6:
    shrunk:
      text: >-
        It is unlikely. With the paper's λ = 0.02, SGMCA then recovers almost nothing.
      rests_on: [sgmca_fig6.gain_shrunk_0.02]
  sgmca_weight:
    conclusion:
      text: >-
        In our main set-up we see no such trend. The weight hardly matters, and the smallest weights fail first. If the
        singular values are shrunk, the large weights do fail at the highest error rate.
      rests_on: [sgmca_weight.less_weight, sgmca_weight.less_weight_shrunk]
    shrunk:
      text:
        quick: &cannot_tell >-
          We cannot tell. The small weights fail first, and the large ones fail only at the highest error rate.
        standard: *cannot_tell
        paper: >-
          Yes, but only through the highest error rate, where the large weights fail too. Up to there it is the small
          ones that fail.
      rests_on: [sgmca_weight.less_weight_shrunk]
  sgmca_speedups:
    conclusion:
      text: >-
        Our default is about {sgmca_speedups.faster} times as fast as the plain form where it gains least. Our goal
        was 3.

sgmca_fig1:
  above_alm: {verdict: reproduced, settled_at: standard}
  above_alm_smallest:   # Even badly broken rounds keep some lead, so the gate holds this one to its size.
    verdict: reproduced
    settled_at: quick
    size: {quick: [0.155, 0.283], standard: [0.105, 0.183], paper: [0.141, 0.19]}
  five_rounds: {verdict: reproduced, settled_at: standard}
  rises: {verdict: reproduced, settled_at: standard}

sgmca_fig2:
  third: {verdict: reproduced, settled_at: standard}
  fewer_smallest: {verdict: reproduced, settled_at: quick}
  against_convex: {verdict: reproduced, settled_at: standard}

sgmca_fig3:
  largest: {verdict: reproduced, settled_at: standard}
  half:
    verdict: inconclusive
    tested_by: [half_convex]
    cause: >-
      The paper expects its ALM to match the convex program. Ours drops small singular values and has a large weight,
      and so it needs fewer entries than that program even at its best weight, which leaves the greedy rounds less to
      gain. SGMCA does need half the entries of that program. Other weights, and the variants in the follow-up, change
      little.
  half_sparing:
    verdict: inconclusive
    cause: >-
      Sparing thin rows leaves the ratio where it was.
  half_convex: {verdict: reproduced, settled_at: standard}

sgmca_fig4:
  gain_truncated_0.02:
    verdict: differs
    settled_at: standard
    size: [33.9, 65.3]
    tested_by: [gain_halfway]
    cause: >-
      SGMCA's lead is larger than the paper says. The paper copied AOP's curve from another study, whose rule for
      success we could not check. Against the level at which half of AOP's trials succeed, the gain is near the
      printed one. Six times the rounds leave AOP's boundary where it was.
  gain_shrunk_0.02:
    verdict: differs
    settled_at: standard
    size: [-100, -100]
    cause: &shrunk >-
      If ALM still shrinks the singular values, λ = 0.02 makes it cheaper to call the entries errors than to fit them,
      and the estimate collapses. So we think that the authors did not shrink them.
  points_truncated_0.02: {verdict: reproduced, settled_at: standard}
  loses_truncated_0.02: {verdict: reproduced, settled_at: standard}
  wins_truncated_0.2:
    verdict: differs
    settled_at: standard
    size: [-0.0928, -0.00858]
    tested_by: [wins_slow_growth]
    cause: >-
      SGMCA wins at density 0.15, and recovers nothing at 0.1. There the paper's growth of μ is too fast. With a
      growth of 1.05 and nothing else changed, it wins by a wide margin at both. We cannot know the lowest density of
      the paper's figure.
  gain_halfway:
    quick: &wide
      verdict: inconclusive
      cause: >-
        Our gain lies within the printed range. Its interval is wide, and it takes the paper scale to settle it.
    standard: *wide
    paper: &settled_by_more_trials {verdict: reproduced, settled_at: paper}
  wins_slow_growth: {verdict: reproduced, settled_at: standard}
  leads_above:
    verdict: differs
    settled_at: standard
    size: [-0.136, -0.0273]
    cause: >-
      With λ = 0.02 our SGMCA overtakes AOP between the densities 0.2 and 0.3, a little later than the paper's 0.175.

sgmca_fig5:
  gain_truncated_0.02:
    verdict: inconclusive
    cause: >-
      Our gain lies a little above the printed range, and too near our limit for the trials of any scale to settle it.
  gain_shrunk_0.02:
    verdict: differs
    settled_at: standard
    size: [-100, -100]
    cause: *shrunk
  points_truncated_0.02:
    verdict: inconclusive
    cause: &points >-
      Read as percentage points, the gain lies near the lower limit here, and inside the tolerance at rank 5.

sgmca_fig6:
  gain_truncated_0.02: {quick: *wide, standard: *wide, paper: *settled_by_more_trials}
  gain_shrunk_0.02:
    verdict: differs
    settled_at: standard
    size: [-100, -100]
    cause: *shrunk
  points_truncated_0.02:
    verdict: inconclusive
    cause: *points

sgmca_weight:
  less_weight:
    verdict: differs
    settled_at: standard
    size: [0.148, 1.28]
    tested_by: [less_weight_shrunk]
    cause: >-
      We leave the kept singular values unshrunk. The weight then hardly matters over the paper's whole range, and the
      smallest weights fail first. With shrinkage the large weights fail at the highest error rate. The paper gives no
      set-up for its remark.
  less_weight_shrunk:
    quick: &only_at_the_highest
      verdict: inconclusive
      cause: >-
        With shrinkage the small weights fail first, and only at the highest error rate do the large ones fail too.
    standard: *only_at_the_highest
    paper: *settled_by_more_trials

sgmca_speedups:
  faster:
    verdict: differs
    settled_at: standard
    size: [1.3, 1.86]
    cause: >-
      The gain is near our goal where ALM finds the rank, and far below it with a fixed rank. Plain SGMCA settles
      there within a few rounds, so less is left to save.
  no_loss:
    verdict: inconclusive
    cause: >-
      In one setting the default ends a little below the plain boundary, by less than the searches can resolve.
  joined_faster:
    verdict: differs
    settled_at: standard
    size: [0.558, 0.795]
    cause: >-
      With a fixed rank the two proposals together are slower than the plain form. The default's gain there comes from
      our other tuning.
