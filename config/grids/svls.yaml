# Grids and trial counts. Any value can be given by scale, as {quick: …, standard: …, paper: …}.

svls_fig1:
  n: 150
  r: 3
  tol: 1e-5
  max_iter: 500
  svls:
    - k:
        quick: [1, 2, 3, 4, 5, 6, 10, 20, 30]
        standard: &all_k [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30]
        paper: *all_k
      trials: 50
  optspace:
    - k:
        quick: [4, 6, 8, 10, 12, 14, 18]
        standard: [2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 18, 20, 22, 24, 26, 28, 30]
        paper: *all_k
      trials: {quick: 12, standard: 50, paper: 50}
  svt:
    - k: {quick: [4], standard: [2, 4, 6, 8, 10, 12, 14], paper: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]}
      trials: {quick: 5, standard: 10, paper: 50}   # failing runs are the slow ones
    - k:
        quick: [15, 17, 19, 21, 23]
        standard: &late_k [15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30]
        paper: *late_k
      trials: {quick: 15, standard: 50, paper: 50}

svls_fig2:
  settings:   # a claim's name begins with its setting's first letter
    "A: n = 100, r = 5": {n: 100, r: 5}
    "B: n = 150, r = 3": {n: 150, r: 3, unit_entries: true}
    "Caption: n = 100, r = 3": {n: 100, r: 3}
  k: [8, 10, 12, 14, 16]
  noise_std: 0.25
  max_iter: 100
  trials: {quick: 15, standard: 50, paper: 50}
  svt_trials: {quick: 5, standard: 50, paper: 50}

svls_table1: &table1
  n: 1000
  rows:   # in the order of the paper's table, which the claims are numbered by
    - {noise_ratio: 0.01, k: 62, r: 10, trials: 5}
    - {noise_ratio: 0.1, k: 62, r: 10, trials: 5}
    - {noise_ratio: 1, k: 62, r: 10, trials: 5}
    - {noise_ratio: 0.01, k: 30, r: 20, trials: {quick: 1, standard: 5, paper: 5}}
    - {noise_ratio: 0.1, k: 30, r: 20, trials: {quick: 1, standard: 5, paper: 5}}
    - {noise_ratio: 0.1, k: 220, r: 50, trials: {quick: 1, standard: 5, paper: 5}}
    - {noise_ratio: 1, k: 220, r: 50, trials: {quick: 1, standard: 5, paper: 5}}
  variants: {quick: false, standard: true, paper: true}   # the other rank rules and stops
  tol: 1e-5
  max_iter: 500

svls_fig3:
  mem_mb: 900
  n: 100
  r: 2
  grc:
    k: &fig3_k [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20]
    noise_std: &fig3_noise [0.1, 0.01, 0.001]
    trials: {quick: 10, standard: 50, paper: 50}
  ge:
    k: {quick: [6, 7, 8, 9, 10, 12, 14, 16, 18, 20], standard: *fig3_k, paper: *fig3_k}
    noise_std: {quick: [0.1], standard: *fig3_noise, paper: *fig3_noise}
    trials: {quick: 3, standard: 5, paper: 5}
  apgl_weight_per_noise: 10
  apgl_max_iter: 600

svls_fig4:
  n: 1000
  k: 100
  ranks: [2, 4, 6, 8]
  noise_std:
    quick: [0, 0.02, 0.04, 0.06, 0.08, 0.1]
    standard: &fig4_noise [0, 0.005, 0.01, 0.015, 0.02, 0.025, 0.03, 0.035, 0.04, 0.045, 0.05, 0.055, 0.06, 0.065, 0.07, 0.075, 0.08, 0.085, 0.09, 0.095, 0.1]
    paper: *fig4_noise
  reference_noise_std: [0.02, 0.1]   # where the bound and the descent are computed
  trials: {quick: 5, standard: 10, paper: 10}
