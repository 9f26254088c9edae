import gc
import io
import json
import sys

import pytest
from hypothesis import settings

from pegwise import _native
from pegwise.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    """The naive oracle makes millions of sets, and the collector would look at them all, often."""
    gc.freeze()
    gc.set_threshold(100_000)


class Run:
    def __init__(self, code, out, err):
        self.code, self.out, self.err = code, out, err

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs the command line in this process. A string is split at its spaces."""
    monkeypatch.setenv("PEGWISE_TRACEBACK", "1")

    def run(command, *more, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        code = main([*command.split(), *map(str, more)])
        return Run(code, *capsys.readouterr())

    return run


@pytest.fixture(
    params=[
        pytest.param(2, id="widest"),
        pytest.param(1, id="avx2", marks=pytest.mark.long),
        pytest.param(0, id="plain", marks=pytest.mark.long),
    ]
)
def each_simd(request):
    """Runs a test on each instruction set. The quick tests compare them in tests/native."""
    try:
        if _native.limit_simd(request.param) < request.param < 2:
            pytest.skip("this processor lacks the instruction set")
        yield
    finally:
        _native.limit_simd(2)
