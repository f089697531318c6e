import runpy

import pytest
from project import ROOT

SCRIPT = runpy.run_path(ROOT / "scripts" / "plant_bugs.py")
BUGS = SCRIPT["BUGS"] | {"harmless": SCRIPT["HARMLESS"]}


@pytest.mark.parametrize("name", BUGS)
def test_the_code_that_a_bug_replaces_still_exists(name):
    assert BUGS[name].right in (ROOT / "src" / "lrrepro" / BUGS[name].file).read_text("utf-8")
