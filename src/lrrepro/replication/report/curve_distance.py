"""How far our curve lies from the points that a user has read off the paper's figure."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from lrrepro.experiment.estimate import Estimate, format_interval, format_number
from lrrepro.experiment.figures import Panel
from lrrepro.experiment.published import Curve
from lrrepro.linalg.arrays import Array
from lrrepro.replication.report.traces import Points

_READING_SLACK = 0.01  # A point that misses an end of our curve by this share of its length counts as lying at it.


@dataclass(frozen=True)
class CurveDistance:
    """`mean` is that of ours minus theirs, or on a logarithmic axis the geometric mean of ours over theirs.

    Its interval averages the ends of our points' intervals, so it covers however those points are correlated.
    """

    mean: Estimate
    is_ratio: bool
    compared: int
    given: int
    farthest_x: float
    ours_there: float
    theirs_there: float

    def __str__(self) -> str:
        mean = format_number(self.mean.value)
        size = f"ours is {mean} times yours" if self.is_ratio else f"ours minus yours is {mean}"
        interval = format_interval(self.mean.low, self.mean.high)
        where = f"On average over your {self.given} points" if self.given > 1 else "At your one point"
        if self.compared < self.given:
            where = f"Our curve spans {self.compared} of your {self.given} points. On average there"
        sentence = f"{where}, {size} ({interval})."
        if self.compared == 1:
            return sentence
        x, ours, theirs = map(format_number, (self.farthest_x, self.ours_there, self.theirs_there))
        return f"{sentence} The gap is widest at {x}, where ours is {ours} and yours {theirs}."


def curve_distance(points: Points, theirs: Curve, axes: Panel) -> CurveDistance | None:
    """Our points are joined by lines, as the figure shows them. There is no distance where the two do not overlap."""
    ours = pd.DataFrame(points, columns=["x", "y", "low", "high", "trials"], dtype=float)
    x = _on_axis(ours.x, axes.x_log)
    y = _on_axis(ours.y, axes.y_log)
    is_drawn = np.isfinite(x) & np.isfinite(y)
    if not is_drawn.any():
        return None
    ours, x, y = ours[is_drawn], x[is_drawn], y[is_drawn]

    their_x = _on_axis(theirs.x, axes.x_log)
    slack = _READING_SLACK * (np.ptp(x) or abs(x[0]))
    spanned = np.flatnonzero((x[0] - slack <= their_x) & (their_x <= x[-1] + slack))
    if not len(spanned):
        return None
    their_x = their_x[spanned]
    their_y = _on_axis(theirs.y, axes.y_log)[spanned]

    # What each of our points weighs in the mean of the interpolated values.
    weights = np.array([np.interp(their_x, x, unit).mean() for unit in np.eye(len(x))])
    used = weights > 0
    value, low, high = (
        float(weights[used] @ _on_axis(ours[column][used], axes.y_log) - their_y.mean())
        for column in ("y", "low", "high")
    )
    mean = Estimate(value, low, high, int(ours.trials[used].min()))

    our_y = np.interp(their_x, x, y)
    farthest = np.abs(our_y - their_y).argmax()
    return CurveDistance(
        mean=mean.mapped(np.exp) if axes.y_log else mean,
        is_ratio=axes.y_log,
        compared=len(spanned),
        given=len(theirs.x),
        farthest_x=theirs.x[spanned[farthest]],
        ours_there=float(np.exp(our_y[farthest]) if axes.y_log else our_y[farthest]),
        theirs_there=theirs.y[spanned[farthest]],
    )


def _on_axis(values: pd.Series | list[float], is_log: bool) -> Array:
    array = np.asarray(values, dtype=float)
    with np.errstate(divide="ignore"):
        return np.log(np.maximum(array, 0)) if is_log else array
