# Published values, and tolerances that were fixed before any run. Never change one to get a verdict.
name: "Petukhov and Kozlov: SGMCA"
citation: >-
  Petukhov and Kozlov, the Simple Greedy Matrix Completion Algorithm, arXiv 1304.4162, 2013.
experiments:
  sgmca_fig1:
    origin: >-
      We found no curve data or code of the authors, so only the numbers and statements in section 4 can be
      checked.
    claims:
      above_alm:
        text: SGMCA lies on or above ALM everywhere (least difference)
        source: statement
        tolerance: {at_least: 0}
      above_alm_smallest:
        text: The same at n = 128 alone
        source: statement
        tolerance: {at_least: 0}
      sgmca_rises:
        text: SGMCA's curve rises with n (least step)
        source: statement
        tolerance: {at_least: 0}
      alm_rises:
        text: ALM's curve rises with n (least step)
        source: statement
        tolerance: {at_least: 0}
      five_rounds:
        text: Five rounds suffice in most successful trials (their share)
        source: statement
        tolerance: {above: 0.5}

  sgmca_fig2:
    origin: >-
      We found no curve data or code of the authors, so only the numbers and statements in section 4 can be
      checked.
    claims:
      third:
        text: Clean entries that SGMCA needs, over ALM's (median over the sizes)
        published: 0.333
        source: printed
        tolerance: {between: [0.22, 0.45]}
      fewer_smallest:
        text: SGMCA needs fewer than ALM also at n = 100 (the same ratio)
        source: statement
        tolerance: {below: 1}

  sgmca_fig3:
    origin: >-
      We found no curve data or code of the authors, so only the numbers and statements in section 4 can be
      checked.
    claims:
      largest:
        text: SGMCA's admissible erasure rate at n = 3000
        published: 0.986
        source: printed
        tolerance: {absolute: 0.004}
      half:
        text: Entries that SGMCA needs, over ALM's (median over the sizes)
        published: 0.5
        source: printed
        tolerance: {between: [0.37, 0.67]}

  sgmca_fig4:
    origin: >-
      We found no curve data or code of the authors, so only the numbers and statements in section 4 can be
      checked.
    claims:
      gain_shrunk_0.02:
        text: SGMCA admits 15 to 25% more errors than AOP; λ = 0.02, shrunk (median gain as a ratio, in %)
        published: 20
        source: printed
        tolerance: {between: [10, 30]}
      points_shrunk_0.02:
        text: The same read as percentage points of the error rate; λ = 0.02, shrunk
        published: 20
        source: printed
        tolerance: {between: [10, 30]}
      gain_truncated_0.02:
        text: SGMCA admits 15 to 25% more errors than AOP; λ = 0.02, truncated (median gain as a ratio, in %)
        published: 20
        source: printed
        tolerance: {between: [10, 30]}
      points_truncated_0.02:
        text: The same read as percentage points of the error rate; λ = 0.02, truncated
        published: 20
        source: printed
        tolerance: {between: [10, 30]}
      loses_shrunk_0.02:
        text: Below density 0.175 SGMCA loses with λ = 0.02, shrunk (its greatest lead)
        source: statement
        tolerance: {below: 0}
      wins_shrunk_0.2:
        text: Below density 0.175 SGMCA wins with λ = 0.2, shrunk (its least lead)
        source: statement
        tolerance: {above: 0}
      loses_truncated_0.02:
        text: Below density 0.175 SGMCA loses with λ = 0.02, truncated (its greatest lead)
        source: statement
        tolerance: {below: 0}
      wins_truncated_0.2:
        text: Below density 0.175 SGMCA wins with λ = 0.2, truncated (its least lead)
        source: statement
        tolerance: {above: 0}

  sgmca_fig5:
    origin: >-
      We found no curve data or code of the authors, so only the numbers and statements in section 4 can be
      checked.
    claims:
      gain_shrunk_0.02:
        text: SGMCA admits 15 to 25% more errors than AOP; λ = 0.02, shrunk (median gain as a ratio, in %)
        published: 20
        source: printed
        tolerance: {between: [10, 30]}
      points_shrunk_0.02:
        text: The same read as percentage points of the error rate; λ = 0.02, shrunk
        published: 20
        source: printed
        tolerance: {between: [10, 30]}
      gain_truncated_0.02:
        text: SGMCA admits 15 to 25% more errors than AOP; λ = 0.02, truncated (median gain as a ratio, in %)
        published: 20
        source: printed
        tolerance: {between: [10, 30]}
      points_truncated_0.02:
        text: The same read as percentage points of the error rate; λ = 0.02, truncated
        published: 20
        source: printed
        tolerance: {between: [10, 30]}

  sgmca_fig6:
    origin: >-
      We found no curve data or code of the authors, so only the numbers and statements in section 4 can be
      checked.
    claims:
      gain_shrunk_0.02:
        text: SGMCA admits 15 to 25% more errors than AOP; λ = 0.02, shrunk (median gain as a ratio, in %)
        published: 20
        source: printed
        tolerance: {between: [10, 30]}
      points_shrunk_0.02:
        text: The same read as percentage points of the error rate; λ = 0.02, shrunk
        published: 20
        source: printed
        tolerance: {between: [10, 30]}
      gain_truncated_0.02:
        text: SGMCA admits 15 to 25% more errors than AOP; λ = 0.02, truncated (median gain as a ratio, in %)
        published: 20
        source: printed
        tolerance: {between: [10, 30]}
      points_truncated_0.02:
        text: The same read as percentage points of the error rate; λ = 0.02, truncated
        published: 20
        source: printed
        tolerance: {between: [10, 30]}

  sgmca_speedups:
    origin: >-
      None: the paper proposes these changes and does not test them. The two goals are ours.
    claims:
      faster:
        text: The default combination is at least 3 times faster (least ratio of CPU times)
        source: derived
        tolerance: {at_least: 3}
        timing: true
      no_loss:
        text: It loses nothing of the boundary, to within one step of the grid (least difference)
        source: derived
        tolerance: {at_least: -0.0201}
