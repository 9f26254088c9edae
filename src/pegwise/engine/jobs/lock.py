"""Keeps a folder to one run at a time."""

from __future__ import annotations

import errno
import os
import platform
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from pegwise.core.errors import InputError, quoted
from pegwise.core.machine import has_ended

LOCK_FILES = _LOCK, _OWNER = "lock", "lock.owner"
_NO_LOCKS = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP, errno.EINVAL)

if sys.platform == "win32":
    import msvcrt

    def _lock(descriptor: int) -> None:
        os.lseek(descriptor, 0, os.SEEK_SET)
        try:
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        except PermissionError:
            raise BlockingIOError from None

else:
    import fcntl

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """The system frees a lock however the run ends. Where it has none, a file names the owner."""
    with (folder / _LOCK).open("a") as lock, ExitStack() as stack:
        try:
            _lock(lock.fileno())
        except BlockingIOError:
            raise InputError(f"{folder} is in use by a job that is still running") from None
        except OSError as error:
            if error.errno not in _NO_LOCKS:
                raise
            _take_ownership(folder / _OWNER)
            stack.callback((folder / _OWNER).unlink, missing_ok=True)
        yield


def _take_ownership(path: Path) -> None:
    """Exclusive creation is atomic on NFS too."""
    here = platform.node()
    if _has_ended(path, here):
        path.unlink(missing_ok=True)
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(f"{os.getpid()} on {here}")
    except FileExistsError:
        owner = quoted(path.read_text("utf-8", "replace"), 80)
        raise InputError(
            f"{path.parent} is in use by process {owner}; its file system has no locks, "
            f"so if that job has ended, delete {path}"
        ) from None


def _has_ended(path: Path, here: str) -> bool:
    """Only of a process on this machine can that be known."""
    try:
        process, _, machine = path.read_text("utf-8").partition(" on ")
        return machine == here and has_ended(int(process))
    except (OSError, ValueError, OverflowError):
        return False
