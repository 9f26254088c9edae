"""The weights behind the paper's bounds. A resource count is a pagoda function by another name."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from itertools import product
from math import inf
from typing import Any

from pegwise.algebra.pagodas import made_pagoda
from pegwise.algebra.program import Program, Unsolved
from pegwise.checker.armies.golden import Golden, rho_from, rho_to
from pegwise.checker.system import hole_system
from pegwise.core.board import Board
from pegwise.core.budget import Budget, Clock
from pegwise.core.errors import InputError, expect, quoted
from pegwise.core.given import as_board, as_puzzle
from pegwise.core.goals import FewestPegs, worth
from pegwise.core.holes import Holes
from pegwise.core.layout import STEPS
from pegwise.core.puzzle import FORMAT, Puzzle
from pegwise.core.record import Record
from pegwise.topics.analysis.analyze import check_size
from pegwise.topics.analysis.bounds import EFFORTS, open_game
from pegwise.topics.analysis.quantities import quantities

# To make the weights whole: small denominators, the multiple of all up to 12, then fine rounding.
_SCALES = (*range(1, 25), 27720, 1 << 30)


class ResourceCount(Record):
    """No jump gains by `weights`, and each that counts toward `quantity` loses `unit` or more.

    A game can lose `spare` in all, so the quantity is at most `most`.
    """

    quantity: str
    weights: Mapping[str, int]
    unit: int
    spare: int

    @property
    def most(self) -> int:
        """The bound; negative if there is no solution."""
        return self.spare // self.unit

    def to_json(self) -> dict[str, Any]:
        """What `pegwise analyze --resource-count --json` prints, but for the puzzle."""
        fields = {"quantity": self.quantity, "unit": self.unit, "spare": self.spare}
        return {"format": FORMAT, **fields, "most": self.most, "weights": dict(self.weights)}


def resource_count(
    on: Puzzle | Board | str, quantity: str, *, budget: Budget | None = None
) -> ResourceCount:
    """The weights that best bound the uses of a jump, as `d2-d4` (Theorem 2.1), or a hole's
    `load:d4`, `call:d4` or `tension:d4` (Theorem 3.1), in a puzzle's solutions.

    For a board, the weights are not negative, and bound every game on it (Figure 1). If the puzzle
    has no solution even in fractions, `most` is negative.

    >>> from pegwise import named_board
    >>> resource_count(named_board("english"), "c1-e1").most
    3
    """
    on = on if isinstance(on, Board) else as_puzzle(on, "on")
    expect(quantity, str, "quantity")
    puzzle = on if isinstance(on, Puzzle) else Puzzle(on, on.holes, FewestPegs())
    board, clock = puzzle.board, Clock(budget)
    check_size(board)
    known, typed = quantities(board), quantity.replace(" ", "")
    # Off the grids, a name may have spaces and capitals.
    name = next(filter(known.__contains__, (quantity, typed)), typed.lower())
    if (counted := known.get(name)) is None:
        raise InputError(
            f"{quoted(quantity)} is no jump of this board, as d2-d4, "
            "and no load, call or tension of a hole, as load:d4"
        )
    jumps = [board.jumps[j] for j in counted]
    system = hole_system(puzzle)
    # As in the paper, the weights alone make the bound, with no help from the game's length.
    program = Program(system, clock, "finding a resource count", elastic=True)
    unbounded = len(system.names) if puzzle is not on else len(board.jumps)
    program.set_bounds([0] * unbounded, [inf] * unbounded)
    costs = [-float(j in counted) for j in range(len(system.names))]
    program.set_costs(costs + [1e4] * (len(program.costs) - len(costs)))
    duals = program.solve()[2][: len(board)]
    found, start = [], board.indices(puzzle.start)
    for scale in _SCALES:
        weights = made_pagoda(board, [round(-dual * scale) for dual in duals])
        unit = min((weights[a] + weights[b] - weights[c] for a, b, c in jumps), default=1)
        spare = worth(weights, start) - puzzle.goal.least_worth(board, weights)
        if unit > 0:
            by_hole = dict(zip(board.holes, weights, strict=True))
            found.append(ResourceCount(name, by_hole, unit, spare))
    if not found:
        raise Unsolved
    return min(found, key=lambda count: max(count.most, -1))


def lesser_external_height(
    board: Board | str, holes: Holes, pegs: Holes, *, budget: Budget | None = None
) -> int | None:
    """The paper's lh(K, J): how many jumps, at least, must be taken back from the position `pegs`
    to have a peg in each of `holes`. None if no number is enough.

    On the complement of a position, it bounds the depth of a hole from below.

    >>> from pegwise import named_board
    >>> lesser_external_height(named_board("line:6"), "a1", "e1")
    2
    """
    board = as_board(board)
    check_size(board)
    backward = Puzzle(board, frozenset(board.holes) - board.position(pegs), FewestPegs())
    case = {f"end:{hole}": 0 for hole in board.position(holes)}
    return open_game(backward, EFFORTS[-1], Clock(budget)).least("made", case)


def universal_bounds() -> dict[str, int]:
    """The most that a game on any board of the square grid can have, by golden-ratio weights.

    >>> universal_bounds()
    {'thickness': 14, 'tension': 14, 'call': 17, 'load': 16}
    """
    return dict(_golden_bounds())


@cache
def _golden_bounds() -> dict[str, int]:
    # Conway's weights fall by rho with each step from a hole. For the load, the paper moves them
    # one step out and leaves 0 on the hole itself.
    line = rho_from(0) + rho_from(1)
    plane = line * line

    def conway(x: int, y: int) -> Golden:
        return rho_to(abs(x) + abs(y))

    def crater(x: int, y: int) -> Golden:
        return rho_to(abs(x) + abs(y) - 1) if x or y else Golden(0)

    bounds = {}
    for role, place, weight, total in [
        ("tension", 0, conway, plane),
        ("call", 1, conway, plane),
        ("load", 2, crater, (plane - Golden(1)) * rho_to(-1)),
    ]:

        def loss(x: int, y: int, dx: int, dy: int) -> Golden:
            return weight(x, y) + weight(x + dx, y + dy) - weight(x + 2 * dx, y + 2 * dy)  # noqa: B023

        # Further out, each jump loses a power of rho times what one of these does.
        near = product(range(-3, 4), range(-3, 4), STEPS["square"])
        if any(loss(x, y, *step) < Golden(0) for x, y, step in near):
            raise AssertionError("golden-ratio weights are not a resource count")
        bounds[role] = total // loss(-place, 0, 1, 0)
    return {"thickness": min(bounds.values()), **bounds}
