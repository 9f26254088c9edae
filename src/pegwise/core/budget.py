"""What a computation may spend, and the clock that holds it to that."""

from __future__ import annotations

import math
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Literal, TypeVar

from pegwise.core.errors import InputError, expect, wrong_type
from pegwise.core.machine import address_space, memory_in_use, usable_bytes, usable_cores
from pegwise.core.record import Record

Limit = Literal["time", "memory", "size", "interrupt", "bug"]
_T = TypeVar("_T")

_REASONS = {
    "time": "the time limit was reached",
    "memory": "the memory limit was reached",
    "size": "the puzzle is too large",
    "interrupt": "the work was interrupted",
    "bug": "a bug of ours cut the work short",
}

MAX_THREADS = 256
# The interpreter's own footprint, so that a limit given on the command line holds for the process.
_INTERPRETER_BYTES = 20 << 20
_POLL_SECONDS = 0.04  # Python allocates some 20 MiB in this time
_TRIFLE_BYTES = 4096  # not worth the system call that asks what is left
# Of address space: glibc reserves a stack and an arena for each thread, and as much again is left.
_THREAD_SPACE = 2 * (8 + 64) << 20


class Budget(Record):
    """Limits on one call.

    `time_limit` is in seconds (None: no limit), `memory_limit` in bytes (None: half of the
    machine's memory), and `threads` defaults to every core. A container's limits and `ulimit -v`
    count as the machine's.
    """

    time_limit: float | None = 300.0
    memory_limit: int | None = None
    threads: int | None = None

    def _validate(self) -> None:
        for name in self._fields:
            if not ((value := getattr(self, name)) is None or hasattr(value, "__float__")):
                raise wrong_type(name, "a number or None", value)
        if self.time_limit is not None and not self.time_limit > 0:
            raise InputError(f"the time limit must be above 0 seconds, not {self.time_limit}")
        if self.memory_limit is not None and not self.memory_limit > 0:
            raise InputError(f"the memory limit must be above 0 bytes, not {self.memory_limit}")
        if self.threads is not None and not 1 <= self.threads <= MAX_THREADS:
            raise InputError(f"threads must be from 1 to {MAX_THREADS}, not {self.threads}")


class Progress(Record):
    """What a long call is doing, how long it has run, and how many positions this stage has met."""

    stage: str
    seconds: float
    positions: int = 0


ProgressCallback = Callable[[Progress], None]


class LimitReached(Exception):
    """The budget ran out before there was an answer. `limit` says which part of it."""

    def __init__(self, limit: Limit, message: str = "") -> None:
        super().__init__(message or _REASONS[limit])
        self.limit: Limit = limit

    def __reduce__(self) -> tuple[type, tuple[Limit, str], dict[str, object]]:
        return type(self), (self.limit, str(self)), vars(self)


class Clock:
    """A budget being spent. One clock is passed through all the stages of a call."""

    def __init__(self, budget: Budget | None = None, progress: ProgressCallback | None = None):
        expect(budget, Budget | None, "budget", "a Budget, as Budget(time_limit=60)")
        if not (progress is None or callable(progress)):
            raise wrong_type("progress", "a function that takes a Progress", progress)
        budget = self.budget = budget or Budget()
        self._progress, self._label = progress, ""
        self._began = time.monotonic()
        self._deadline = self._began + (budget.time_limit or math.inf)
        self._space = address_space()
        machine = usable_bytes()
        self._memory = int(min(budget.memory_limit or machine // 2, machine))
        self._resident = memory_in_use()[1]
        most = min(usable_cores(), self._space / _THREAD_SPACE, MAX_THREADS)
        self.threads = budget.threads or max(int(most), 1)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._began

    @property
    def remaining(self) -> float:
        """Seconds left, possibly infinite."""
        return max(self._deadline - time.monotonic(), 0.0)

    @property
    def memory(self) -> int:
        """Bytes that may still be allocated."""
        reserve = min(_INTERPRETER_BYTES, self._memory // 2)
        mapped, resident = memory_in_use()
        left = min(self._memory - max(resident - self._resident, 0), self._space - mapped)
        return int(max(left - reserve, 0))

    def check(self) -> None:
        if not self.remaining:
            raise LimitReached("time")

    def check_all(self) -> None:
        """Memory as well as time. It costs a system call, and is for work that nothing counts."""
        self.check()
        if not self.memory:
            raise self.out_of_memory()

    def checking(self, items: Iterable[_T], every: int = 4096) -> Iterator[_T]:
        """The items, drawn in batches with `check_all` between, for a long loop in Python."""

        def batches(rest: Iterator[_T]) -> Iterator[list[_T]]:
            self.check()
            while batch := list(islice(rest, every)):
                yield batch
                if len(batch) == every:
                    self.check_all()

        return chain.from_iterable(batches(iter(items)))

    def enforce(self, work: Callable[[], _T]) -> _T:
        """For long work in Python that takes no clock: another thread stops it at a limit.

        It is stopped as by Ctrl-C, between any two instructions, but on whatever thread it runs.
        """
        import ctypes
        import threading

        class Stop(BaseException):
            """Not a `LimitReached`, which some stages take as a cue to try the next."""

        worker, running = ctypes.c_ulong(threading.get_ident()), threading.Lock()
        reached: list[LimitReached] = []

        def watch() -> None:
            while not running.acquire(timeout=_POLL_SECONDS):
                if reached:  # one look ago, so work that polls the clock has stopped by itself
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(worker, ctypes.py_object(Stop))
                    return
                try:
                    self.check_all()
                except LimitReached as limit:
                    reached.append(limit)

        watcher = threading.Thread(target=watch, daemon=True)
        running.acquire()
        try:
            try:
                watcher.start()
                return work()
            finally:
                running.release()
                if watcher.is_alive():
                    watcher.join()
        except Stop:
            raise reached[0] from None

    def reserve(self, size: int) -> None:
        """For work in Python, which nothing counts: says at once that it will not fit."""
        if size > _TRIFLE_BYTES and size > self.memory:
            raise self.out_of_memory()

    def expect(self, seconds: float) -> None:
        """For work that cannot stop half way: says at once that it will not end in time."""
        if seconds >= self.remaining:
            raise LimitReached("time", "the work would pass the time limit")

    def rest(self) -> Budget:
        """What is left, for a call that starts a clock of its own."""
        seconds = None if self.remaining == math.inf else max(self.remaining, 1e-9)
        used = max(memory_in_use()[1] - self._resident, 0)
        return Budget(seconds, max(self._memory - used, 1), self.threads)

    def out_of_memory(self) -> LimitReached:
        """It names `ulimit` if that binds, since then a higher memory limit may not help."""
        if self._memory < self._space // 2 or self._space == math.inf:
            return LimitReached("memory")
        cap = f"ulimit allows this process {int(self._space) >> 20:,} MiB"
        return LimitReached("memory", f"{_REASONS['memory']} ({cap})")

    def share(self, seconds: float, label: str = "") -> Clock:
        """A clock for one part: it runs out after `seconds`, or when this one does."""
        part = object.__new__(type(self))
        part.__dict__.update(self.__dict__)
        part._deadline = min(self._deadline, time.monotonic() + seconds)
        part._label += f"{label}: " if label else ""
        return part

    def report(self, stage: str, positions: int = 0) -> None:
        if self._progress:
            self._progress(Progress(self._label + stage, self.elapsed, positions))


class _TaskClock(Clock):
    @property
    def memory(self) -> int:
        return self._memory


def task_clock(memory: int, progress: ProgressCallback | None = None) -> Clock:
    """For one of several threads, whose memory does not shrink as the others use theirs."""
    return _TaskClock(Budget(None, max(memory, 1), 1), progress)


def make_room_to_load(module: str, size: int) -> None:
    """Before the import of a library that maps `size` bytes.

    Short of address space, the import would fail obscurely, or NumPy's BLAS end the process.
    """
    if module not in sys.modules and (space := address_space()) < math.inf:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each maps 40 MiB; we use none
        if space - memory_in_use()[0] < size:
            raise Clock().out_of_memory()
