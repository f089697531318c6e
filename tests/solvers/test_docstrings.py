import doctest
import importlib

import pytest

import lrrepro as lr


@pytest.mark.parametrize("name", [name for name in lr.__all__ if name.islower()] + ["LowRankImputer"])
def test_the_example_in_a_docstring_runs(name):
    public = getattr(lr, name)
    example = doctest.DocTestFinder().find(public, module=importlib.import_module(public.__module__), globs={})[0]
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed
