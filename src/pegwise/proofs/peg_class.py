"""A peg never leaves the holes that its jumps join, so a marked peg cannot end outside them."""

from __future__ import annotations

from pegwise.core.budget import Clock
from pegwise.core.classes import finishes_in_class
from pegwise.core.distance import jumps_from
from pegwise.core.marks import Marked
from pegwise.core.proof import Proof
from pegwise.core.puzzle import Puzzle


def peg_class_proof(puzzle: Puzzle, clock: Clock) -> Proof | None:
    """For one marked peg, or for all those of a class if the goal leaves fewer pegs in it."""
    board, goal = puzzle.board, puzzle.goal
    if not isinstance(goal, Marked):
        return None
    if goal.taken:
        return Proof("peg-taken", {"hole": goal.taken})
    last = finishes_in_class(board, puzzle.start) if goal.any_survivor else goal.final
    for peg, to in clock.checking(goal.marks.items(), 1):
        holes = [board.holes[hole] for hole in sorted(jumps_from(board, [board.index(peg)]))]
        if to and to not in holes:
            return Proof("peg-class", {"peg": peg, "holes": holes, "to": to})
        if last and len(set(holes).intersection(last)) < len(goal.marks.keys() & holes):
            return Proof("peg-class", {"peg": peg, "holes": holes, "to": None})
    return None
