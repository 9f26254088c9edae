"""What counts as winning. A goal says which end positions it allows; no caller asks its type."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence, Set
from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar

from pegwise.core.board import Board
from pegwise.core.errors import InputError
from pegwise.core.holes import Holes, in_reading_order, split_holes, usual_spelling
from pegwise.core.record import Record

if TYPE_CHECKING:
    from pegwise.core.moves import Move
    from pegwise.core.puzzle import Puzzle

_HOLES_SPELLED_OUT = 60

BARE_GOALS = {
    "fewest_pegs": ("goals.FewestPegs", "leave as few pegs as possible"),
    "most_pegs": ("most_pegs.MostPegs", "fool's solitaire: be stuck with the most pegs"),
}
"""Those that name no hole, with their classes and help. A key is also the flag and the JSON."""


def worth(weights: Sequence[int], pegs: Iterable[int]) -> int:
    """What a position weighs, given a weight for each hole."""
    return sum(map(weights.__getitem__, pegs))


class Goal(Record):
    """What `Finish`, `OnePeg`, `Reach`, `FewestPegs`, `MostPegs` and `Marked` have in common."""

    _good: ClassVar[tuple[str, str, str]] = ("few", "fewer", "fewest")  # pegs, if it `optimises`

    @property
    def needs(self) -> frozenset[str]:
        """The holes that must end with a peg. A symmetry of the goal is one that keeps them."""
        return frozenset()

    @property
    def pegs_left(self) -> int | None:
        """How many pegs must be left; None for any number."""
        return None

    @property
    def minimises(self) -> bool:
        """Whether every position meets it, and those with fewer pegs meet it better."""
        return False

    @property
    def maximises(self) -> bool:
        """Whether every dead end meets it, and those with more pegs meet it better."""
        return False

    @property
    def optimises(self) -> bool:
        """Either of those two. Such a goal is never impossible."""
        return self.minimises or self.maximises

    @property
    def marks(self) -> Mapping[str, str | None]:
        """The hole of each marked peg, with the hole that it must end in, or None for any."""
        return {}

    @property
    def relaxed(self) -> Goal:
        """A `plain` goal that each of its solutions meets. What refutes that one refutes this."""
        return self

    @property
    def plain(self) -> bool:
        """Whether `met_by` is all that it asks of a game."""
        return self.relaxed is self

    @property
    def final(self) -> frozenset[str] | None:
        """The last position, if it allows only one."""
        return self.needs if self.pegs_left == len(self.needs) else None

    @property
    def target(self) -> str | None:
        """The hole whose filling ends the game, if that is all it asks."""
        return min(self.needs, default=None) if self.pegs_left is None else None

    @property
    def any_survivor(self) -> bool:
        """Whether it asks for one peg, in whichever hole."""
        return self.pegs_left == 1 and not self.needs

    def met_by(self, pegs: Holes) -> bool:
        """Whether the pegs are as many as it asks, and where. `meets_goal` judges a whole game."""
        pegs = pegs if isinstance(pegs, Set) else set(map(usual_spelling, split_holes(pegs)))
        return self.pegs_left in (None, len(pegs)) and self.needs <= pegs

    def least_worth(self, board: Board, weights: Sequence[int]) -> int:
        """The least that a position which meets it can weigh, given a weight for each hole."""
        needed = board.indices(self.needs)
        total = worth(weights, needed)
        if self.final:
            return total
        others = sorted(weight for hole, weight in enumerate(weights) if hole not in needed)
        if self.pegs_left is None:
            return total + sum(weight for weight in others if weight < 0)
        return total + sum(others[: self.pegs_left - len(needed)])

    def to_json(self) -> dict[str, Any]:
        """The `goal` field of a puzzle's JSON."""
        raise NotImplementedError

    def _on(self, board: Board, start: Set[str]) -> Goal:
        """With its holes checked, and spelled as the board spells them."""
        # Off the grids, `A1` and `a1` may be two holes, and `New York` one.
        typed = self.needs if board.layout else vars(self).get("_typed", self.needs)
        if (holes := board.position(typed)) == self.needs:
            return self
        twin = object.__new__(type(self))
        twin._set(self._fields[0], holes if self.final else min(holes))
        return twin

    def _beats(self, pegs: int, other: int) -> bool:
        """Whether to leave so many pegs is better than to leave the `other` number."""
        return self.minimises and pegs < other

    def _after(self, puzzle: Puzzle, moves: Sequence[Move]) -> Goal:
        """What is left to do after some legal moves."""
        return self

    def _fault(self, puzzle: Puzzle, moves: Sequence[Move], left: Set[str]) -> str | None:
        """What a goal that is not `plain` finds wrong with legal moves, and the pegs `left`."""
        return None


def bare_goal(name: str) -> Goal:
    module, _, kind = BARE_GOALS[name][0].partition(".")
    goal: Goal = getattr(import_module(f"pegwise.core.{module}"), kind)()
    return goal


def end_positions(goal: Goal, board: Board) -> list[frozenset[int]]:
    """Every position that meets the goal; none if it leaves the holes of several pegs open."""
    if goal.any_survivor:
        return [frozenset([hole]) for hole in range(len(board))]
    return [board.indices(goal.final)] if goal.final else []


class Finish(Goal):
    """End with pegs in exactly these holes."""

    pegs: frozenset[str]

    def __init__(self, pegs: Holes) -> None:
        names = split_holes(pegs)
        super().__init__(frozenset(map(usual_spelling, names)))
        self._set("_typed", pegs if isinstance(pegs, str) else names)
        if not self.pegs:
            raise InputError("a finish needs at least one peg, since a jump always leaves one")

    @property
    def needs(self) -> frozenset[str]:
        """Its `pegs`."""
        return self.pegs

    @property
    def pegs_left(self) -> int:
        """The number of its `pegs`."""
        return len(self.pegs)

    def to_json(self) -> dict[str, Any]:
        """As `{"finish": ["d4"]}`, in reading order."""
        return {"finish": in_reading_order(self.pegs)}

    def __str__(self) -> str:
        if len(self.pegs) > _HOLES_SPELLED_OUT:
            return f"{len(self.pegs):,} pegs in given holes"
        names = ", ".join(in_reading_order(self.pegs))
        return f"one peg on {names}" if len(self.pegs) == 1 else f"pegs on {names}"


class OnePeg(Goal):
    """End with one peg, anywhere."""

    pegs_left = 1

    def to_json(self) -> dict[str, Any]:
        """As `{"finish": "any"}`."""
        return {"finish": "any"}

    def __str__(self) -> str:
        return "one peg anywhere"


class Reach(Goal):
    """Get a peg into this hole; the rest may lie anywhere."""

    hole: str

    def _validate(self) -> None:
        self._set("_typed", [self.hole])
        self._set("hole", usual_spelling(self.hole))

    @property
    def needs(self) -> frozenset[str]:
        """Its `hole` alone."""
        return frozenset([self.hole])

    def to_json(self) -> dict[str, Any]:
        """As `{"reach": "d4"}`."""
        return {"reach": self.hole}

    def __str__(self) -> str:
        return f"a peg reaches {self.hole}"


class FewestPegs(Goal):
    """Leave as few pegs as possible. Every position meets this goal; some meet it better."""

    minimises = True

    def to_json(self) -> dict[str, Any]:
        """As `{"fewest_pegs": true}`."""
        return {"fewest_pegs": True}

    def __str__(self) -> str:
        return "fewest pegs"
