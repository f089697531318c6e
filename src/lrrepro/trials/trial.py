"""A trial: one method on one random problem."""

import hashlib
import json
import platform
from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.metadata import version
from typing import Any, Self

import numpy as np

from lrrepro.errors import InputError
from lrrepro.trials.digest import code_digest, require_unedited

_NUDGE = 1e-7  # about the rounding error of single precision, which some solvers use


def fingerprint(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:32]


def call_text(name: str, arguments: dict[str, Any]) -> str:
    """The text says what a call asks, and leaves out the code that answers it."""
    listed = (f"{key}={json.dumps(value, sort_keys=True)}" for key, value in sorted(arguments.items()))
    return f"{name}({', '.join(listed)})"


class Call:
    """A module-level function and its keyword arguments, which must be plain JSON values.

    A problem is called as function(rng, **arguments), and a method as function(problem, **arguments).
    """

    def __init__(self, function: Callable[..., Any], /, **arguments: Any) -> None:
        if not getattr(function, "__qualname__", "").isidentifier():  # The digest could not find its code.
            raise InputError(f"a problem or a method must be a function at the top of a module, not {function!r}")
        self.function = function
        self.arguments = arguments

    def __call__(self, first: Any) -> Any:
        return self.function(first, **self.arguments)

    def replacing(self, **arguments: Any) -> Self:
        changed = copy(self)
        changed.arguments = self.arguments | arguments
        for cached in "text", "description", "key":
            vars(changed).pop(cached, None)
        return changed

    def require_unedited(self) -> None:
        """A user's solver is an argument of its method, and is named there as module:function."""
        require_unedited(self.function.__module__, self.function.__name__)
        if "function" in self.arguments and "code" in self.arguments:
            require_unedited(*self.arguments["function"].split(":"))

    @cached_property
    def text(self) -> str:
        return call_text(self.function.__name__, self.arguments)

    @cached_property
    def description(self) -> dict[str, Any]:
        name = self.function.__name__
        return {
            "name": name,
            "arguments": self.arguments,
            "code": code_digest(self.function.__module__, name),
        }

    @cached_property
    def key(self) -> str:
        return fingerprint(self.description)


@dataclass(frozen=True)
class Trial:
    problem: Call
    method: Call
    number: int
    seed: int

    @property
    def description(self) -> dict[str, Any]:
        calls = {"problem": self.problem.description, "method": self.method.description}
        return {**calls, "number": self.number, "seed": self.seed}

    @cached_property
    def key(self) -> str:
        return fingerprint(self.description)

    def draw(self, nudge: int = 0) -> Any:
        """The random stream ignores the method and the code, so that all methods meet the same problem.

        Each `nudge` from 1 on gives a copy of the problem that differs from it in the last digits.
        """
        name = self.problem.function.__name__
        entropy = fingerprint([self.seed, name, self.problem.arguments, self.number])
        bits = np.random.SFC64(int(entropy, 16))
        return self.problem(_NudgedGenerator(bits, nudge) if nudge else np.random.Generator(bits))


class _NudgedGenerator(np.random.Generator):
    """A generator whose first normal numbers are off in the last digits. A method may take a seed from later ones."""

    def __init__(self, bits: np.random.BitGenerator, nudge: int) -> None:
        super().__init__(bits)
        self._jitter: np.random.Generator | None = np.random.default_rng(nudge)

    def standard_normal(self, *arguments: Any, **options: Any) -> Any:
        values = super().standard_normal(*arguments, **options)
        if self._jitter:
            values *= 1 + _NUDGE * self._jitter.standard_normal(np.shape(values))
            self._jitter = None
        return values


@cache
def installed_versions() -> dict[str, str]:
    return {"Python": platform.python_version()} | {name: version(name) for name in ("numpy", "scipy", "numba")}


def versions_text(versions: Mapping[str, str] | None) -> str:
    """The first release stored none."""
    return ", ".join(map(" ".join, versions.items())) if versions else "versions that were not recorded"
