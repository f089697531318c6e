"""The base of everything that is read from a config file."""

from typing import Annotated, Any, Literal, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator
from pydantic_core import PydanticCustomError

Scale = Literal["quick", "standard", "paper"]
SCALES: tuple[Scale, ...] = get_args(Scale)

UNKNOWN_KEY = "unknown_key"  # a type of error

T = TypeVar("T")
Count = Annotated[int, Field(ge=1, le=1_000_000)]
Size = Annotated[int, Field(ge=1, le=20_000)]  # of a matrix that is held whole, which then takes 3.2 GB
SensedSize = Annotated[int, Field(ge=1, le=400)]  # of one whose every measurement has a weight for each entry
Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]
Fraction = Annotated[float, Field(gt=0, le=1)]
Some = Annotated[list[T], Field(min_length=1)]
Pair = Annotated[list[float], Field(min_length=2, max_length=2)]


class Strict(BaseModel):
    """Refuses unknown keys, and values of the wrong type."""

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _has_only_known_keys(cls, given: Any) -> Any:
        for key in given if isinstance(given, dict) else ():
            if key not in cls.model_fields:
                context = {"key": str(key), "known": ", ".join(cls.model_fields)}
                raise PydanticCustomError(UNKNOWN_KEY, "unknown key; the keys here are {known}", context)
        return given
