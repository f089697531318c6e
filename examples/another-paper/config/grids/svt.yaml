svt_noise:
  n: 1000
  r: 10
  oversampling: 6   # entries for each degree of freedom
  noise_ratios: [0.01, 0.1, 1]
  trials: {quick: 3, standard: 5, paper: 10}
