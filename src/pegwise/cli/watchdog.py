"""Holds a whole command to its budget, and to Ctrl-C.

Searches poll their clock, but readers, replays and pictures take none. So a timer's signal looks at
the time and the memory, and raises `LimitReached` in whatever Python is doing. Signals belong to
the process, so there is one watchdog.
"""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from types import FrameType
from typing import TYPE_CHECKING, Literal

from pegwise.cli.alarm import alarm
from pegwise.core.budget import Budget, Clock, LimitReached
from pegwise.core.machine import memory_in_use

if TYPE_CHECKING:
    import signal
else:
    import _signal as signal  # the same functions, without a millisecond of building enums

Stage = Literal["preparing", "working", "printing"]
"""Work may have a partial answer, so it gets a moment to stop by itself. Printing has no limit."""

# An easy puzzle is solved before the first tick. Python allocates some 10 MiB between two.
_FIRST_TICK, _TICK = 0.1, 0.02
# A command may end 1 s and 100 MiB past its limits. The rest of each is for a long step to finish.
_GRACE_SECONDS = 0.3
_GRACE_BYTES = {"preparing": 10 << 20, "working": 40 << 20}
# Ticks merge during one call into C, so a kernel that is freeing its tables uses up only one.
_GRACE_TICKS = round(_GRACE_SECONDS / _TICK)
_IMPORT_TICKS = round(0.5 / _TICK)  # twice what NumPy and HiGHS take


class Watchdog:
    """`stopped` is the last exception that it raised, and `printed` says that output has begun."""

    def __init__(self) -> None:
        self._reset()

    def _reset(self) -> None:
        self.stage: Stage = "printing"
        self.stopped: BaseException | None = None
        self.interrupted = self.printed = self._watching = False
        self._began, self._resident = time.monotonic(), 0
        self._deadline = self._spared_seconds = 0.0
        self._memory = self._spared_bytes = self._patience = self._ticks_overdue = 0
        self._kept: list[object] = []
        self._budget = Budget()

    def run(self, command: Callable[[], int]) -> int:
        """The clock starts here. Off the main thread there are no signals, and no watching."""
        self._reset()
        try:
            on_alarm = signal.signal(alarm.number, self._tick)
        except ValueError:
            return command()
        on_interrupt, self._unraisable = signal.getsignal(signal.SIGINT), sys.unraisablehook
        try:
            self._watching, sys.unraisablehook = True, self._swallowed
            if on_interrupt != signal.SIG_IGN:  # as a shell leaves it for a background job
                signal.signal(signal.SIGINT, self._interrupt)
            if sys.platform != "win32":
                signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT, alarm.number])
            return command()
        finally:
            self._watching = False
            alarm.set(0)
            signal.signal(alarm.number, on_alarm)
            signal.signal(signal.SIGINT, on_interrupt)
            sys.unraisablehook = self._unraisable

    def hold_to(self, budget: Budget) -> None:
        self._budget, clock = budget, Clock(budget)
        self._deadline = self._began + clock.remaining
        self._memory, self._resident = budget.memory_limit or clock.memory, memory_in_use()[1]
        if self.interrupted:  # during the imports
            self._patience = _GRACE_TICKS
            raise KeyboardInterrupt
        self.enter("preparing")

    def enter(self, stage: Stage) -> None:
        self.stage = stage
        if not self.interrupted:
            self._patience = _GRACE_TICKS if stage == "working" else 0
        if self._watching and not self.interrupted:
            # With Python's output unbuffered, a signal would cut a write short.
            alarm.set(0 if stage == "printing" else _FIRST_TICK, _TICK)

    def spare(self, seconds: float, size: int = 0) -> None:
        """Keeps some of the budget from the work, for what follows it: half at most."""
        left = max(self._deadline - time.monotonic(), 0)
        self._spared_seconds = min(self._spared_seconds + seconds, left / 2)
        self._spared_bytes = min(self._spared_bytes + size, max(self._bytes_left(), 0) // 2)

    def extend(self, seconds: float) -> None:
        """Work is over: what was spared is free to use, and `seconds` more."""
        self._deadline += seconds
        self._spared_seconds, self._spared_bytes = 0.0, 0

    def keep(self, value: object) -> None:
        """Until the process ends. To free a huge board, object by object, would take seconds."""
        self._kept.append(value)

    def seconds_left(self) -> float:
        """Possibly infinite, and never quite 0, which no budget may be."""
        return max(self._deadline - self._spared_seconds - time.monotonic(), sys.float_info.min)

    def bytes_left(self) -> int:
        return max(self._bytes_left() - self._spared_bytes, 1)

    def out_of_memory(self) -> LimitReached:
        return Clock(self._budget).out_of_memory()

    def _bytes_left(self) -> int:
        return self._memory - max(memory_in_use()[1] - self._resident, 0)

    def _interrupt(self, number: int, frame: FrameType | None) -> None:
        if self._watching:
            finishing = self.stage == "printing" and not self.interrupted
            self.interrupted, self._patience = True, _GRACE_TICKS * finishing
            alarm.set(_TICK, _TICK)
            self._tick(number, frame)

    def _tick(self, _: int, frame: FrameType | None) -> None:
        if not self._watching or (stop := self._reason_to_stop()) is None:
            return
        self._ticks_overdue += 1
        if self._patience:
            self._patience -= 1
        elif self._ticks_overdue > _IMPORT_TICKS or not _is_importing(frame):
            # If it is caught, a partial answer is being put together; if that drags on, again.
            self._patience, self.stopped = _GRACE_TICKS, stop
            raise stop

    def _reason_to_stop(self) -> BaseException | None:
        if self.interrupted:
            return KeyboardInterrupt()
        if self.stage == "printing":
            return None
        if self._bytes_left() < -_GRACE_BYTES[self.stage]:
            if not self.stopped:
                self._patience = 0
            return self.out_of_memory()
        grace = _GRACE_SECONDS if self.stage == "preparing" else -self._spared_seconds
        return LimitReached("time") if time.monotonic() > self._deadline + grace else None

    def _swallowed(self, report: sys.UnraisableHookArgs) -> None:
        """Raised in a finalizer, an exception is printed and dropped. The next tick repeats it."""
        if report.exc_value is self.stopped:
            self._patience = 0
        else:
            self._unraisable(report)


def _is_importing(frame: FrameType | None) -> bool:
    """An extension that is loading would turn our exception into an `ImportError`."""
    while frame and frame.f_code.co_filename != "<frozen importlib._bootstrap>":
        frame = frame.f_back
    return frame is not None


watchdog = Watchdog()


class BudgetLeft(Budget):
    """What is left of the command's budget when a call starts its clock: so all share one."""

    @property  # type: ignore[misc]
    def time_limit(self) -> float | None:
        return vars(self)["time_limit"] and watchdog.seconds_left()

    @property  # type: ignore[misc]
    def memory_limit(self) -> int | None:
        return vars(self)["memory_limit"] and watchdog.bytes_left()
