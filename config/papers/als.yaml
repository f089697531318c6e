name: "Zachariah et al.: structured ALS"
citation: >-
  D. Zachariah, M. Sundin, M. Jansson and S. Chatterjee, "Alternating Least-Squares for Low-Rank Matrix Reconstruction",
  arXiv 1206.2493, 2012.
main_figure: als_fig1
question: >-
  Zachariah and colleagues make alternating least squares (ALS) use known structure, such as symmetry, to resist noise.
summary: >-
  Here each measurement is a noisy weighted sum of all the entries. Alternating least squares (ALS) writes the matrix as
  a product of two thin factors, and solves for one of them at a time. The paper adds a projection on the matrix's known
  structure after each step, and compares the error with the least that is possible.

terms:
  Hankel matrix: >-
    A matrix that is constant along each anti-diagonal, as in the response of a linear system.
  Positive semidefinite matrix: >-
    A symmetric matrix without negative eigenvalues, such as a covariance. We shorten it to p.s.d.
  SMNR and SRER: >-
    The signal over the noise of the measurements, and the signal over the error of the estimate. Both are ratios of
    squares, in decibels (dB).
  Bias: >-
    The part of the error that stays the same when the noise is drawn again.
  Cramér-Rao bound: >-
    The least mean squared error that any unbiased estimator can have on the given noisy measurements.

findings:
  - kind: misprint
    text: The middle block of P in bound (5) should be V₀ ⊗ U₀.
  - kind: omitted
    text: >-
      The Hankel generator cuts a Gaussian matrix to rank r before Prony's fit, and gives badly conditioned matrices.
      The authors' routines stop when a sweep gains less than 1%, and set the noise from each matrix.
