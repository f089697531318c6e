# Grids and trial counts. Any value can be given by scale, as {quick: …, standard: …, paper: …}.
# The paper scale is frozen. docs/method.md says how its trials were counted, and docs/maintaining.md how to mark a change.

baselines:
  mem_mb: 800
  svt:   # in the order of the published curves, so the cases that the smaller scales leave out come last
    quick: &cheap_svt
      - &svt_1 {n: 1000, r: 10, oversampling: 6, noise_ratio: 0}
      - &svt_2 {n: 1000, r: 10, oversampling: 6, noise_ratio: 0.01}
      - &svt_3 {n: 1000, r: 10, oversampling: 6, noise_ratio: 0.1}
      - &svt_4 {n: 1000, r: 10, oversampling: 6, noise_ratio: 1}
    standard: *cheap_svt
    paper:
      - *svt_1
      - *svt_2
      - *svt_3
      - *svt_4
      - {n: 1000, r: 50, oversampling: 4, noise_ratio: 0}
      - {n: 5000, r: 10, oversampling: 6, noise_ratio: 0}
  optspace:
    - {n: 1000, r: 10, epsilon: 120, noise_ratio: 0.01}
    - {n: 1000, r: 10, epsilon: 120, noise_ratio: 0.1}
    - {n: 1000, r: 10, epsilon: 120, noise_ratio: 1}
    - {n: 1000, r: 10, epsilon: 120, noise_ratio: 0}
    - {n: 1000, r: 10, epsilon: 50, noise_ratio: 0}
  apgl_sizes: {quick: [100, 200, 500], standard: [100, 200, 500], paper: [100, 200, 500, 1000]}
  alm:
    quick: &cheap_alm
      - &alm_1 {n: 500, error_rate: 0.05}
      - &alm_2 {n: 500, error_rate: 0.1}
    standard: *cheap_alm
    paper: [*alm_1, *alm_2, {n: 1000, error_rate: 0.05}, {n: 1000, error_rate: 0.1}]
  trials: 5
  svt_trials: {quick: 5, standard: 5, paper: 20}
  apgl_trials: {quick: 8, standard: 8, paper: 20}

comparison:
  n: 100
  r: 3
  base: {oversampling: 7, noise_ratio: 0.01, error_rate: 0, condition: 1}
  sweeps:
    oversampling: {quick: [3, 7], standard: &oversampling [2, 3, 4, 7, 12], paper: *oversampling}
    noise_ratio: {quick: [0.01, 1], standard: &noise [0.001, 0.01, 0.1, 0.3, 1], paper: *noise}
    error_rate: {quick: [0, 0.1, 0.3], standard: &outliers [0, 0.02, 0.1, 0.2, 0.3], paper: *outliers}
    condition: {quick: [1, 100], standard: &condition [1, 3, 10, 30, 100], paper: *condition}
  trials: {quick: 1, standard: 1, paper: 15}
  claim_trials: {quick: 7, standard: 7, paper: 50}   # fewer miss a rare failure of AOP

few_entries:
  n: 1000
  r: 5
  conditions: [10, 100000]
  oversampling: {quick: [1.1, 1.3, 2], standard: &few [1.05, 1.1, 1.2, 1.3, 1.4, 1.5, 2, 2.5, 3], paper: *few}
  trials: {quick: 1, standard: 1, paper: 10}
  claim_trials: {quick: 5, standard: 5, paper: 50}

phase_diagram:   # docs/extending.md explains the keys
  n: 100
  matrix: null
  ranks: {quick: [2, 6, 10], standard: [2, 6, 10, 14, 18], paper: [2, 4, 6, 8, 10, 12, 14, 16, 18, 20]}
  densities:
    quick: [0.2, 0.4, 0.6, 0.8]
    standard: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]
    paper: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8]
  noise_ratio: 0
  error_rate: 0
  methods: [complete, optspace, svt]
  recovered_below: 0.001
  trials: {quick: 1, standard: 2, paper: 4}

convergence:
  n: 150
  r: 3
  oversampling: 8
  conditions: [1, 5, 20]
  noise_ratios: [0, 0.01]
  target: 0.001
  trials: {quick: 5, standard: 5, paper: 15}
