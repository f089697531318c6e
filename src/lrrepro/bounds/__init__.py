"""Lower bounds on the error of any unbiased estimator."""
