"""Writing files so that a crash or a full disk leaves the old contents or the new, never a part."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from pegwise.core.errors import InputError

UNFINISHED = ".part"
# Windows renames nothing onto or from a file that is open, as it briefly is to a virus scanner.
_TRIES, _PAUSE_SECONDS = 25 if sys.platform == "win32" else 1, 0.02


class Unwritten(InputError):
    """The system refused a write."""


@contextmanager
def writing(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Unwritten(f"{os.fspath(path)}: cannot be written: {error.strerror}") from None


def write_file(path: str | os.PathLike[str], pieces: Iterable[bytes]) -> None:
    # Through a link, it is the file that is replaced.
    target = os.path.realpath(path)
    draft = f"{target}.{os.urandom(4).hex()}{UNFINISHED}"
    try:
        with writing(path):
            with open(draft, "xb") as file:
                file.writelines(pieces)
                file.flush()
                os.fsync(file.fileno())
            _replace(draft, target)
    finally:
        with suppress(OSError):
            os.unlink(draft)


def _replace(draft: str, target: str) -> None:
    for _ in range(_TRIES - 1):
        with suppress(PermissionError):
            return os.replace(draft, target)
        time.sleep(_PAUSE_SECONDS)
    return os.replace(draft, target)
