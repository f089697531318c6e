"""Figure 5: SGMCA against adaptive outlier pursuit at rank 15."""

from lrrepro.papers.sgmca.against_aop import experiment

EXPERIMENT = experiment(figure=5, rank=15)
