name: "Wagner and Zuk: SVLS"
citation: >-
  A. Wagner and O. Zuk, "Low-Rank Matrix Recovery from Row-and-Column Affine Measurements", ICML 2015.
main_figure: svls_fig4
question: >-
  Wagner and Zuk's method, SVLS, rebuilds a matrix from a few whole rows and columns, where its rivals SVT and OptSpace take
  scattered entries.
summary: >-
  Most methods rebuild a matrix from entries at random places. This paper measures whole rows and columns instead, or
  random combinations of them. Its algorithm, SVLS, takes the column space from a singular value decomposition of the
  measured columns, and fits the measured rows within that space by least squares. It needs no iteration.

terms:
  OptSpace, SVT and APGL: >-
    The paper's rivals. OptSpace fits a matrix of a given rank to the entries. SVT and APGL look for a fit whose
    singular values have a small sum.
  Degrees of freedom: >-
    The number of values that it takes to write down a matrix. An n × n matrix of rank r has r(2n − r), and no method
    can do with fewer measurements.
  Coherence: >-
    How unevenly a matrix is spread over its rows and columns. It is 1 if all carry an equal part, and μ if one row in μ
    carries everything.
  Elbow rule: >-
    It estimates the rank as the place of the largest ratio between one singular value and the next.
  Cramér-Rao bound: >-
    The least mean squared error that any unbiased estimator can have on the given noisy measurements.
