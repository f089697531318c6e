"""All that it takes to write an experiment. docs/papers.md shows how."""

from lrrepro.experiment import intervals
from lrrepro.experiment.definition import Analysis, CurveSource, Experiment, RankGiven, Rivals, Setup, SolverSlot
from lrrepro.experiment.estimate import Estimate, geometric_mean, largest, smallest
from lrrepro.experiment.figures import Cell, Figure, Line, Panel, Plot, Printed, Table, at_settings
from lrrepro.experiment.grouping import along, paired, split
from lrrepro.experiment.handover import Handover
from lrrepro.experiment.published import Curve, Published
from lrrepro.experiment.schema import Count, Fraction, NonNegative, Positive, SensedSize, Size, Some, Strict
from lrrepro.experiment.step_log import StepLog
from lrrepro.trials.success_curve import BOUNDARY_RATE, SuccessCurve, joint_draws
from lrrepro.trials.timing import timed
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Batch, Search, Work
