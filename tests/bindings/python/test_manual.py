"""The examples in the docstrings and in the manual."""

import doctest
import importlib
import pkgutil
import re
from pathlib import Path

import numpy as np
import pytest

import psiac

ROOT = Path(__file__).parents[3]
MODULES = [name for _, name, _ in pkgutil.iter_modules(psiac.__path__) if name.startswith("_")]


def test_docstrings():
    modules = [psiac, *(importlib.import_module(f"psiac.{name}") for name in MODULES)]
    results = [doctest.testmod(module, globs={"np": np, "psiac": psiac}) for module in modules]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 30


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_pages(page):
    names = {}
    for block in re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL):
        exec(block, names)


def test_every_public_name_is_in_the_manual():
    page = (ROOT / "docs/python.md").read_text("utf-8")
    assert [name for name in psiac.__all__ if not re.search(rf"[`.]{name}\b", page)] == []
