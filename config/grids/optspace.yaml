# Grids and trial counts. Any value can be given by scale, as {quick: …, standard: …, paper: …}.
# `doublings` is how often the trials behind an open claim may be doubled; docs/report.md gives the rule.

optspace_fig1:
  n: 10000
  sigma: [1, 1.1, 1.2]
  fewest_per_row: 16
  distributions: [signs, uniform, gaussian]   # the first one carries the claims
  histogram_values: {quick: 8, standard: 300, paper: 300}   # every trial has the leading 8
  trials: {quick: 5, standard: 12, paper: 30}   # the paper shows one

optspace_rmse:
  doublings: {quick: 0, standard: 2, paper: 2}
  shapes:   # the first one is also run with noise
    quick: [{n: 1000, r: 3}]
    standard: &shapes
      - {n: 1000, r: 3}
      - {n: 4000, r: 3}
      - {n: 16000, r: 3}
      - {n: 1000, r: 6}
      - {n: 1000, aspect: 4, r: 3}
    paper: *shapes
  epsilon: [20, 40, 80, 160]
  ranks: [1, 2, 4, 8, 16]
  noise_ratios: [0.1, 0.5]
  trials: {quick: 3, standard: 5, paper: 10}

optspace_exact:
  doublings: {quick: 0, standard: 3, paper: 3}
  r: 4
  sizes:
    quick:
      - {n: 500, epsilon: [14, 16, 20], trials: 8}
    standard:
      - {n: 500, epsilon: [14, 16, 18, 20, 22, 24], trials: 25}
      - {n: 1000, epsilon: [16, 18, 20, 22, 26, 30], trials: 16}
      - {n: 4000, epsilon: [22, 26, 30, 36], trials: 10}
    paper:
      - {n: 500, epsilon: [14, 16, 18, 20, 22, 24], trials: 40}
      - {n: 1000, epsilon: [16, 18, 20, 22, 26, 30], trials: 20}
      - {n: 4000, epsilon: [22, 26, 30, 36], trials: 20}
  sufficiency:   # the theorem's own algorithm
    sizes: {quick: [500], standard: &own_sizes [500, 1000, 4000], paper: *own_sizes}
    ranks: {quick: [2], standard: &own_ranks [1, 2, 4, 8, 12], paper: *own_ranks}
    trials: {quick: 3, standard: 30, paper: 30}
    smaller_constants: {quick: [], standard: &smaller [0.5, 1], paper: *smaller}
    smaller_trials: {quick: 3, standard: 5, paper: 10}
  tol: 1e-6
  max_iter: 1000

optspace_scale:
  mem_mb: 1200
  r: 4
  sizes: {quick: [1000, 3000], standard: &sizes [1000, 3000, 10000, 30000, 100000], paper: *sizes}
  entries_per_n_log_n: 6
  tol: 1e-6
  trials: 3
