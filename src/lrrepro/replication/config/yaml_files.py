"""Read YAML into checked models, with errors that name the file and the key."""

from collections.abc import Collection, Hashable, Iterable
from copy import deepcopy
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

from pydantic import TypeAdapter, ValidationError
from ruamel.yaml import YAML, YAMLError
from ruamel.yaml.constructor import SafeConstructor

from lrrepro.errors import InputError
from lrrepro.experiment.schema import SCALES, UNKNOWN_KEY, Scale

T = TypeVar("T")

_KEYS_SHOWN = 12
_REASONS = {"missing": "missing", "model_type": "needs keys and values, which are indented further than this key"}


class ConfigError(InputError):
    """A config file or a setting cannot be used."""


class _Constructor(SafeConstructor):
    """No setting is a date, so what looks like one stays text."""


_Constructor.add_constructor("tag:yaml.org,2002:timestamp", SafeConstructor.construct_yaml_str)


def parse(text: str | bytes, where: object, *, as_text: bool = False) -> Any:
    try:
        return deepcopy(_parsed(text, as_text))
    except YAMLError as error:
        raise ConfigError(f"cannot read {where}: {error}") from None


@cache
def _parsed(text: str | bytes, as_text: bool) -> Any:
    """ruamel reads YAML 1.2, where 1e-4 is a number, and it refuses a key that is given twice."""
    reader = YAML(typ="base" if as_text else "safe", pure=True)
    if not as_text:
        reader.Constructor = _Constructor
    return reader.load(text)


def load(path: Path, *, as_text: bool = False) -> dict[str, Any]:
    try:
        content = parse(path.read_bytes(), path, as_text=as_text)
    except OSError as error:
        raise ConfigError(f"cannot read {path}: {error.strerror}") from None
    if not isinstance(content, dict | None):
        raise ConfigError(f"{path} must hold keys and values")
    return content or {}


def checked(model: type[T], value: Any, where: object, *prefix: str) -> T:
    try:
        checked_value: T = _adapter(cast(Hashable, model)).validate_python(value)
        return checked_value
    except ValidationError as error:
        faults = []
        for fault in error.errors():
            is_unknown = fault["type"] == UNKNOWN_KEY
            reason = fault["msg"] if is_unknown else _REASONS.get(fault["type"])
            key = ".".join(map(str, (*prefix, *fault["loc"], *([fault["ctx"]["key"]] if is_unknown else []))))
            faults.append(f"{key}: {reason or fault['msg'] + ', not ' + repr(fault['input'])[:80]}")
        raise ConfigError(f"{where}: {'; '.join(faults)}") from None


@cache
def _adapter(model: Any) -> TypeAdapter[Any]:
    return TypeAdapter(model)


def checked_at_scale(model: type[T], value: Any, scale: Scale, where: object, *prefix: str) -> T:
    return checked(model, at_scale(value, scale, ": ".join((str(where), *prefix))), where, *prefix)


def is_by_scale(value: Any) -> bool:
    return isinstance(value, dict) and any(scale in value for scale in SCALES)


def at_scale(value: Any, scale: Scale, where: str) -> Any:
    """Replace each mapping from scales to values by this scale's value."""
    if isinstance(value, list):
        return [at_scale(item, scale, where) for item in value]
    if not isinstance(value, dict):
        return value
    if not is_by_scale(value):
        return {key: at_scale(item, scale, f"{where}.{key}") for key, item in value.items()}
    if set(value) != set(SCALES):
        raise ConfigError(f"{where}: needs a value for each of {', '.join(SCALES)}, but has {list(value)}")
    return at_scale(value[scale], scale, where)


def refuse_unknown(given: Iterable[str], known: Collection[str], where: object, what: str) -> None:
    if unknown := dict.fromkeys(str(name) for name in given if name not in known):
        nearest = get_close_matches(next(iter(unknown)), known, _KEYS_SHOWN, cutoff=0)
        choices = ", ".join(nearest) + ", ..." * (len(known) > _KEYS_SHOWN)
        raise ConfigError(f"{where}: unknown key {', '.join(unknown)}, which is not among {what}: {choices}")
