"""Figure 4: SGMCA against adaptive outlier pursuit at rank 5."""

from lrrepro.papers.sgmca.against_aop import experiment

EXPERIMENT = experiment(figure=4, rank=5)
