name: "Cai, Candès and Shen: SVT"
citation: J.-F. Cai, E. J. Candès and Z. Shen, "A Singular Value Thresholding Algorithm for Matrix Completion", 2010.
