"""Figure 4: SGMCA against adaptive outlier pursuit at rank 5."""

from lrrepro.replication.papers.sgmca.against_aop import experiment
from lrrepro.replication.papers.sgmca.wording import RESTORED

EXPERIMENT = experiment(figure=4, rank=5, about_the_grid=RESTORED.format("twelve densities to seven"))
