"""Users' own solvers, as guests in our experiments.

A guest takes a seat: it meets the problems of one of our series, its host, and is summarised as the host is. No claim
sees its trials.
"""

import inspect
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pydantic import Field, JsonValue

from lrrepro.claims.published import Published
from lrrepro.errors import InputError
from lrrepro.papers.experiment import Experiment, Measurements, Seat, Setup, split
from lrrepro.papers.guest_trial import run_guest
from lrrepro.papers.scripts import import_script
from lrrepro.schema import Strict
from lrrepro.trials.digest import code_digest
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Work

_SLOWER = 5  # A guess at a guest's time over its host's; it only sizes the jobs.
_ARGUMENTS = {
    "entries": ("data", "rank"),
    "rows and columns": ("a_rows", "b_rows", "a_cols", "b_cols", "rank"),
    "operator": ("a", "y", "shape", "rank"),
}


class Guest(Strict):
    """An entry under `solvers` in config.yaml. docs/extending.md explains the keys."""

    function: str
    measurements: Measurements
    robust: bool = False
    sparse: bool = False
    options: dict[str, JsonValue] = Field(default_factory=dict)
    only: str | list[str] | None = None

    def check(self, folder: Path) -> None:
        """Import it, and fail before any job starts."""
        if not re.fullmatch(r"\w[\w.]*:\w+", self.function):
            raise InputError(f"write function as module:function, such as mine:solve, not {self.function!r}")
        module, name = self.function.split(":")
        try:
            function: Callable[..., Any] = getattr(import_script(module, folder), name)
            self.code()
        except Exception as error:
            raise InputError(f"cannot load {self.function}: {type(error).__name__}: {error}") from None
        try:
            inspect.signature(function).bind(*_ARGUMENTS[self.measurements], **self.options)
        except TypeError as error:
            call = ", ".join([*_ARGUMENTS[self.measurements], *(f"{option}=…" for option in self.options)])
            raise InputError(f"cannot call {name}({call}): {error}") from None

    def code(self) -> str:
        module, name = self.function.split(":")
        return code_digest(module, name, with_neighbours=True)

    def seat_in(self, experiment: Experiment[Any]) -> Seat | None:
        fitting = (seat for seat in experiment.seats if seat.measurements == self.measurements)
        return next((seat for seat in fitting if self.robust or not seat.corrupted), None)


def admit(guests: Mapping[str, Guest], folder: Path) -> None:
    """Check the guests, whose modules may lie in the run's `folder`."""
    for name, guest in guests.items():
        try:
            guest.check(folder)
        except InputError as error:
            raise InputError(f"solvers.{name}: {error}") from None


def unusable_answers(trials: pd.DataFrame) -> list[str]:
    """A sentence for each guest whose answers held NaN or infinity."""
    return [
        f"{name}: {np.sum(~runs.finite)} of {len(runs)} answers were not finite, and count as the zero matrix."
        for name, runs in split(trials, "guest")
        if not runs.finite.all()
    ]


def guest_plan(experiment: Experiment[Any], setup: Setup, guests: Mapping[str, Guest]) -> Iterator[Work]:
    for name, guest in guests.items():
        if seat := guest.seat_in(experiment):
            call = guest.model_dump(include={"function", "measurements", "sparse", "options"}) | {"code": guest.code()}
            for work in experiment.plan(setup):
                if work.labels.get("series") == seat.host:
                    method = Call(run_guest, **call, **{key: work.method.arguments[key] for key in seat.carried})
                    labels = work.labels | {"guest": name}
                    yield replace(work, method=method, labels=labels, seconds=_SLOWER * max(work.seconds, 0.01))


def guest_points(
    experiment: Experiment[Any],
    setup: Setup,
    published: Published,
    ours: pd.DataFrame,
    theirs: pd.DataFrame,
    seat: Seat,
) -> list[dict[str, Any]]:
    """One guest's points. The experiment analyses its trials in the place of the host's."""
    name = theirs.guest.iloc[0]
    trials = pd.concat([ours[ours.series != seat.host], theirs], ignore_index=True)
    with np.errstate(all="ignore"):  # The claims of this analysis, which may divide by zero, are thrown away.
        points = experiment.analyse(trials, setup, published).points
    if any(point["series"] == name for point in points):
        name = f"{name} (yours)"
    labelled = ((point, seat.label(point, name)) for point in points)
    return [point | {"series": label} for point, label in labelled if label]
