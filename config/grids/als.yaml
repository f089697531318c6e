# Grids and trial counts. Any value can be given by scale, as {quick: …, standard: …, paper: …}.
# The paper scale is frozen. docs/method.md says how its trials were counted, and docs/maintaining.md how to mark a change.
# The points that claims rest on get more runs than the rest of a curve. At the paper scale, `runs_at` gives the paper's
# 500 to the points of the authors' surviving scripts.

als_fig1:
  mem_mb: 800
  n: 100
  r: 3
  rho: 0.3
  smnr_db:
    quick: [10, 20]
    standard: &smnr [0, 2.5, 5, 7.5, 10, 12.5, 15, 17.5, 20]
    paper: *smnr
  runs: {quick: 3, standard: 10, paper: 50}
  runs_at: {quick: {}, standard: {}, paper: {0: 500, 5: 500, 10: 500, 15: 500, 20: 500}}
  gap_runs:   # a Hankel error has only 6 degrees of freedom, so its mean needs many runs
    hankel: {quick: 12, standard: 200, paper: 500}
    psd: {quick: 10, standard: 40, paper: 500}
  bias_runs: {quick: 1, standard: 4, paper: 40}   # the share of bias has a heavy tail
  hankel_bias_runs: {quick: 1, standard: 4, paper: 500}
  last_point_runs:   # and at the first point
    hankel: {quick: 3, standard: 50, paper: 500}
    psd: {quick: 3, standard: 10, paper: 500}

als_fig2:
  mem_mb: 1000
  n: 100
  r: 3
  rho:
    quick: [0.05, 0.15]
    standard: &rho [0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5]
    paper: *rho
  smnr_db: 10
  runs: {quick: 2, standard: 4, paper: 50}
  runs_at: {quick: {}, standard: {0.1: 20, 0.15: 10, 0.2: 10, 0.3: 10, 0.4: 10, 0.5: 10}, paper: {0.1: 500, 0.15: 500, 0.2: 500, 0.3: 500, 0.4: 500, 0.5: 500}}
  last_point_runs:
    hankel: {quick: 3, standard: 40, paper: 500}
    psd: {quick: 3, standard: 10, paper: 500}

als_rank:
  mem_mb: 800
  n: 100
  ranks: {quick: [1, 3], standard: [1, 2, 3, 5, 10], paper: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}
  rho: 0.3
  smnr_db: 10
  runs: {quick: 3, standard: 3, paper: 20}

als_applications:
  n: 30
  rho: {quick: [0.3, 0.5], standard: [0.3, 0.5, 0.7], paper: [0.15, 0.2, 0.3, 0.4, 0.5, 0.7]}
  trials: {quick: 6, standard: 6, paper: 30}

als_efficient:
  mem_mb: 800
  n: 100
  r: 3
  rho: 0.3
  smnr_db: {quick: [10], standard: [0, 10, 20], paper: [0, 5, 10, 15, 20]}
  runs: {quick: 3, standard: 3, paper: 20}
  gap_runs:
    hankel: {quick: 8, standard: 20, paper: 200}
    psd: {quick: 4, standard: 8, paper: 50}
    toeplitz: {quick: 3, standard: 10, paper: 200}
