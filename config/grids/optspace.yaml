# Grids and trial counts. Any value can be given by scale, as {quick: …, standard: …, paper: …}.
# The paper scale is frozen. docs/method.md says how its trials were counted, and docs/maintaining.md how to mark a change.

optspace_fig1:
  n: 10000
  sigma: [1, 1.1, 1.2]
  fewest_per_row: 16
  distributions: [signs, uniform, gaussian]   # the first one is compared with the thesis
  fitted: {fewest_per_row: 20, cap: 120}
  histogram_values: 8   # the leading values that a histogram counts exactly
  trials: {quick: 3, standard: 10, paper: 100}   # the paper shows one

optspace_rmse:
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
  epsilon_without_noise: {quick: [], standard: &sparse [5, 10], paper: *sparse}
  ranks: [1, 2, 4, 8, 16]
  noise_ratios: [0.1, 0.5]
  trials: {quick: 3, standard: 5, paper: 10}
  trials_at_epsilon: {quick: {}, standard: {40: 30}, paper: {40: 100}}   # rare spurious vectors widen its spread

optspace_exact:
  r: 4
  sizes:
    quick:
      - {n: 500, epsilon: [14, 16, 20], trials: 6}
    standard:
      - {n: 500, epsilon: [14, 16, 18, 20, 22, 24], trials: 6}
    paper:
      - {n: 500, epsilon: [12, 14, 16, 18, 20, 22, 24], trials: 40}
      - {n: 1000, epsilon: [14, 16, 18, 20, 22, 26, 30], trials: 20}
      - {n: 4000, epsilon: [14, 16, 18, 20, 22, 24, 26, 28, 30, 32, 36, 40], trials: 20}
  sufficiency:   # the theorem's own algorithm
    sizes: {quick: [500], standard: &own_sizes [500, 1000, 4000], paper: *own_sizes}
    ranks: {quick: [4], standard: &own_ranks [1, 2, 4, 8, 12], paper: *own_ranks}
    constants:
      - {r: 1, values: [1, 1.2, 1.4, 1.7, 2, 3]}
      - {r: 2, values: [0.5, 0.7, 0.85, 1, 1.25, 2]}
      - {r: 4, values: {quick: [0.5, 0.7, 1], standard: &rank_4 [0.5, 0.6, 0.7, 0.8, 0.9, 1], paper: *rank_4}}
      - {r: 8, values: [0.3, 0.35, 0.4, 0.45, 0.5, 1]}
      - {r: 12, values: [0.2, 0.225, 0.25, 0.3, 0.5]}
    trials: {quick: 3, standard: 4, paper: 8}
  tol: 1e-6
  max_iter: 1000

optspace_scale:
  mem_mb: 1200
  r: 4
  sizes: {quick: [1000, 3000], standard: [1000, 3000, 10000, 30000], paper: [1000, 3000, 10000, 30000, 100000]}
  entries_per_n_log_n: 6
  tol: 1e-6
  trials: {quick: 3, standard: 3, paper: 15}
