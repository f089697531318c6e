"""Figure 5: SGMCA against adaptive outlier pursuit at rank 15."""

from lrrepro.replication.papers.sgmca.against_aop import experiment
from lrrepro.replication.papers.sgmca.wording import RESTORED

EXPERIMENT = experiment(figure=5, rank=15, about_the_grid=RESTORED.format("nine densities to five"))
