# Grids and trial counts. Any value can be given by scale, as {quick: …, standard: …, paper: …}.
# The paper scale is frozen. docs/method.md says how its trials were counted, and docs/maintaining.md how to mark a change.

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
        standard: [4, 6, 8, 9, 10, 11, 12, 13, 14, 16, 18, 20, 24, 30]
        paper: *all_k
      trials: {quick: 12, standard: 25, paper: 100}
  svt:
    - k: {quick: [4], standard: [4, 12], paper: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]}
      trials: {quick: 5, standard: 5, paper: 50}   # failing runs are the slow ones
    - k:
        quick: [15, 17, 19, 21, 23]
        standard: [15, 17, 18, 19, 20, 21, 22, 23, 25, 30]
        paper: [15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30]
      trials: {quick: 15, standard: 20, paper: 100}

svls_fig2:
  settings:   # a claim's name begins with its setting's first letter
    "Stated: n = 100, r = 3": {n: 100, r: 3}
    "A: n = 100, r = 5": {n: 100, r: 5}
    "B: n = 150, r = 3": {n: 150, r: 3, unit_entries: true}
  k: [8, 10, 12, 14, 16]
  noise_std: 0.25
  max_iter: 100
  trials: {quick: 15, standard: 50, paper: 50}
  svls_trials: {quick: 15, standard: 150, paper: 400}   # for its rate of failure
  svt_trials: {quick: 5, standard: 50, paper: 50}

svls_table1: &table1
  n: 1000
  rows:   # in the order of the paper's table, which the claims are numbered by
    - {noise_ratio: 0.01, k: 62, r: 10, trials: 5}
    - {noise_ratio: 0.1, k: 62, r: 10, trials: 5}
    - {noise_ratio: 1, k: 62, r: 10, trials: 5}
    - {noise_ratio: 0.01, k: 30, r: 20, trials: {quick: 1, standard: 5, paper: 40}}
    - {noise_ratio: 0.1, k: 30, r: 20, trials: {quick: 1, standard: 5, paper: 40}}
    - {noise_ratio: 0.1, k: 220, r: 50, trials: {quick: 1, standard: 5, paper: 5}}
    - {noise_ratio: 1, k: 220, r: 50, trials: {quick: 1, standard: 5, paper: 5}}
  svls_trials: {quick: 1, standard: 20, paper: 30}
  unstable_svt_ranks: [20]
  variants: {quick: false, standard: false, paper: true}   # the other rank rules and stops
  tol: 1e-5
  max_iter: 500

svls_fig3:
  mem_mb: 900
  n: 100
  r: 2
  grc:
    k: &fig3_k [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20]
    noise_std: &fig3_noise [0.1, 0.01, 0.001]
    trials: {quick: 10, standard: 30, paper: 100}
  ge:
    k: {quick: [6, 7, 8, 9, 10, 12, 14, 16, 18, 20], standard: [3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20], paper: *fig3_k}
    noise_std: {quick: [0.1], standard: *fig3_noise, paper: *fig3_noise}
    trials: {quick: 3, standard: 3, paper: 10}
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
  reference_noise_std: [0.02, 0.1]   # where the bound and the follow-ups are computed
  trials: {quick: 5, standard: 5, paper: 10}

svls_theorems:
  n: 100   # this, the ranks and the trials are Theorem 1's
  ranks: [1, 3, 10]
  trials: {quick: 50, standard: 200, paper: 500}
  coherent:   # Theorem 2, by what is varied. A chance of 6 / n is seen only in more than n / 2 trials.
    quick:
      n: [{n: 128, r: 2, coherence: 1, trials: 30}, {n: 512, r: 2, coherence: 1, trials: 30}]
      r: [{n: 512, r: 1, coherence: 1, trials: 30}, {n: 512, r: 4, coherence: 1, trials: 30}]
      coherence: [{n: 512, r: 2, coherence: 1, trials: 30}, {n: 512, r: 2, coherence: 4, trials: 30}]
    standard: &coherent
      n:
        - {n: 128, r: 2, coherence: 1, trials: {quick: 30, standard: 1200, paper: 4000}}
        - {n: 512, r: 2, coherence: 1, trials: {quick: 30, standard: 1200, paper: 6000}}
        - {n: 2048, r: 2, coherence: 1, trials: {quick: 30, standard: 3600, paper: 16000}}
      r:
        - {n: 512, r: 1, coherence: 1, trials: {quick: 30, standard: 600, paper: 1000}}
        - {n: 512, r: 4, coherence: 1, trials: &few {quick: 30, standard: 300, paper: 600}}
        - {n: 512, r: 16, coherence: 1, trials: *few}
      coherence:
        - {n: 512, r: 2, coherence: 1, trials: *few}
        - {n: 512, r: 2, coherence: 4, trials: *few}
        - {n: 512, r: 2, coherence: 16, trials: *few}
    paper: *coherent
  k_over_r_log_n: [0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 15, 20]   # where its curves are drawn
  bound:   # Theorem 3 needs k ≥ max(4r, 40)
    base: {n: 640, r: 4, k: 64}
    sweeps:
      n: [100, 400, 1600]
      r: [1, 4, 16]
      k: [40, 160, 640]
    noise_std: 0.01
    other_noises: [heavy tails, one offset, another matrix]
    trials: {quick: 3, standard: 10, paper: 30}
  example_n: 30

svls_unobserved:
  <<: *table1
  variants: false

svls_scaling_n:
  r: 3
  k: 20
  sizes: {quick: [10, 50, 1000], standard: &sizes [10, 20, 50, 100, 200, 500, 1000], paper: *sizes}
  noise_std: [0.01, 0.1]
  trials: {quick: 50, standard: 200, paper: 200}   # the authors ran 100

svls_scaling_all:
  n_per_rank: 20
  k_per_rank: 4
  ranks:
    - {r: [1], trials: {quick: 50, standard: 1000, paper: 2000}}
    - {r: [2], trials: {quick: 50, standard: 200, paper: 500}}
    - {r: [5, 10], trials: {quick: 10, standard: 50, paper: 100}}
    - {r: {quick: [20], standard: [20, 50, 100], paper: [20, 30, 50, 75, 100]}, trials: {quick: 3, standard: 5, paper: 20}}
  noise_std: [0.01, 0.1]

svls_projection:
  n: 1000
  r: 10
  k: {quick: [12, 20], standard: [12, 20], paper: [11, 12, 14, 16, 20]}
  noise_std: 0.05
  trials: {quick: 50, standard: 50, paper: 400}

svls_rank:
  n: 400
  ranks: {quick: [7], standard: [7, 15], paper: [7, 15]}
  k: {quick: [5, 10, 15, 20], standard: &rank_k [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60], paper: *rank_k}
  noise_std: 0.25
  elbow_trials: {quick: 20, standard: 100, paper: 200}
  optspace_trials: {quick: 5, standard: 10, paper: 200}
