"""Hand the estimate after each step to the user's `callback`.

A solver may fit several times, at other ranks or on a rescaled copy of the data. So the callback is kept beside the
call stack, where every loop can reach it, and the steps of all those fits are numbered in one series.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored

Callback = Callable[[int, tuple[Array, Array]], object]
Conversion = Callable[[Factored], Factored]

_SAME = 1e-5  # a relative distance between two estimates


@dataclass
class _Reporter:
    """`conversions` lead from the innermost fit's estimate to the user's matrix. None stands for no such way."""

    callback: Callback
    shape: tuple[int, int]
    unit: float
    conversions: list[Conversion | None] = field(default_factory=list)
    steps: int = 0
    last: Factored | None = None

    def report(self, estimate: Factored) -> None:
        for convert in reversed(self.conversions):
            if convert is None:
                return
            estimate = convert(estimate)
        if (len(estimate.left), len(estimate.right)) == self.shape:  # A fit to a sample of the rows has fewer.
            self.steps += 1
            self.last = Factored(estimate.left.copy(), estimate.right.copy())
            with reporting_to(None, self.shape, self.unit):  # The callback may call a solver itself.
                self.callback(self.steps, (self.unit * estimate.left, estimate.right.copy()))


_reporter: ContextVar[_Reporter | None] = ContextVar("reporter", default=None)


@contextmanager
def reporting_to(callback: Callback | None, shape: tuple[int, int], unit: float) -> Iterator[None]:
    """Report the steps of one solver's call, whose estimates are the user's matrix over `unit`."""
    if not (callback is None or callable(callback)):
        raise InputError(f"callback must be a function of the step and the estimate, not {type(callback).__name__}")
    token = _reporter.set(None if callback is None else _Reporter(callback, shape, unit))
    try:
        yield
    finally:
        _reporter.reset(token)


@contextmanager
def reporting_as(conversion: Conversion | None) -> Iterator[None]:
    """Convert the estimates of a fit to altered data. With None, its steps go unreported."""
    conversions = reporter.conversions if (reporter := _reporter.get()) else []
    conversions.append(conversion)
    try:
        yield
    finally:
        conversions.pop()


def has_callback() -> bool:
    return _reporter.get() is not None


def report_step(estimate: Factored) -> None:
    if reporter := _reporter.get():
        reporter.report(estimate)


def report_answer(estimate: Factored) -> None:
    """The answer may come from an earlier fit or from an unreported one. It then counts as one more step."""
    if (reporter := _reporter.get()) and not (reporter.last and _are_the_same(reporter.last, estimate)):
        reporter.report(estimate)


def _are_the_same(first: Factored, second: Factored) -> bool:
    return first.distance(second) <= _SAME * second.norm()
