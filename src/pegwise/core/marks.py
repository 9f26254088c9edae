"""Marked pegs, as in the problems of Beasley's "The Ins and Outs of Peg Solitaire"."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

from pegwise.core.board import Board
from pegwise.core.errors import InputError, expect, quoted
from pegwise.core.goals import FewestPegs, Finish, Goal, OnePeg
from pegwise.core.holes import Holes, in_reading_order, usual_spelling
from pegwise.core.moves import Move, carried, play
from pegwise.core.puzzle import Puzzle
from pegwise.core.quoting import IN_QUOTES, unquoted, written
from pegwise.core.wording import plural

Marks = str | Mapping[str, str | None] | Iterable[str]
"""`"d2:d6,d6:d2"`, a list of such words, or a mapping from each peg to its last hole or None."""

MAX_MARKS = 64

_WORD = rf"(?:{IN_QUOTES}|[^\s,;])+"
_MARK = rf"({IN_QUOTES}|[^:]+)(?::({IN_QUOTES}|[^:]+))?"


def mark_pairs(marks: Marks) -> list[tuple[str, str | None]]:
    if isinstance(marks, Mapping):
        return [(str(peg), None if to is None else str(to)) for peg, to in marks.items()]
    expect(marks, Iterable, "marks", 'text such as "d2:d4", or a mapping')
    pairs: list[tuple[str, str | None]] = []
    for word in re.findall(_WORD, marks) if isinstance(marks, str) else map(str, marks):
        if not (found := re.fullmatch(_MARK, word)):
            raise InputError(f"{quoted(word)} is no mark; write FROM or FROM:TO, as d2:d4")
        pairs.append((unquoted(found[1]), found[2] and unquoted(found[2])))
    return pairs


class Marked(Goal):
    """Each marked peg must survive, and end on its hole if it is given one.

    The game ends with pegs in just the holes of `finish`; with none, only the marked pegs are left.
    Once a marked peg has been jumped, `taken` is the hole where it stood, and the game is lost.
    Raises `InputError` if the marks contradict each other or the finish.

    >>> print(Marked("d2", finish="d4"))
    one peg on d4; marked: d2
    >>> print(Marked({"a4": "g4", "g4": "a4"}))
    pegs on a4, g4; marked: a4 to g4, g4 to a4
    """

    pairs: tuple[tuple[str, str | None], ...]
    finish: frozenset[str] | None
    taken: str | None

    def __init__(self, marks: Marks, finish: Holes | None = None, taken: str | None = None) -> None:
        typed = mark_pairs(marks)
        given = [(usual_spelling(peg), to and usual_spelling(to)) for peg, to in typed]
        if not (given or taken) or len(given) > MAX_MARKS:
            raise InputError(f"mark from 1 to {MAX_MARKS} pegs")
        ends = [to for _, to in given if to]
        for holes, fault in (([peg for peg, _ in given], "marked twice"), (ends, "given two pegs")):
            if twice := next((hole for hole in holes if holes.count(hole) > 1), None):
                raise InputError(f"{twice} is {fault}")
        if finish is None and len(ends) == len(given) and not taken:
            finish = [to for _, to in typed if to]
        ending = None if finish is None else Finish(finish)
        last = ending.pegs if ending else None
        if last and (outside := [to for to in ends if to not in last]):
            raise InputError(f"a marked peg is to end on {outside[0]}, which is not in the finish")
        if last and len(given) > len(last):
            left = plural(len(last), "peg")
            raise InputError(f"{len(given)} marked pegs must survive, but the finish has {left}")
        to_of = dict(given)
        super().__init__(tuple((peg, to_of[peg]) for peg in in_reading_order(to_of)), last, taken)
        self._set("_typed", (typed, ending))  # off the grids, `A1` and `a1` may be two holes

    @property
    def marks(self) -> Mapping[str, str | None]:
        """Its `pairs`."""
        return dict(self.pairs)

    @property
    def needs(self) -> frozenset[str]:
        """Its `finish`, or else the holes that marked pegs are given."""
        return self.finish or frozenset(to for _, to in self.pairs if to)

    @property
    def pegs_left(self) -> int:
        """Those of the `finish`, or else the marked ones."""
        return len(self.finish) if self.finish else len(self.pairs) + bool(self.taken)

    @property
    def relaxed(self) -> Goal:
        """The same end with no peg marked, where a plain goal can say that."""
        if self.finish:
            return Finish(self.finish)
        return OnePeg() if self.pegs_left == 1 else FewestPegs()

    def to_json(self) -> dict[str, Any]:
        """As `{"finish": ["d4"], "marks": {"d2": null}}`; with no `finish`, that is `"any"`."""
        finish = in_reading_order(self.finish) if self.finish else "any"
        taken = {"taken": self.taken} if self.taken else {}
        return {"finish": finish, "marks": self.marks, **taken}

    def _on(self, board: Board, start: Set[str]) -> Marked:
        def spelled(hole: str) -> str:
            return board.holes[board.index(hole)]

        typed, ending = vars(self).get("_typed") or (self.pairs, self.finish and self.relaxed)
        to_of = {spelled(peg): to and spelled(to) for peg, to in typed}
        marks = {peg: to_of[peg] for peg in in_reading_order(to_of)}
        if empty := [peg for peg in marks if peg not in start]:
            raise InputError(f"there is no peg on {empty[0]} to mark")
        twin = object.__new__(Marked)  # a name off the grids keeps the board's letter case
        finish, taken = ending and ending._on(board, start).needs, self.taken
        Goal.__init__(twin, tuple(marks.items()), finish, taken and spelled(taken))
        return twin

    def _after(self, puzzle: Puzzle, moves: Sequence[Move]) -> Marked:
        board, marks, taken = puzzle.board, dict(self.pairs), self.taken
        for move, pegs in zip(moves, play(puzzle, moves), strict=True):
            marks, lost = carried(board, marks, move, pegs)
            if lost and not taken:
                taken = lost[0]
        return Marked(marks, self.finish, taken)

    def _fault(self, puzzle: Puzzle, moves: Sequence[Move], left: Set[str]) -> str | None:
        end = self._after(puzzle, moves)._on(puzzle.board, left)
        if end.taken:
            return f"the marked peg on {end.taken} is taken"
        astray = ((hole, to) for hole, to in end.marks.items() if to not in (None, hole))
        return next((f"the peg marked for {to} ends on {hole}" for hole, to in astray), None)

    def __str__(self) -> str:
        end = "only the marked pegs, anywhere" if self.relaxed.minimises else self.relaxed
        marks = [" to ".join(map(written, filter(None, pair))) for pair in self.pairs]
        marks += [f"one taken on {self.taken}"] * bool(self.taken)
        return f"{end}; marked: {', '.join(marks)}"

    def __repr__(self) -> str:
        finish = self.finish and in_reading_order(self.finish)
        return f"Marked({self.marks!r}, finish={finish!r}, taken={self.taken!r})"
