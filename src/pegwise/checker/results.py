"""The checker of results: moves are replayed, and each field is held against the others."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import Any, get_args

from pegwise.checker.certificates import Rejected, check_certificate
from pegwise.core.budget import Clock, Limit, LimitReached
from pegwise.core.errors import IllegalMoveError, quoted
from pegwise.core.holes import in_reading_order
from pegwise.core.moves import Move, count_jumps, rejoined, replay
from pegwise.core.puzzle import FORMAT, Puzzle
from pegwise.core.record import Record
from pegwise.core.result import Result
from pegwise.core.wording import plural

_MOST_LISTED, _SHORT_GAME = 8, 10_000  # names that fit a line; moves replayed in a moment
_PATH = r"(problems\[\d+\]\.)?[^\W\d]\w*"


class Verdict(Record):
    """`valid` is None where a limit was reached before a claim could be checked.

    `unchecked` names the fields whose claims were neither confirmed nor refuted.
    """

    valid: bool | None
    reason: str
    unchecked: tuple[str, ...] = ()

    def to_json(self) -> dict[str, Any]:
        """What `pegwise verify --json` prints."""
        fields = {"valid": self.valid, "reason": self.reason, "unchecked": list(self.unchecked)}
        return {"format": FORMAT, **fields}

    def __bool__(self) -> bool:
        return bool(self.valid)


class Search(Record):
    """For claims with no certificate. `fault` says what it finds false in a result, if anything.

    Only an `independent` one looks at a lower bound that is short of the moves.
    """

    fault: Callable[[Result, Clock], str | None]
    independent: bool = False


def leaving(verdict: Verdict, names: Iterable[str]) -> Verdict:
    """The verdict with these fields unchecked too, in its words as well. A refutation stands."""
    new = tuple(name for name in names if name not in verdict.unchecked)
    if verdict.valid is False or not new:
        return verdict
    shown = [name if re.fullmatch(_PATH, name) else quoted(name) for name in new[:_MOST_LISTED]]
    listed = ", ".join(shown) + " and more" * (len(new) > len(shown))
    words = (
        "The lower bound was not checked" if listed == "lower_bound" else f"Not checked: {listed}"
    )
    return Verdict(verdict.valid, f"{verdict.reason} {words}.", verdict.unchecked + new)


def limit_fault(limit: str | None) -> str | None:
    if limit in (None, *get_args(Limit)):
        return None
    return f"The limit {quoted(limit)} is none of {', '.join(get_args(Limit))}."


def replayed(puzzle: Puzzle, moves: tuple[Move, ...], clock: Clock) -> Verdict:
    try:
        left = replay(puzzle, _long(moves, clock))
    except IllegalMoveError as error:
        return Verdict(False, f"Illegal {error}.")
    if not puzzle.goal.met_by(left):
        return Verdict(False, f"Every jump is legal, but {_shortfall(puzzle, left)}.")
    if fault := puzzle.goal._fault(puzzle, moves, left):
        return Verdict(False, f"Every jump is legal, but {fault}.")
    jumps = plural(len(puzzle.start) - len(left), "legal jump")
    end = f"leaving {plural(len(left), 'peg')}" if puzzle.goal.optimises else "ending at the goal"
    return Verdict(True, f"{jumps} in {plural(len(rejoined(_long(moves, clock))), 'move')}, {end}.")


def _long(moves: tuple[Move, ...], clock: Clock) -> Iterable[Move]:
    """A short game is replayed whatever the budget."""
    return clock.checking(moves) if len(moves) > _SHORT_GAME else moves


def check_result(result: Result, clock: Clock, search: Search) -> Verdict:
    """Only a claim of exhaustion, of being optimal or of a lower bound rests on the `search`."""
    if result.status not in ("solved", "impossible"):
        return Verdict(False, "The result is unknown, so it holds no solution and no proof.")
    if result.status == "impossible":
        return _check_impossible(result, clock, search)
    bound = ["lower_bound"] * bool(result.lower_bound)
    try:
        if not (verdict := replayed(result.puzzle, result.moves, clock)):
            return verdict
        if fault := _solution_fault(result, clock):
            return Verdict(False, fault)
    except LimitReached as reached:
        return undecided(reached, ["status", "moves", *["optimal"] * result.optimal, *bound])
    if not (result.optimal or (bound and search.independent)):
        return leaving(verdict, bound)
    try:
        if fault := search.fault(result, clock):
            return Verdict(False, fault)
    except LimitReached as reached:
        return undecided(reached, [*["optimal"] * result.optimal, *bound])
    if search.independent:
        return Verdict(True, f"{verdict.reason} An independent check finds {_nothing(result)}.")
    verdict = Verdict(True, f"{verdict.reason} A new search finds no better game.")
    return verdict if claims_fewest_moves(result) else leaving(verdict, bound)


def _nothing(result: Result) -> str:
    """What the claims of a solved result rule out."""
    goal = result.puzzle.goal
    good, better, _ = goal._good
    games = [f"no game that leaves {better} pegs"] * (result.optimal and goal.optimises)
    game = f"no game that leaves as {good} pegs" if goal.optimises else "no solution"
    if result.optimal and claims_fewest_moves(result):
        games.append(f"{game} in fewer moves")
    elif result.lower_bound:
        games.append(f"{game} in fewer than {plural(result.lower_bound, 'move')}")
    return ", and ".join(games)


def undecided(reached: LimitReached, names: Iterable[str]) -> Verdict:
    return leaving(Verdict(None, f"The claim could not be checked: {reached}."), names)


def _solution_fault(result: Result, clock: Clock) -> str | None:
    bound = result.lower_bound
    moves = 0 if bound is None else len(rejoined(_long(result.moves, clock)))
    if result.proof is not None:
        return "The result says solved, yet holds a proof that it is impossible."
    if bound is not None and not 0 <= bound <= moves:
        return f"The lower bound must be from 0 to the {plural(moves, 'move')} of this solution."
    if result.optimal and result.limit:
        return "The moves are said to be optimal, yet a limit to have cut the work short."
    if result.optimal and claims_fewest_moves(result) and bound not in (None, moves):
        return f"The {moves} moves are said to be the fewest, yet the lower bound is {bound}."
    return limit_fault(result.limit)


def list_fault(first: Result, listed: Iterable[tuple[Move, ...]], clock: Clock) -> str | None:
    """Each must be a solution, new, and as good as the result's own where that is optimal."""
    seen: set[tuple[Move, ...]] = set()
    for number, moves in enumerate(clock.checking(map(rejoined, listed), 256), 1):
        if not (verdict := replayed(first.puzzle, moves, clock)):
            return f"Solution {number}: {verdict.reason}"
        if moves in seen:
            return f"Solution {number} is listed twice."
        seen.add(moves)
        if first.puzzle.goal.optimises and count_jumps(moves) != count_jumps(first.moves):
            return f"Solution {number} leaves another number of pegs."
        if first.shortest and len(moves) != len(rejoined(first.moves)):
            return f"Solution {number} has another number of moves."
    return None


def claims_fewest_moves(result: Result) -> bool:
    """Of an optimal result."""
    return result.shortest or not result.puzzle.goal.optimises


def _check_impossible(result: Result, clock: Clock, search: Search) -> Verdict:
    if result.proof is None:
        return Verdict(False, "The result says impossible but holds no proof.")
    for name in ("moves", "optimal", "lower_bound", "limit"):
        if getattr(result, name):
            return Verdict(False, f'The result says impossible, which its "{name}" contradicts.')
    try:
        if result.proof.kind == "exhaustion":
            fault = search.fault(result, clock)
            second = "An independent check" if search.independent else "A new exhaustive search"
            return Verdict(not fault, fault or f"{second} finds no solution either.")
        check_certificate(result.puzzle, result.proof.to_json(), clock)
    except Rejected as rejection:
        return Verdict(False, f"The certificate fails: {rejection}.")
    except LimitReached as reached:
        return undecided(reached, ["status", "proof"])
    return Verdict(True, f"The {result.proof.kind} certificate proves the puzzle impossible.")


def _shortfall(puzzle: Puzzle, left: frozenset[str]) -> str:
    goal = puzzle.goal
    if goal.target:
        return f"no peg is on {goal.target} at the end"
    where = f" on {', '.join(in_reading_order(left))}" if 0 < len(left) <= _MOST_LISTED else ""
    wanted = f"the goal is {goal}" if goal.needs or goal.marks else "the goal is one peg"
    return f"they leave {plural(len(left), 'peg')}{where}, and {wanted}"
