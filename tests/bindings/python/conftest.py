from pathlib import Path

import psiac


def pytest_sessionstart():
    sources = Path(__file__).parents[3] / "bindings"
    assert sources not in Path(psiac.__file__).parents, "the tests are for an installed package"
