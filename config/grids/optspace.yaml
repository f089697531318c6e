# Grids and trial counts. Any value can be given by scale, as {quick: …, standard: …, paper: …}.

optspace_fig1:
  n: 10000
  sigma: [1, 1.1, 1.2]
  fewest_per_row: 16
  distributions: [signs, uniform, gaussian]   # the first one carries the claims
  histogram_values: {quick: 40, standard: 300, paper: 300}
  trials: {quick: 5, standard: 40, paper: 100}   # the paper shows one
