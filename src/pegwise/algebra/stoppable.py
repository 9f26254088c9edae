"""Long calls into other people's solvers, held to the clock and open to Ctrl-C.

Python hears a signal only between its own instructions. So the call is made elsewhere, on a thread
if the solver can be asked to stop and in a process if it cannot, and the caller watches the clock.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from tempfile import TemporaryFile
from threading import Thread
from typing import Any, TypeVar

from pegwise.core.budget import Clock, LimitReached

T = TypeVar("T")

_POLL_SECONDS, _STOPPING_SECONDS = 0.05, 0.3  # so that Ctrl-C is obeyed within half a second
# How the loader, libstdc++, GMP, OpenMP and OpenBLAS each say that memory ran out.
_MEMORY_SIGNS = ("alloc", "memory", "failed to map", "thread creation", "pthread_create")


def on_thread(call: Callable[[], T], stop: Callable[[], None], clock: Clock, stage: str) -> T:
    """`call` must release the GIL. If it is slow to obey `stop`, it is left to end by itself."""
    outcome: Future[T] = Future()

    def work() -> None:
        try:
            outcome.set_result(call())
        except BaseException as error:
            outcome.set_exception(error)

    try:
        try:
            Thread(target=work).start()
        except RuntimeError:  # no room for its stack
            raise clock.out_of_memory() from None
        while wait([outcome], _POLL_SECONDS).not_done:
            clock.check_all()
            clock.report(stage)
    except BaseException:
        stop()
        wait([outcome], _STOPPING_SECONDS)
        raise
    try:
        return outcome.result()
    except MemoryError:
        raise clock.out_of_memory() from None


def in_process(
    call: Callable[..., T], arguments: tuple[Any, ...], clock: Clock, stage: str, *, imports: str
) -> T:
    """`call`, its arguments and its answer must pickle.

    It has the clock's threads, and its memory beyond what loading the module `imports` takes.
    """
    settings = {
        "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)),
        "OMP_NUM_THREADS": str(clock.threads),
        # Its memory is held by address space, of which each arena and BLAS thread reserves much.
        "MALLOC_ARENA_MAX": "1",
        "OPENBLAS_NUM_THREADS": "1",
    }
    # A file, since `communicate` sends no more of a long input once it has timed out.
    with TemporaryFile() as request:
        pickle.dump((call, arguments, imports, clock.memory, os.getpid()), request)
        request.seek(0)
        worker = subprocess.Popen(
            [sys.executable, "-P", "-m", "pegwise.algebra.worker"],
            stdin=request,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=os.environ | settings,
        )
    with worker:
        try:
            while True:
                with suppress(subprocess.TimeoutExpired):
                    output, errors = worker.communicate(timeout=_POLL_SECONDS)
                    break
                clock.check()
                clock.report(stage)
        finally:
            worker.kill()
    if worker.returncode == 0:
        answer: T | LimitReached = pickle.loads(output)
        if isinstance(answer, LimitReached):
            raise answer
        return answer
    said = errors.decode(errors="replace").strip()
    if any(sign in said.lower() for sign in _MEMORY_SIGNS):
        raise clock.out_of_memory()
    raise RuntimeError(f"{stage} ended with code {worker.returncode}: {said[-200:]}")
