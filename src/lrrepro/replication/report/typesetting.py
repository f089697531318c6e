"""Make PDF files with Typst, which needs no TeX."""

import json
from pathlib import Path
from typing import Any

import matplotlib as mpl
import typst

_TEMPLATES = Path(__file__).with_name("templates")
_FONTS = Path(mpl.get_data_path(), "fonts", "ttf")  # those of the figures


def typeset(template: str, **values: Any) -> bytes:
    """The template gets the values as data, so that no text among them can be taken for markup."""
    inputs = {"values": json.dumps(values)}
    return typst.compile(
        str(_TEMPLATES / template), font_paths=[str(_FONTS)], ignore_system_fonts=True, sys_inputs=inputs
    )
