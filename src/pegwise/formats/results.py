"""A result, or a catalog of them, that was saved as JSON."""

from __future__ import annotations

import os
from functools import partial
from typing import Any, cast, get_args

from pegwise.core.board import Board
from pegwise.core.errors import InputError, quoted
from pegwise.core.goals import Finish
from pegwise.core.proof import Proof
from pegwise.core.puzzle import Puzzle
from pegwise.core.result import Result, Status
from pegwise.formats.documents import board_in, field_in, is_document, puzzle_in, read_document
from pegwise.formats.moves import read_move_strings
from pegwise.formats.reading import blaming
from pegwise.formats.text import read_text


def load_result(path: str | os.PathLike[str]) -> Result:
    """A result saved as JSON, from a file or `-`. Only `verify` tells whether it is true."""
    with blaming(path):
        return result_in(saved_document(path))


def saved_document(path: str | os.PathLike[str]) -> dict[str, Any]:
    if not is_document(text := read_text(path)):
        raise InputError("this is no JSON result; to check moves on a puzzle, give --moves")
    return read_document(text)


def status_in(document: dict[str, Any]) -> Status:
    if (word := document.get("status")) is None:
        raise InputError('the JSON holds no result: it has no "status"')
    for status in get_args(Status):
        if isinstance(word, str) and word.strip().lower() == status:
            return cast(Status, status)
    raise InputError(f"the status {quoted(word)} is not solved, impossible or unknown")


def result_in(document: dict[str, Any]) -> Result:
    if "desert" in document:
        raise InputError("this is an army; read it with load_army")
    puzzle = puzzle_in(document)
    if "status" not in document:
        raise InputError('the JSON holds a puzzle but no "status"; to check moves, give --moves')
    return _answer_in(document, puzzle)


def catalog_in(document: dict[str, Any]) -> tuple[Board, list[tuple[str, str, Result]]]:
    """Its board, and for each problem the hole to vacate, the finish and the result."""
    if "holes" not in document:
        raise InputError('the JSON holds no catalog: an object with "holes" and "problems"')
    board, problems = board_in(document), []
    for place, entry in enumerate(field_in(document, "problems", list, [])):
        try:
            if not (isinstance(entry, dict) and {"vacate", "finish"} <= entry.keys()):
                raise InputError('a problem is an object with "vacate" and "finish"')
            vacate, finish = (
                board.holes[board.index(field_in(entry, name, str, ""))]
                for name in ("vacate", "finish")
            )
            puzzle = Puzzle(board, frozenset(board.holes) - {vacate}, Finish([finish]))
            problems.append((vacate, finish, _answer_in(entry, puzzle)))
        except InputError as error:
            raise InputError(f"problems[{place}]: {error}") from None
    return board, problems


def _answer_in(document: dict[str, Any], puzzle: Puzzle) -> Result:
    field = partial(field_in, document)
    status = status_in(document)
    proof = field("proof", dict)
    proof = proof and dict(proof)
    return Result(
        puzzle,
        status,
        read_move_strings(field("moves", list, []), puzzle.board),
        field("optimal", bool, False),
        None if proof is None else Proof(str(proof.pop("kind", "")), proof),
        field("reason", str, ""),
        field("limit", str),
        field("shortest", bool, False),
        field("lower_bound", int),
    )
