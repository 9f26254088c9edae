"""A puzzle jump by jump and hole by hole: exact values, or bounds on them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pegwise.core.board import Board
from pegwise.core.budget import Budget, Clock, Limit, LimitReached, ProgressCallback
from pegwise.core.errors import InputError
from pegwise.core.given import as_puzzle
from pegwise.core.moves import count_jumps
from pegwise.core.puzzle import FORMAT, Puzzle
from pegwise.core.record import Pictured, Record
from pegwise.core.result import Interrupted
from pegwise.engine.search.kernel import memory_limited
from pegwise.solving.solver import decide
from pegwise.topics.analysis.quantities import ROLES, Landscape, Range

MAX_ANALYSIS_HOLES = 2500
_DECIDING_SECONDS = 1.0  # a verdict may spare the work, but the answer does not wait for one
_EXACT_SHARE = 0.8  # of the time; bounds get the rest if exact values do not come


class Analysis(Record, Pictured):
    """`uses` gives each jump's obligation and thickness: its fewest and most uses in a solution.

    `load`, `call` and `tension` do the same for the pegs that land in a hole, are taken from it
    and jump from it. A landscape has the fewest jumps that fill an empty hole, minus the fewest
    that empty a full one, and None for never; the joint one keeps to solutions. `external_height`
    is the most jumps after which a solution has a peg in the hole.

    Unless `exact`, the true values lie within the ranges, further from 0 than the landscapes and
    below the external heights. If there is no solution, the ranges are left out.
    """

    puzzle: Puzzle
    exact: bool
    solvable: bool | None
    uses: Mapping[str, Range]
    load: Mapping[str, Range]
    call: Mapping[str, Range]
    tension: Mapping[str, Range]
    landscape: Mapping[str, int | None]
    joint_landscape: Mapping[str, int | None]
    external_height: Mapping[str, int | None]
    limit: Limit | None = None

    @property
    def hull(self) -> tuple[str, ...]:
        """The convex hull: the holes that can ever hold a peg."""
        return tuple(h for h, n in self.landscape.items() if n or h in self.puzzle.start)

    @property
    def joint_hull(self) -> tuple[str, ...]:
        """The holes that some solution touches."""
        return tuple(hole for hole, jumps in self.joint_landscape.items() if jumps)

    def to_json(self) -> dict[str, Any]:
        """What `pegwise analyze --json` prints."""
        ranges = {"uses": self.uses, "load": self.load, "call": self.call, "tension": self.tension}
        return {
            "format": FORMAT,
            "exact": self.exact,
            "solvable": self.solvable,
            "limit": self.limit,
            "puzzle": self.puzzle.to_json(),
            **{name: {k: list(pair) for k, pair in of.items()} for name, of in ranges.items()},
            "landscape": dict(self.landscape),
            "joint_landscape": dict(self.joint_landscape),
            "external_height": dict(self.external_height),
            "hull": list(self.hull),
            "joint_hull": list(self.joint_hull),
        }


def analyze(
    puzzle: Puzzle | str,
    *,
    exact: bool = False,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> Analysis:
    """What the solutions of `puzzle` do with each jump and hole: bounds from the linear model or,
    with `exact`, the true values.

    If `budget` ends first, the `Analysis` has the bounds reached by then, and its `limit` says so.
    Ctrl-C raises `Interrupted`, whose `result` is that answer; over 2,500 holes, `InputError`.

    >>> from pegwise import load
    >>> found = analyze(load("line:6", pegs="a1 b1 c1 d1 f1", finish="c1 d1"), exact=True)
    >>> found.joint_landscape["a1"], found.uses["a1-c1"]
    (-2, (1, 1))
    """
    puzzle = as_puzzle(puzzle)
    check_size(puzzle.board)
    if not puzzle.goal.plain:
        raise InputError(
            "the linear model that this rests on sees neither marked pegs nor dead ends"
        )
    clock, limit = Clock(budget, progress), None
    if exact:
        try:
            with memory_limited():
                return _exact(puzzle, clock.share(_EXACT_SHARE * clock.remaining))
        except LimitReached as reached:
            limit = reached.limit
        except KeyboardInterrupt:
            limit, clock = "interrupt", clock.share(0)
    found = _bounded(puzzle, clock, limit)
    if found.limit == "interrupt":
        raise Interrupted(found)
    return found


def check_size(board: Board) -> None:
    if len(board) > MAX_ANALYSIS_HOLES:
        raise InputError(f"analysis takes at most {MAX_ANALYSIS_HOLES:,} holes, not {len(board):,}")


def _exact(puzzle: Puzzle, clock: Clock) -> Analysis:
    from pegwise.topics.analysis.exact import exact_landscape, exact_values

    landscape = exact_landscape(puzzle, clock)
    moment = clock.share(_DECIDING_SECONDS)
    refuted = decide(puzzle, moment, certify=False).status == "impossible"
    joint = None if refuted else exact_values(puzzle, clock)
    return _analysis(puzzle, True, joint is not None, landscape, joint)


def _bounded(puzzle: Puzzle, clock: Clock, limit: Limit | None) -> Analysis:
    from pegwise.topics.analysis.bounds import EFFORTS, Bounds, NoSolution, PlainLandscape

    plain, bounds, solvable = PlainLandscape(puzzle), Bounds(puzzle), None
    try:
        moment = clock.share(min(_DECIDING_SECONDS, clock.remaining / 4))
        result = decide(puzzle, moment, certify=False)
        solvable = {"solved": True, "impossible": False, "unknown": None}[result.status]
        if puzzle.goal.minimises:
            bounds.most_left = len(puzzle.start) - count_jumps(result.moves)
        for effort in EFFORTS:
            plain.improve(effort, clock)
            try:
                if solvable is not False:
                    bounds.improve(plain, effort, clock)
            except NoSolution:
                solvable = False
    except LimitReached as reached:
        limit = limit or reached.limit
    except KeyboardInterrupt:
        limit = "interrupt"
    bounds.follow(plain)
    joint = bounds.ranges, bounds.joint.landscape(), bounds.external_heights
    return _analysis(puzzle, False, solvable, plain.landscape(), joint, limit)


def _analysis(
    puzzle: Puzzle,
    exact: bool,
    solvable: bool | None,
    landscape: Landscape,
    joint: tuple[Mapping[str, Range], Landscape, Landscape] | None,
    limit: Limit | None = None,
) -> Analysis:
    holes = puzzle.board.holes
    nowhere: Landscape = [None] * len(holes)
    ranges, first, last = joint if joint and solvable is not False else ({}, nowhere, nowhere)
    tension, call, load = ({h: ranges[f"{role}:{h}"] for h in holes if ranges} for role in ROLES)
    uses = {name: pair for name, pair in ranges.items() if name.partition(":")[0] not in ROLES}

    def signed(found: Landscape) -> dict[str, int | None]:
        return {h: -n if n and h in puzzle.start else n for h, n in zip(holes, found, strict=True)}

    maps = signed(landscape), signed(first), dict(zip(holes, last, strict=True))
    return Analysis(puzzle, exact, solvable, uses, load, call, tension, *maps, limit)
