"""Figure 6: SGMCA against adaptive outlier pursuit at rank 25."""

from lrrepro.papers.sgmca.against_aop import experiment

EXPERIMENT = experiment(figure=6, rank=25)
