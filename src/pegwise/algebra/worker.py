"""The process of `stoppable.in_process`: a pickled call comes in, and its answer goes out."""

import os
import pickle
import signal
import sys
import time
from importlib import import_module
from threading import Thread

from pegwise.core.budget import LimitReached
from pegwise.core.machine import has_ended, memory_in_use

_PR_SET_PDEATHSIG = 1
_POLL_SECONDS = 0.04


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the caller hears Ctrl-C too, and decides
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a solver prints must not spoil the answer
    call, arguments, imports, memory, caller = pickle.load(sys.stdin.buffer)
    import_module(imports)
    _confine(memory, caller)
    try:
        answer = call(*arguments)
    except LimitReached as reached:
        answer = reached
    with answers:
        pickle.dump(answer, answers)


def _confine(memory: int, caller: int) -> None:
    """To so many more bytes, and to the caller's life: one that is killed must leave no solver."""
    if sys.platform == "linux":
        import ctypes
        import resource

        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        wanted = memory_in_use()[0] + memory
        if soft == resource.RLIM_INFINITY or wanted < soft:
            resource.setrlimit(resource.RLIMIT_AS, (wanted, hard))
    else:
        Thread(target=_watch, args=(memory_in_use()[1] + memory, caller), daemon=True).start()


def _watch(most: int, caller: int) -> None:
    """Where the system will not see to it. It runs while the solver has let go of the GIL."""
    while memory_in_use()[1] <= most and not has_ended(caller):
        time.sleep(_POLL_SECONDS)
    try:
        os.write(2, b"out of memory")
    finally:
        os._exit(1)


if __name__ == "__main__":
    main()
