"""The certificates that only a puzzle with marked pegs can have."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pegwise.core.classes import finishes_in_class
from pegwise.core.marks import Marked
from pegwise.core.puzzle import Puzzle

KINDS = ("peg-class", "peg-taken")


def marks_fault(puzzle: Puzzle, goal: Marked, proof: Mapping[str, Any]) -> str | None:
    """Why the proof fails, if it does."""
    if proof["kind"] == "peg-taken":
        return None if goal.taken and proof.get("hole") == goal.taken else "no such peg is taken"
    board, peg, listed, to = puzzle.board, proof.get("peg"), proof.get("holes"), proof.get("to")
    if not (isinstance(listed, list) and all(type(hole) is str for hole in listed)):
        return "the holes must be a list of names"
    if not (holes := set(listed)) <= set(board.holes):
        return "a hole is not on this board"
    if type(peg) is not str or peg not in goal.marks or peg not in holes:
        return "the peg must be a marked one, in one of the holes"
    for source, _, target in board.jumps:
        if board.holes[source] in holes and board.holes[target] not in holes:
            return f"a peg can jump out of the holes, from {board.holes[source]}"
    if to is not None:
        return None if to == goal.marks[peg] and to not in holes else "the peg can get to its hole"
    # Every marked peg that starts in the holes ends in them, each in a hole of its own.
    last = finishes_in_class(board, puzzle.start) if goal.any_survivor else goal.final
    if last is None or len(holes.intersection(last)) >= len(holes.intersection(goal.marks)):
        return "the goal has room for the marked pegs in these holes"
    return None
