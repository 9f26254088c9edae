"""The tests in order of strength. Solvers are imported by the first rung that needs one."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING

from pegwise.core.budget import Clock, LimitReached
from pegwise.core.classes import finishes_in_class
from pegwise.core.goals import Finish
from pegwise.core.proof import MAX_PROOF_HOLES, Proof
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Record
from pegwise.proofs.pagoda import best_pagoda, ready_pagoda
from pegwise.proofs.rule_of_three import rule_of_three

if TYPE_CHECKING:
    from pegwise.proofs.quadratic import Whole


class Rung(Record):
    """One attempt at a proof. It is `quick` if it takes seconds at most on a classic board."""

    kind: str
    attempt: Callable[[Puzzle, Clock], Proof | None]
    quick: bool = True


def _lattice(puzzle: Puzzle, clock: Clock) -> Proof | None:
    from pegwise.proofs.lattice import lattice_proof

    return lattice_proof(puzzle, clock)


def _peg_class(puzzle: Puzzle, clock: Clock) -> Proof | None:
    if puzzle.goal.plain:
        return None
    from pegwise.proofs.peg_class import peg_class_proof

    return peg_class_proof(puzzle, clock)


def _integer_cone(puzzle: Puzzle, clock: Clock) -> Proof | None:
    from pegwise.proofs.integer_cone import integer_cone_proof

    return integer_cone_proof(puzzle, clock)


def _quadratic(level: str, whole: Whole, puzzle: Puzzle, clock: Clock) -> Proof | None:
    from pegwise.proofs.quadratic import quadratic_proof

    return quadratic_proof(puzzle, clock, level, whole)


def _in_fractions(*levels: str) -> list[Rung]:
    return [
        Rung("quadratic", partial(_quadratic, lv, "none"), lv in _QUICK_LEVELS) for lv in levels
    ]


def _in_whole_numbers(level: str) -> list[Rung]:
    """One level covers those before it too."""
    wholes: tuple[Whole, ...] = ("jumps", "all")
    return [Rung("quadratic", partial(_quadratic, level, whole), False) for whole in wholes]


_RULE_OF_THREE = Rung("rule-of-three", lambda puzzle, _: rule_of_three(puzzle))
_PEG_CLASS = Rung("peg-class", _peg_class)
READY_PAGODAS = Rung("pagoda", ready_pagoda)
_QUICK_LEVELS = ("simple", "flatness", "corrections")

TESTS = {
    "rule-of-three": [_RULE_OF_THREE],
    "peg-class": [_PEG_CLASS],
    "lattice": [Rung("lattice", _lattice)],
    "pagoda": [READY_PAGODAS, Rung("pagoda", best_pagoda)],
    "integer-cone": [Rung("integer-cone", _integer_cone)],
    "quadratic": _in_fractions(*_QUICK_LEVELS, "windows", "joint") + _in_whole_numbers("joint"),
}
ALL_RUNGS = [rung for rungs in TESTS.values() for rung in rungs]
TESTS["simple-quadratic"] = _in_fractions("simple") + _in_whole_numbers("simple")
TESTS["flatness"] = _in_fractions("simple", "flatness") + _in_whole_numbers("flatness")
TESTS["corrections"] = _in_fractions(*_QUICK_LEVELS) + _in_whole_numbers("corrections")
TESTS["joint"] = _in_fractions("joint") + _in_whole_numbers("joint")
TESTS["windows"] = _in_fractions("windows")
TEST_NAMES = (*TESTS, "exhaustion")  # the last is a search, and has no rungs


class Ladder:
    """A puzzle's untried tests. It can be climbed a little at a time, between searches."""

    def __init__(self, puzzle: Puzzle, rungs: Iterable[Rung] = ALL_RUNGS) -> None:
        self._whole = self._puzzle = puzzle
        if not puzzle.goal.plain:  # all but one of the tests see only the pegs
            self._puzzle = Puzzle(puzzle.board, puzzle.start, puzzle.goal.relaxed)
        always_met = self._puzzle.goal.minimises
        self._rungs = [rung for rung in rungs if rung is _PEG_CLASS or not always_met]
        self._by_finish: dict[str, Proof] = {}
        self.skipped: LimitReached | None = None
        """Why some test could not be finished, other than for time."""

    def climb(self, clock: Clock, *, quick: bool = False) -> Proof | None:
        """Tries the tests left, weakest first. One that runs out of time stays on the ladder."""
        while self._rungs and (self._rungs[0].quick or not quick):
            try:
                if proof := self._attempt(self._rungs[0], clock):
                    return proof
            except LimitReached as reached:
                if reached.limit == "time":
                    raise
                self.skipped = reached
            del self._rungs[0]
        return None

    def _attempt(self, rung: Rung, clock: Clock) -> Proof | None:
        puzzle = self._whole if rung is _PEG_CLASS else self._puzzle
        if rung is not _RULE_OF_THREE and len(puzzle.board) > MAX_PROOF_HOLES:
            raise LimitReached("size", f"most tests take at most {MAX_PROOF_HOLES:,} holes")
        if not puzzle.goal.any_survivor or rung.kind not in ("integer-cone", "quadratic"):
            return rung.attempt(puzzle, clock)
        # These tests need to know the last position, so each finish gets its own simplest proof.
        weaker = [other for other in ALL_RUNGS if other.kind in ("lattice", "pagoda")]
        for hole in finishes_in_class(puzzle.board, puzzle.start):
            if hole not in self._by_finish:
                case = Puzzle(puzzle.board, puzzle.start, Finish([hole]))
                proof = Ladder(case, weaker).climb(clock) or rung.attempt(case, clock)
                if proof is None:
                    return None
                self._by_finish[hole] = proof
        cases = {hole: proof.to_json() for hole, proof in self._by_finish.items()}
        return Proof(rung.kind, {"finishes": cases})
