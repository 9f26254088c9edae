"""Standard streams that are closed, full or ASCII change no exit code, and give no traceback."""

from __future__ import annotations

import codecs
import io
import os
import sys
from typing import Any

_POLL_SECONDS = 0.02


class _Forgiving(io.FileIO):
    """For standard error, whose failure there is nowhere to report."""

    def write(self, data: Any) -> int:
        try:
            return super().write(data) or len(data)
        except OSError:
            return len(data)


class _Polled(io.RawIOBase):
    """For standard input on Windows, where no signal ends a read."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream

    def readable(self) -> bool:
        return True

    def fileno(self) -> int:
        return int(self._stream.fileno())

    def isatty(self) -> bool:
        return bool(self._stream.isatty())

    def readinto(self, buffer: Any) -> int:
        from concurrent.futures import ThreadPoolExecutor, wait

        reader = ThreadPoolExecutor(1)
        reading = reader.submit(self._stream.buffer.read1, len(buffer))
        reader.shutdown(wait=False)
        while wait([reading], _POLL_SECONDS).not_done:
            pass
        data = reading.result()
        buffer[: len(data)] = data
        return len(data)


def prepare() -> None:
    """A closed stream becomes the null device, before some file can take its descriptor."""
    for descriptor, name in enumerate(("stdin", "stdout", "stderr")):
        if getattr(sys, name) is None:
            os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
            os.set_inheritable(descriptor, True)
            setattr(sys, name, open(descriptor, "w" if descriptor else "r"))  # noqa: SIM115
    codecs.register_error("pegwise", _without_accents)
    if sys.platform == "win32":
        sys.stdin = io.TextIOWrapper(io.BufferedReader(_Polled(sys.stdin)), sys.stdin.encoding)
        if sys.stdout.isatty() and not _turn_on_colours():
            os.environ["NO_COLOR"] = "1"
    if sys.platform != "win32" or not sys.stderr.isatty():  # its console takes no plain bytes
        errors = io.BufferedWriter(_Forgiving(2, "w", closefd=False))
        sys.stderr = io.TextIOWrapper(errors, sys.stderr.encoding, "pegwise", line_buffering=True)
    for stream, handler in ((sys.stdin, "replace"), (sys.stdout, "pegwise")):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=handler)


if sys.platform == "win32":

    def _turn_on_colours() -> bool:
        """The old console prints their codes as they are, unless it is asked not to."""
        import ctypes
        import msvcrt

        system, mode, virtual_terminal = ctypes.windll.kernel32, ctypes.c_ulong(), 4
        console = ctypes.c_void_p(msvcrt.get_osfhandle(1))
        return bool(
            system.GetConsoleMode(console, ctypes.byref(mode))
            and system.SetConsoleMode(console, mode.value | virtual_terminal)
        )


def _without_accents(error: UnicodeError) -> tuple[str, int]:
    """What the encoding lacks: a letter loses its accent, and anything else is escaped."""
    import unicodedata

    assert isinstance(error, UnicodeEncodeError)
    letters = unicodedata.normalize("NFD", error.object[error.start : error.end])
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return plain.encode("ascii", "backslashreplace").decode(), error.end
