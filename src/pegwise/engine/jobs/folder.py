"""A work folder. It belongs to one job, and to one run of that job at a time."""

from __future__ import annotations

import json
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from typing import Any

from pegwise.core.errors import InputError
from pegwise.core.puzzle import FORMAT
from pegwise.engine.jobs.lock import LOCK_FILES, locked
from pegwise.formats.documents import read_document
from pegwise.formats.files import UNFINISHED, Unwritten, write_file, writing
from pegwise.formats.reading import blaming
from pegwise.formats.text import clean_text

Note = dict[str, Any]

JOB = "job.json"


class Folder:
    """`plan` holds what the first run decided and later ones must keep to.

    `seal` stands for the job and its plan, and is part of every other file's checksum.
    """

    def __init__(self, path: Path, job: Note, plan: Callable[[], Note]) -> None:
        self.path, self.seal = path, ""
        if not (path / JOB).exists():
            self.write(JOB, {"job": job, "plan": plan()})
        self.plan: Note = _stored_job(path, job)["plan"]
        self.seal = _checksum({"job": job, "plan": self.plan})
        for draft in path.glob(f"**/*.*.{'[0-9a-f]' * 8}{UNFINISHED}"):
            with suppress(OSError):  # a worker of the last run may still have it open
                draft.unlink()

    def write(self, name: str, note: Note) -> None:
        sealed = {"format": FORMAT, **note, "checksum": _checksum([self.seal, name, note])}
        write_file(self.path / name, [json.dumps(sealed).encode(), b"\n"])

    def read(self, name: str) -> Note | None:
        """None if the note is missing or damaged; then its work is done again."""
        try:
            return _read(self.path / name, self.seal)
        except (OSError, InputError):
            return None

    def make_room(self, name: str) -> None:
        with writing(self.path / name):
            (self.path / name).mkdir(exist_ok=True)

    def has(self, name: str) -> bool:
        return (self.path / name).is_dir()

    def discard(self, name: str) -> None:
        shutil.rmtree(self.path / name, ignore_errors=True)


@contextmanager
def work_folder(
    place: str | os.PathLike[str], job: Note, plan: Callable[[], Note] = dict
) -> Iterator[Folder]:
    """Opens the job's folder, or makes it."""
    if not os.fspath(place).strip():
        raise InputError("the work folder has no name")
    path = Path(place).expanduser().absolute()
    if path.exists() and not path.is_dir():
        raise InputError(f"{path} is a file; the work needs a folder")
    with ExitStack() as stack:
        with writing(path):
            path.mkdir(parents=True, exist_ok=True)
            _refuse_if_foreign(path, job)
            stack.enter_context(locked(path))
        try:
            yield Folder(path, job, plan)
        except Unwritten as error:
            advice = "What is done is kept; put that right, and the same command will resume"
            raise Unwritten(f"{error}. {advice}") from None


def _refuse_if_foreign(path: Path, job: Note) -> None:
    names = set(os.listdir(path)) - {*LOCK_FILES, "lost+found"}
    if JOB in names:
        _stored_job(path, job)
    elif others := [n for n in names if not n.startswith((".", f"{JOB}."))]:
        raise InputError(f"{path} holds {min(others)!r} but no {JOB}; give a new or empty folder")


def _stored_job(path: Path, job: Note) -> Note:
    with blaming(path / JOB):
        stored = _read(path / JOB, "")
    if differing := [name for name in job if stored["job"].get(name) != job[name]]:
        what = differing[0] if differing[0] in ("command", "puzzle", "board") else "option"
        option = f" (--{differing[0].replace('_', '-')})" if what == "option" else ""
        raise InputError(f"{path} belongs to a job with another {what}{option}; give a new folder")
    return stored


def _read(path: Path, seal: str) -> Note:
    note = read_document(clean_text(path.read_bytes()))
    note.pop("format", None)
    if note.pop("checksum", None) != _checksum([seal, path.name, note]):
        raise InputError("it is damaged, or is not pegwise's: its checksum is wrong")
    return note


def _checksum(content: object) -> str:
    return sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:32]
