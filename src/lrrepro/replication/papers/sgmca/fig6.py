"""Figure 6: SGMCA against adaptive outlier pursuit at rank 25."""

from lrrepro.replication.papers.sgmca.against_aop import experiment
from lrrepro.replication.papers.sgmca.wording import RESTORED

EXPERIMENT = experiment(figure=6, rank=25, about_the_grid=RESTORED.format("nine densities to five"))
