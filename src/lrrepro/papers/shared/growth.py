"""A theorem that promises some constant is tested by measuring the constant, which must not grow."""

from collections.abc import Mapping
from itertools import combinations

from lrrepro.experiment import Estimate, largest


def greatest_growth(constants: Mapping[int, Estimate]) -> Estimate:
    """The greatest ratio of the constant at one size or rank to that at any smaller one."""
    return largest(constants[larger].over(constants[smaller]) for smaller, larger in combinations(sorted(constants), 2))


def listed(constants: Mapping[int, Estimate], symbol: str) -> str:
    """For a claim's remark, as in "0.5 at n = 100, 0.6 at n = 400"."""
    return ", ".join(f"{constants[x].value:.2f} at {symbol} = {x:g}" for x in sorted(constants))
