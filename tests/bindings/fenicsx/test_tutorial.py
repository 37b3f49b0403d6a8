"""docs/fenicsx.md shows parts of a program that does what the page says."""

import re
import runpy
import sys
from pathlib import Path

import pytest
from mpi4py import MPI

ROOT = Path(__file__).parents[3]
PROGRAM = ROOT / "examples/fenicsx/advection.py"


def test_the_page_quotes_the_program():
    page = (ROOT / "docs/fenicsx.md").read_text("utf-8")
    blocks = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert blocks
    assert [block for block in blocks if block not in PROGRAM.read_text("utf-8")] == []


def test_a_dg_solution_gains(monkeypatch, tmp_path):
    picture = [str(tmp_path / "errors.png")] if MPI.COMM_WORLD.size == 1 else []
    monkeypatch.setattr(sys, "argv", [str(PROGRAM), *picture])
    monkeypatch.syspath_prepend(PROGRAM.parent)
    errors = runpy.run_path(str(PROGRAM))["errors"]
    assert errors["DG"] > 25 * errors["filtered"]
    assert errors["DG's gradient"] > 75 * errors["filtered gradient"]
    assert errors["estimate for DG"] == pytest.approx(errors["DG"], rel=0.1)
    assert all(Path(path).read_bytes().startswith(b"\x89PNG") for path in picture)
