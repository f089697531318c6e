"""An edit that changes a result changes the digest. Each case is run, to show that it does change the result."""

import ast
import importlib
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import pytest

from lrrepro.errors import InputError
from lrrepro.papers.shared.completion_methods import run_optspace, run_svt
from lrrepro.trials import digest
from lrrepro.trials.digest.parsing import canonical
from lrrepro.trials.runner import Runner
from lrrepro.trials.store import Store
from lrrepro.trials.trial import Call, fingerprint

PAIR = "def low(): return 1\ndef high(): return 2"
# Each case has files, of which the first holds `run`, and an edit in the form [before|after].
ANY_CODE = {
    "constant": {"main": "from toy import aid\ndef run(): return aid.go()", "aid": "N = [1|2]\ndef go(): return N"},
    "outside name": {"main": "from numpy import [mean|median] as centre\ndef run(): return centre((1, 2, 9))"},
    "outside module": {"main": "import [math|cmath] as m\ndef run(): return repr(m.sqrt(4))"},
    "outside star": {"main": "from [math|cmath] import *\ndef run(): return repr(sqrt(4))"},
    "swapped names": {
        "main": "from .aid import [low as a, high as b|low as b, high as a]\ndef run(): return a() - b()",
        "aid": PAIR,
    },
    "swapped modules": {
        "main": "from . import [x as a, y as b|x as b, y as a]\ndef run(): return a.N - b.N",
        "x": "N = 1",
        "y": "N = 2",
    },
    "re-export": {
        "main": "from toy import f\ndef run(): return f()",
        "__init__": "from .aid import [low|high] as f",
        "aid": PAIR,
    },
    "order of bindings": {"main": "[N = 1; N = 2|N = 2; N = 1]\ndef run(): return N"},
    "order of effects": {"main": "T = list()\n[N = len(T); T.append(1)|T.append(1); N = len(T)]\ndef run(): return N"},
    "loop": {"main": "T = list()\nfor i in range([1|2]): T.append(i)\ndef run(): return T"},
    "conditional function": {"main": "if True:\n def f():\n  x = [1|2]\n  return x\ndef run(): return f()"},
    "fallback": {"main": "try: from nowhere import N\nexcept ImportError: N = [1|2]\ndef run(): return N"},
    "late import": {"main": "def run():\n from .aid import N\n return N", "aid": "N = [1|2]"},
    "package's effect": {
        "main": "from .aid import T\ndef run(): return T",
        "__init__": "from .aid import T\nT.append([1|2])",
        "aid": "T = list()",
    },
    "annotation that dispatches": {
        "main": "from functools import singledispatch\n@singledispatch\ndef f(x): return 1\n"
        "@f.register\ndef g(x: [int|str]): return 2\ndef run(): return f(0)"
    },
    "lazy name": {"main": "from .aid import N\ndef run(): return N", "aid": "def __getattr__(name): return [1|2]"},
}
USERS_CODE = {
    "unused draw": {
        "main": "import random\nR = random.Random(0)\nx = R.randbytes([4|8])\ndef run(): return R.random()"
    },
    "own decorator": {"main": "T = list()\n@T.append\ndef f(): return [1|2]\ndef run(): return T.pop()()"},
    "subclass": {"main": "class A: pass\nclass B(A): N = [1|2]\ndef run(): return A.__subclasses__().pop().N"},
    "patch": {
        "main": "from . import patch, aid\ndef run(): return aid.N",
        "patch": "from . import aid\naid.N = [1|2]",
        "aid": "N = 0",
    },
    "globals": {"main": "def f(): return [1|2]\ndef run(): return globals().get('f')()"},
    "import by text": {
        "main": "from importlib import import_module as load\ndef run(): return load('toy_' + 'aid').N",
        "../toy_aid": "N = [1|2]",
    },
    "folder without __init__": {
        "main": "from toy_parts.inner import aid\ndef run(): return aid.N",
        "../toy_parts/inner/aid": "N = [1|2]",
    },
    "another folder on the path": {
        "main": "import toy_aid\ndef run(): return toy_aid.N",
        "../../lib/toy_aid": "N = [1|2]",
    },
}
HARMLESS = {
    "comment": {"main": "def run(): return 1  # [one|two]"},
    "docstring": {"main": "def run():\n '[One|Two].'\n return 1"},
    "layout": {"main": "def run(): return [1+1|(1 + 1)]"},
    "annotation": {"main": "def run(x: [int|str] = 0): return 1"},
    "other function": {"main": "def run(): return 1\ndef plot(): return [1|2]"},
    "other imported function": {
        "main": "from .aid import f\ndef run(): return f()",
        "aid": "def f(): return 1\ndef g(): return [1|2]",
    },
    "script's own part": {"main": "def run(): return 1\nif __name__ == '__main__': print([1|2])"},
}


def forget():
    digest.code_digest.cache_clear()
    digest._read.cache_clear()
    importlib.invalidate_caches()
    for name in [name for name in sys.modules if name.startswith("toy")]:
        del sys.modules[name]


@pytest.fixture
def write(tmp_path, monkeypatch):
    def write(files, version, folder="own"):
        for name, text in ({"__init__": ""} | files).items():
            start, _, rest = text.partition("[")
            choices, _, end = rest.partition("]")
            path = (tmp_path / folder / "toy" / f"{name}.py").resolve()
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(start + (choices.split("|")[version] if rest else "") + end)

    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    for folder in "own", "site-packages", "lib":
        monkeypatch.syspath_prepend(tmp_path / folder)
    yield write
    forget()


def changes(write, files, folder):
    """Whether the edit changes the result, and whether it changes the digest."""
    found = []
    for version in 0, 1:
        write(files, version, folder)
        forget()
        code = digest.code_digest("toy.main", "run")
        assert "toy" not in sys.modules
        found.append((importlib.import_module("toy.main").run(), code))
    return tuple(before != after for before, after in zip(*found, strict=True))


@pytest.mark.parametrize("folder", ["own", "site-packages"])
@pytest.mark.parametrize("case", ANY_CODE)
def test_an_edit_that_changes_a_result_changes_the_digest(write, case, folder):
    assert changes(write, ANY_CODE[case], folder) == (True, True)


@pytest.mark.parametrize("case", USERS_CODE)
def test_so_does_an_edit_that_acts_from_afar_in_a_users_script(write, case):
    assert changes(write, USERS_CODE[case], "own") == (True, True)


@pytest.mark.parametrize("folder", ["own", "site-packages"])
@pytest.mark.parametrize("case", HARMLESS)
def test_a_harmless_edit_keeps_the_digest(write, case, folder):
    assert changes(write, HARMLESS[case], folder) == (False, False)


def test_a_function_keeps_its_digest_when_its_helper_moves_within_a_package(write):
    files = {"main": "[def f(): return 1|from .aid import f]\ndef run(): return f()", "aid": "def f(): return 1"}
    assert changes(write, files, "site-packages") == (False, False)


def test_a_compiled_module_counts_by_its_bytes(write, tmp_path):
    write({"main": "def run():\n from .fast import f\n return f()"}, 0)
    found = set()
    for content in b"\x7fELF\0one", b"\x7fELF\0two":
        (tmp_path / "own" / "toy" / f"fast{EXTENSION_SUFFIXES[0]}").write_bytes(content)
        forget()
        found.add(digest.code_digest("toy.main", "run"))
    assert len(found) == 2


def edit_ours(monkeypatch, file, old, new):
    def edited(path, read=Path.read_bytes):
        return read(path).replace(old, new) if path.match(file) else read(path)

    monkeypatch.setattr(Path, "read_bytes", edited)
    forget()


@pytest.mark.parametrize(
    ("file", "old", "new", "moved"),
    [
        ("solvers/svt.py", b"_DIVERGED = ", b"_DIVERGED = 2 * ", [True, False, True]),
        ("optspace/spectral.py", b"def trim(", b"@cache\ndef trim(", [False, True, False]),
        ("linalg/compiling.py", b"cache=True", b"cache=True, fastmath=True", [True, True, True]),
    ],
)
def test_an_edit_to_lrrepro_moves_just_the_trials_that_use_it_a_users_too(write, monkeypatch, file, old, new, moved):
    def keys():
        return Call(run_svt).key, Call(run_optspace).key, digest.code_digest("toy.main", "run")

    write({"main": "from lrrepro import svt\ndef run(data, rank): return svt(data)"}, 0)
    importlib.invalidate_caches()
    before = keys()
    edit_ours(monkeypatch, file, old, new)
    assert [first != second for first, second in zip(before, keys(), strict=True)] == moved


def draw(rng):
    return None


def run_named(problem, *, function, code):
    module, name = function.split(":")
    return {"value": getattr(sys.modules[module], name)()}


@pytest.mark.parametrize(("late", "is_refused"), [("N = [1|2]", True), ("N = 1  # [one|three]", False)])
def test_no_trial_is_stored_under_the_digest_of_code_that_has_been_edited(write, tmp_path, late, is_refused):
    files = {"main": "def run():\n from .late import N\n return N", "late": late}
    write(files, 0)
    forget()
    importlib.import_module("toy.main")
    method = Call(run_named, function="toy.main:run", code=digest.code_digest("toy.main", "run"))
    write(files, 1)
    runner = Runner(Store(tmp_path / "store"), 0)
    if is_refused:
        with pytest.raises(InputError, match="changed during the run"):
            runner.run(Call(draw), method, 0)
    else:
        runner.run(Call(draw), method, 0)
    assert len(runner.store.loose_files()) == (not is_refused)


SYNTAX = r"""
class A(B):
    def f(self, *a, b=None, c=0, **d):
        from . import e
        match a:
            case [False, *_] | {"k": None}:
                return {**d, 1: b""}, u"é\U0001fae9", 1e400, ...
        return [f"{a!r:>{b}} {{x}}" "y" f"{d['k']=:.3f}{f'{c}'}" for a in a[::2] if not a]
"""


def test_code_has_one_digest_on_every_python():
    """CI runs this on the oldest Python and on the newest."""
    assert fingerprint(canonical(ast.parse(SYNTAX))) == "11f90e223134d02cf8844c98377c9605"
    edits = ("c=0", "c=False"), ("b=None", "b"), ("[False", "[None"), ("!r", ""), ("::2", ":2"), ('"y"', '"z"')
    assert len({canonical(ast.parse(SYNTAX.replace(*edit))) for edit in (("", ""), *edits)}) == len(edits) + 1
