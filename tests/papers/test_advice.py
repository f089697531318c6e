import pandas as pd
import pytest

from lrrepro.papers.across import advice


@pytest.mark.parametrize(
    ("plain", "robust", "aop", "use", "fails"),
    [
        (
            1.1,
            1.0,
            1.1,
            "Call complete(data). Its error is 1.1 times the oracle's. You can do as well with aop.",
            "None.",
        ),
        (
            9,
            2.0,
            1.1,
            "robust=True). Its error is 2.0 times the oracle's. With aop it is 1.1 times.",
            "complete(data).",
        ),
        (9, 9, 1.1, "Use aop.", "complete(data) and complete(data, robust=True)."),
        (50, 40, 30, "Every solver fails here. Even the best has 30 times", "All of them."),
    ],
)
def test_the_advice_names_a_solver_that_works_or_says_that_none_does(plain, robust, aop, use, fails):
    errors = {"complete": plain, "complete, robust": robust, "aop": aop, advice.ORACLE: 1, advice.SVLS: 1}
    row = advice.row("", pd.DataFrame({"series": list(errors), "error": list(errors.values()), "noise_ratio": 0.1}))
    assert use in row["What to use"]
    assert row["What fails"] == fails
