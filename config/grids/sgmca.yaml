# Grids and trial counts. Any value can be given by scale, as {quick: …, standard: …, paper: …}.
# The paper scale is frozen. docs/method.md says how its trials were counted, and docs/maintaining.md how to mark a change.
# A search for a boundary takes 8 + 2 × `trials` trials, on levels four times as fine as the steps given here.

sgmca_fig1:
  r: 15
  lam: 100
  max_rank: 100
  sizes: {quick: [128], standard: [128, 512, 1024], paper: [128, 512, 1024]}
  first_growth_sizes: {quick: [128], standard: [128, 512], paper: [128, 512]}
  densities: {quick: [0.8], standard: [0.2, 0.4, 0.8], paper: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]}
  error_rate_step: 0.02
  trials: {quick: 2, standard: 2, paper: 10}
  survey:   # an even grid for the claim about five rounds
    error_rates: [0.1, 0.3, 0.5, 0.7, 0.9]
    trials: 1

sgmca_fig2:
  <<: &against_size
    mem_mb: 1200
    r: 2
    lam: 100
    max_rank: 100
    sizes: {quick: [100], standard: [100, 200, 500, 1000, 3000], paper: [100, 200, 300, 500, 1000, 1500, 2000, 3000]}
    first_growth_sizes: {quick: [100], standard: [100, 200], paper: [100, 200, 300, 500, 1000]}
    convex_sizes: {quick: [100], standard: [100, 200], paper: [100, 200, 500]}
    convex_growth: 1.05
    level_ratio: 0.93   # each level leaves this share of the last one's clean entries
    trials: 10
    trials_at_size: {quick: {}, standard: {500: 2, 1000: 1, 3000: 1}, paper: {}}   # large ones are slow
    varied_size: 200
    other_weights: {quick: [], standard: [1, 10], paper: [1, 10]}
  density: 0.9
  convex_factors: {quick: [], standard: [], paper: [0.7, 1.4]}   # of the theory's weight

sgmca_fig3:
  <<: *against_size
  trials: {quick: 3, standard: 4, paper: 24}
  trials_at_size: {quick: {}, standard: {500: 2, 1000: 2, 3000: 2}, paper: {3000: 80}}   # the paper prints a number at 3000
  error_rate: 0.1
  convex_factors: {quick: [], standard: [], paper: [0.7, 1.4]}
  without_follow_ups: {quick: [], standard: [500, 1000, 3000], paper: [1500, 2000, 3000]}
  fewest_per_row: 15   # the lowest level of the search

sgmca_fig4:
  <<: &against_aop
    n: 512
    weights: [0.02, 0.2]
    readings: {quick: [truncated, shrunk], standard: [truncated, shrunk], paper: [truncated, shrunk, first growth]}
    error_rate_step: 0.02
    aop_rounds: 50
    trials: &fewer_if_quick {quick: 3, standard: 4, paper: 10}
  r: 5
  densities:
    quick: [0.15]
    standard: [0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9]
    paper: [0.1, 0.125, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]
  low_density_trials: {quick: 1, standard: 4, paper: 70}
  without_errors:
    densities: {quick: [0.1, 0.2], standard: &cliff [0.1, 0.125, 0.15, 0.175, 0.2, 0.225, 0.25], paper: *cliff}
    slow_growth: 1.05
    trials: {quick: 3, standard: 5, paper: 30}
  variations:
    "SGMCA, λ = 0.2, truncated, slow growth":
      solver: sgmca
      options: {lam: 0.2, shrink: false, growth: 1.05}
      densities: {quick: [], standard: [], paper: [0.1, 0.125, 0.15]}
    "AOP, 300 rounds":
      solver: aop
      options: {max_rounds: 300}
      densities: {quick: [], standard: [], paper: [0.15, 0.5, 0.9]}

sgmca_fig5:
  <<: *against_aop
  trials: &fewest_if_quick {quick: 1, standard: 4, paper: 10}
  gain_trials: &for_the_mean_gain   # AOP's boundary is the less certain one
    sgmca: {quick: 1, standard: 4, paper: 40}
    aop: {quick: 1, standard: 4, paper: 108}
  r: 15
  weights: &few_weights {quick: [0.02], standard: [0.02], paper: [0.02, 0.2]}
  densities: {quick: [0.5], standard: &five [0.2, 0.3, 0.5, 0.7, 0.9], paper: &tenths [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]}

sgmca_fig6:
  <<: *against_aop
  trials: *fewest_if_quick
  gain_trials: *for_the_mean_gain
  r: 25
  weights: *few_weights
  densities: {quick: [0.5], standard: *five, paper: *tenths}

sgmca_weight:
  n: 128
  r: 5
  density: 0.7
  error_rates: {quick: [0.1, 0.4], standard: &rates [0.1, 0.2, 0.3, 0.4, 0.5], paper: *rates}
  weights: [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 10, 100]
  trials: {quick: 3, standard: 3, paper: 160}

sgmca_speedups:
  n: 200
  settings:
    quick:
      - &rank_2 {r: 2, density: 0.9, errors: additive, lam: 100, fixed_rank: false, timed_error_rate: 0.7}
    standard: &settings
      - *rank_2
      - {r: 10, density: 0.5, errors: additive, lam: 100, fixed_rank: false, timed_error_rate: 0.35}
      - {r: 5, density: 0.7, errors: uniform, lam: 0.2, fixed_rank: true, timed_error_rate: 0.4}
      - {r: 5, density: 0.7, errors: uniform, lam: null, fixed_rank: true, timed_error_rate: 0.25}
    paper: *settings
  all_variants: {quick: false, standard: false, paper: true}
  error_rate_step: 0.02
  trials: *fewer_if_quick
