"""A timer that runs a signal's handler in the main thread, between two of Python's instructions."""

from __future__ import annotations

import _thread
import math
import sys
import time
from contextlib import suppress
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import signal
else:
    import _signal as signal  # the same functions, without a millisecond of building enums


class ThreadAlarm:
    """For a system with no timer's signal: a thread tells Python that a signal has come.

    It breaks into no system call, so whatever the main thread waits for must be polled.
    """

    number = signal.SIGABRT  # no one else listens for it, and a real abort goes on all the same

    def __init__(self) -> None:
        self._due, self._every, self._started = math.inf, 0.0, False
        self._unchanged = _thread.allocate_lock()

    def set(self, first: float, every: float = 0) -> None:
        """It goes off after `first` seconds, or never if that is 0, and then after each `every`."""
        self._due, self._every = time.monotonic() + (first or math.inf), every or math.inf
        if first and not self._started:
            self._started = True
            _thread.start_new_thread(self._run, ())
        with suppress(RuntimeError):  # a handler may call this, so it must never wait
            self._unchanged.release()

    def _run(self) -> None:
        due = asked = math.inf
        while True:
            if self._due != asked:
                due = asked = self._due
            if (left := due - time.monotonic()) > 0:
                self._unchanged.acquire(timeout=-1 if left == math.inf else left)
            else:
                due = time.monotonic() + self._every
                _thread.interrupt_main(self.number)


if sys.platform == "win32":
    alarm = ThreadAlarm()
else:

    class SystemAlarm:
        number = signal.SIGALRM

        def set(self, first: float, every: float = 0) -> None:
            signal.setitimer(signal.ITIMER_REAL, first, every)

    alarm = SystemAlarm()
