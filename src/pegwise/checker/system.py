"""Linear systems in whole numbers, and the one that every game satisfies."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from pegwise.core.moves import jump_of
from pegwise.core.puzzle import Puzzle
from pegwise.core.quoting import written

if TYPE_CHECKING:
    from fractions import Fraction


class Row:
    """The sum of coefficient * unknown equals `total`, or is at least `total`."""

    __slots__ = ("equal", "terms", "total")

    def __init__(self, terms: dict[int, int], total: int, *, equal: bool = True) -> None:
        self.terms, self.total, self.equal = terms, total, equal


class System:
    """Named unknowns, each between two bounds, and named rows. Certificates use the names."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self.least: list[int] = []
        self.most: list[int] = []
        self.rows: dict[str, Row] = {}

    def unknown(self, name: str, least: int, most: int) -> int:
        self.names.append(name)
        self.least.append(least)
        self.most.append(most)
        return len(self.names) - 1

    def sum_of(self, name: str, unknowns: Iterable[int], most: int) -> int:
        """A new unknown, with a row of the same name that makes it the sum of some others."""
        total = self.unknown(name, 0, most)
        self.rows[name] = Row({**dict.fromkeys(unknowns, 1), total: -1}, 0)
        return total

    def rows_hold(self, values: Sequence[int | Fraction]) -> bool:
        """Whether the values meet every row, bounds aside."""
        for row in self.rows.values():
            total = sum(coefficient * values[unknown] for unknown, coefficient in row.terms.items())
            if total < row.total or (row.equal and total > row.total):
                return False
        return True

    def contradicts(
        self, multipliers: Mapping[str, int], least: Sequence[int], most: Sequence[int]
    ) -> bool:
        """Farkas: whether these multiples of the rows add up to what no unknowns in bounds meet."""
        coefficients: dict[int, int] = defaultdict(int)
        needed = 0
        for name, multiplier in multipliers.items():
            row = self.rows.get(name)
            if row is None or (multiplier < 0 and not row.equal):
                return False
            needed += multiplier * row.total
            for unknown, coefficient in row.terms.items():
                coefficients[unknown] += multiplier * coefficient
        reached = (max(c * least[u], c * most[u]) for u, c in coefficients.items())
        return sum(reached) < needed


def hole_system(puzzle: Puzzle) -> System:
    """For each hole: the pegs that jumps take from it, less those they bring, is what it loses.

    The first unknowns count the uses of each jump, in the board's order. Where the goal leaves the
    last position open, `end:HOLE` is 1 if that hole ends with a peg.
    """
    board, goal = puzzle.board, puzzle.goal
    system = System()
    finish = goal.final or frozenset()
    for hole in board.holes:
        name = '"pegs"' if hole == "pegs" else written(hole)  # unlike any other row's
        system.rows[name] = Row({}, (hole in puzzle.start) - (hole in finish))
    rows = list(system.rows.values())
    length = game_length(puzzle)
    for source, over, target in board.jumps:
        uses = system.unknown(str(jump_of(board, (source, over, target))), 0, length)
        rows[source].terms[uses] = rows[over].terms[uses] = 1
        rows[target].terms[uses] = -1
    if not finish:
        ends = {}
        for hole, row in zip(board.holes, rows, strict=True):
            end = system.unknown(f"end:{hole}", int(hole in goal.needs), 1)
            row.terms[end] = ends[end] = 1
        if goal.pegs_left:
            system.rows["pegs"] = Row(ends, goal.pegs_left)
    return system


def add_pause(system: System, puzzle: Puzzle) -> None:
    """Adds a moment in the game to its `hole_system`.

    `early:JUMP` counts the uses before it, `made` is their sum, and `then:HOLE` is 1 if the hole
    holds a peg at that moment.
    """
    board = puzzle.board
    rows, early = [], []
    for hole in board.holes:
        name = f"then:{hole}"
        system.rows[name] = Row({system.unknown(name, 0, 1): 1}, hole in puzzle.start)
        rows.append(system.rows[name])
    for uses, jump in enumerate(board.jumps):
        name = f"early:{system.names[uses]}"
        early.append(system.unknown(name, 0, system.most[uses]))
        system.rows[name] = Row({uses: 1, early[-1]: -1}, 0, equal=False)
        for place, sign in zip(jump, (1, 1, -1), strict=True):
            rows[place].terms[early[-1]] = sign
    system.sum_of("made", early, game_length(puzzle))


def game_length(puzzle: Puzzle) -> int:
    """The most jumps in a solution: each takes a peg."""
    return max(len(puzzle.start) - (puzzle.goal.pegs_left or 1), 0)
