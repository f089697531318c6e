# In a copy of this folder, run: lrrepro run pdf --config scale=quick
only: convergence

solvers:
  ScaledGD:
    function: gradient:scaled_gd
    measurements: entries
    sweep: {step: [0.25, 0.5, 0.75]}   # The last is too long for some problems, and the run warns of that.
    rivals: [optspace, complete]
  Gradient descent:
    function: gradient:plain_gd
    measurements: entries
    options: {step: 0.5, max_steps: 10000}
    rivals: [optspace, complete]
  GNMR:
    function: gnmr:gnmr
    measurements: entries
    rivals: [optspace, complete]
