"""The package as part of a program: Ctrl-C, threads, instruction sets and imports."""

import importlib.metadata
import importlib.util
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from fields import triangles, wave
from numpy.testing import assert_allclose, assert_array_equal

import psiac


def test_ctrl_c_cancels_the_work(monkeypatch):
    cells = psiac.SampledMesh.from_nodes("triangle", *triangles(40), 6)
    patch_filter, u, outcomes = psiac.PatchFilter(2), wave(cells.points), []
    real_call = psiac._filter_base.call

    def interrupted_call(*arguments):
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        assert interrupt_seen.wait(60)
        try:
            real_call(*arguments)
        except RuntimeError as error:
            outcomes.append(str(error))
        finally:
            ended.set()

    interrupt_seen, ended = threading.Event(), threading.Event()
    monkeypatch.setattr(psiac._filter_base, "call", interrupted_call)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)  # A shell may ignore it.
    with pytest.raises(KeyboardInterrupt):
        patch_filter(cells, u)
    signal.signal(signal.SIGINT, previous)
    interrupt_seen.set()
    assert ended.wait(60)
    assert outcomes == ["the call was cancelled"]


def test_a_long_input_is_filtered_like_a_short_one():
    mesh = psiac.uniform_mesh(0, 1, 600_000)
    plan = psiac.Filter(psiac.gauss_lobatto(1)).plan(mesh, [0.5])
    assert_allclose(plan(mesh.points([0, 1])), mesh.points([0.5]), atol=1e-14)


def test_python_runs_while_a_plan_does():
    mesh = psiac.uniform_mesh(0, 1, 10**6)
    plan, u = psiac.AdaptiveFilter(psiac.gauss(2)).plan(mesh, [0.5]), np.ones((10**6, 3))
    out = np.zeros(plan.output_shape)
    with ThreadPoolExecutor(1) as worker:
        # Only without the GIL can this thread see the output half written.
        for _ in range(100):
            out[...] = 0
            job = worker.submit(plan, u, out)
            while not job.done():
                if out[0, 0] != 0 and out[-1, 0] == 0:
                    return
    pytest.fail("the plan held the GIL")


def test_threads_share_a_plan_and_keep_their_own_errors():
    mesh = psiac.uniform_mesh(0, 1, 500)
    linear, u = psiac.Filter(psiac.gauss(2)), np.random.default_rng(0).normal(size=(40, 500, 3))
    plan = linear.plan(mesh, [0.2])

    def work(i):
        with pytest.raises(ValueError, match=f"{i + 2}[.]5"):
            linear(mesh, u[i])(i + 2.5)
        return plan(u[i])

    with ThreadPoolExecutor(4) as workers:
        assert_array_equal(list(workers.map(work, range(40))), [plan(each) for each in u])


def run_with(instruction_set, *arguments):
    environment = {**os.environ, "PSIAC_INSTRUCTION_SET": instruction_set}
    command = [sys.executable, *arguments]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("name", "flags"),
    [("baseline", ""), ("avx2", "avx2 fma"), ("avx512", "avx512f avx512dq avx512vl")],
)
def test_each_instruction_set_that_can_run_is_chosen_and_right(name, flags):
    if name != "baseline":
        if not list(Path(psiac.__file__).parent.glob(f"libpsiac-{name}-*")):
            pytest.skip("it was not built")
        if not set(flags.split()) <= set(Path("/proc/cpuinfo").read_text().split()):
            pytest.skip("the processor lacks it")
    chosen = run_with(name, "-c", "import psiac; print(psiac.instruction_set())")
    assert chosen.stdout.strip() == name
    if name != psiac.instruction_set():
        files = [str(Path(__file__).with_name(f"test_{kind}.py")) for kind in ("grids", "patches")]
        result = run_with(name, "-m", "pytest", "-q", "-p", "no:cacheprovider", *files)
        assert result.returncode == 0, result.stdout


def test_the_version_is_the_distributions():
    assert psiac.__version__ == importlib.metadata.version("psiac")


@pytest.mark.skipif(importlib.util.find_spec("dolfinx") is not None, reason="FEniCSx is here")
def test_without_fenicsx_its_module_says_what_is_missing():
    with pytest.raises(ImportError, match="needs FEniCSx"):
        psiac.dolfinx.filter(None)
