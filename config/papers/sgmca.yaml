name: "Petukhov and Kozlov: SGMCA"
citation: >-
  A. Petukhov and I. Kozlov, "Greedy Approach for Low-Rank Matrix Recovery", arXiv 1304.4162, 2013.
main_figure: sgmca_fig4
question: >-
  Petukhov and Kozlov's SGMCA copes with many wrong entries, by running an older solver, ALM, in rounds.
summary: >-
  Here some entries are missing, others are corrupted, and nobody knows which are corrupted. The paper's algorithm,
  SGMCA, runs a standard solver for this problem in greedy rounds. After each round it declares the entries that fit
  worst to be missing, because a missing entry does less harm than a wrong one.

terms:
  ALM: >-
    The standard solver, an augmented Lagrange multiplier method. It splits the entries into a matrix of low rank and a
    few errors. Its penalty μ grows at every iteration.
  AOP: >-
    Adaptive outlier pursuit, the paper's rival. It is told the rank and the number of corrupted entries.
  Density: >-
    The share of all entries that are seen.
  Error rate: >-
    The share of the seen entries that are corrupted. A solver's lead is how much higher a rate it survives than its
    rival.
  Surviving an error rate: >-
    Ten trials in a row end with a relative error below 0.001, at least half of the time.

findings:
  - kind: misprint
    text: >-
      The algorithm asks for λ > 1, while the experiments go down to 0.02. The text calls the ∞-norm an operator norm;
      we read it as the largest entry.
