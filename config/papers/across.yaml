name: "Across the papers"
is_own_work: true
citation: >-
  The baselines that the four papers compare with, and all solvers side by side.
summary: >-
  These five experiments belong to no single paper. One helps you to choose a solver for your own data, and one sets
  ours beside the best published ones. The phase diagram maps what each solver recovers, in a set-up that you can choose.
  Another follows the solvers from step to step, and one checks that the rivals which we wrote
  are as strong as the published ones.
