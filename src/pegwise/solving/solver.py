"""Chooses among proofs, constructions and searches, within one budget."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import TypeVar

from pegwise.core.budget import Budget, Clock, LimitReached, ProgressCallback
from pegwise.core.errors import InputError, quoted
from pegwise.core.given import as_puzzle
from pegwise.core.moves import count_jumps
from pegwise.core.proof import Proof
from pegwise.core.puzzle import Puzzle
from pegwise.core.result import Interrupted, Result
from pegwise.engine.search.kernel import Finding, memory_limited
from pegwise.proofs.ladder import ALL_RUNGS, TEST_NAMES, TESTS, Ladder
from pegwise.solving.certify import impossible, salvaged, solved, unknown
from pegwise.solving.strategies import outcomes, search

# Search this long before loading a solver, which takes about as long again.
_SEARCH_ALONE_SECONDS = 0.5
# What a certificate may cost when search has already shown that there is no solution.
_CERTIFICATE_SECONDS = 2.0
# A pass over this many holes, or a replay of this many jumps, takes a tenth of a second.
_QUICK_SIZE = 50_000

_T = TypeVar("_T")


def solve(
    puzzle: Puzzle | str,
    *,
    shortest: bool = False,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> Result:
    """A replayed solution, a checked proof that there is none, or *unknown* at a limit.

    With `shortest`, the solution has the fewest moves, or the fewest found within the `budget`
    (five minutes by default). `progress` is called as the work goes on, and may raise to stop it.
    A limit raises nothing: the result's `limit` names it, beside the best moves found, if any.
    Ctrl-C raises `Interrupted`, a `KeyboardInterrupt` that holds what was known by then.

    >>> from pegwise import load
    >>> solve(load("english")).status, solve(load("french")).proof.kind
    ('solved', 'rule-of-three')
    """
    puzzle = as_puzzle(puzzle)
    return decide(puzzle, Clock(budget, progress), shortest=shortest, raising=True)


def decide(
    puzzle: Puzzle,
    clock: Clock,
    *,
    shortest: bool = False,
    certify: bool = True,
    raising: bool = False,
) -> Result:
    """`solve` on a running clock. Unless `certify`, exhaustion is proof enough.

    An internal error is logged, and the result is the answer found before it. With no answer, the
    error is raised if `raising`; else the result is *unknown*, and a caller keeps its other work.
    """
    findings: list[Finding] = []  # they outlive a limit, Ctrl-C or an error
    try:
        try:
            with memory_limited():
                work = partial(_conclude, puzzle, clock, shortest, certify, findings)
                return _on_the_clock(puzzle, clock, work)
        except LimitReached as reached:
            return _so_far(puzzle, findings, shortest, reached)
        except KeyboardInterrupt:
            stopped = LimitReached("interrupt")
            raise Interrupted(_so_far(puzzle, findings, shortest, stopped)) from None
    except Exception as error:
        if _is_from_callback(error):
            raise
        result = salvaged(puzzle, findings, shortest, error)
        if raising and result.status == "unknown":
            raise
        _log(error)
        return result


def _conclude(
    puzzle: Puzzle, clock: Clock, shortest: bool, certify: bool, findings: list[Finding]
) -> Result:
    try:
        at_once = list(outcomes(puzzle, clock, searching=False))
        for outcome in at_once or _search_and_prove(puzzle, clock):
            if isinstance(outcome, Proof):
                return impossible(puzzle, outcome)
            findings.append(outcome)
        if (moves := findings[-1].moves) is None:
            return refuted(puzzle, findings[-1], clock if certify else None)
        if shortest:
            from pegwise.engine.search.shortest import shortest_rounds

            for shorter in shortest_rounds(puzzle, moves, clock):
                findings.append(shorter)
    except LimitReached as reached:
        if not (findings and findings[-1].moves):
            raise
        return solved(puzzle, findings[-1], shortest, reached)  # a huge replay is on the clock here
    return solved(puzzle, findings[-1], shortest)


def _on_the_clock(puzzle: Puzzle, clock: Clock, work: Callable[[], _T]) -> _T:
    """Constructions, replays and the rule of three take no clock, and seconds on a huge board."""
    return clock.enforce(work) if len(puzzle.board) > _QUICK_SIZE else work()


def _is_from_callback(error: Exception) -> bool:
    """A caller may stop the work by raising from its progress callback, and that is no bug."""
    from traceback import walk_tb

    return any(frame.f_code is Clock.report.__code__ for frame, _ in walk_tb(error.__traceback__))


def _log(error: Exception) -> None:
    import logging

    show = bool(os.environ.get("PEGWISE_TRACEBACK"))
    hint = "" if show else "; PEGWISE_TRACEBACK=1 shows where"
    logging.getLogger("pegwise").error(
        "a bug of ours cut the work short: %r%s", error, hint, exc_info=error if show else None
    )


def _so_far(puzzle: Puzzle, found: list[Finding], shortest: bool, reached: LimitReached) -> Result:
    best = found[-1] if found else Finding(() if puzzle.goal.minimises else None, False, 0)
    if best.moves and count_jumps(best.moves[:_QUICK_SIZE]) >= _QUICK_SIZE:
        return unknown(puzzle, reached)  # there is no time to replay them
    if best.moves is not None:
        return solved(puzzle, best, shortest, reached)
    return refuted(puzzle, best) if best.settled else unknown(puzzle, reached)


def _search_and_prove(puzzle: Puzzle, clock: Clock) -> Iterator[Finding | Proof]:
    """After each round of a long search, the tests get half as long as the round took."""
    ladder = Ladder(puzzle)
    began = resumed = clock.elapsed
    try:
        for finding in search(puzzle, clock):
            yield finding
            if not finding.settled and clock.elapsed - began > _SEARCH_ALONE_SECONDS:
                seconds = max((clock.elapsed - resumed) / 2, _SEARCH_ALONE_SECONDS)
                with suppress(LimitReached):
                    if proof := ladder.climb(clock.share(seconds)):
                        yield proof
            resumed = clock.elapsed
    except LimitReached as reached:
        # Out of memory or too large to search, the puzzle may still have a proof. It gets as
        # long as the search had, since a wait for the time limit would seldom be repaid.
        if reached.limit != "time":
            with suppress(LimitReached):
                if proof := ladder.climb(clock.share(max(clock.elapsed, _CERTIFICATE_SECONDS))):
                    yield proof
        raise


def refuted(puzzle: Puzzle, finding: Finding, clock: Clock | None = None) -> Result:
    """For a puzzle that search has exhausted. Given a clock, it looks for a certificate too."""
    proof = None
    if clock:
        with suppress(LimitReached):
            proof = Ladder(puzzle).climb(clock.share(_CERTIFICATE_SECONDS), quick=True)
    return impossible(puzzle, proof or Proof("exhaustion", {"positions": finding.positions}))


def prove(
    puzzle: Puzzle | str,
    test: str | None = None,
    *,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> Result:
    """*Impossible* by the weakest test that refutes the puzzle, or by `test` alone; else *unknown*.

    From the weakest, the tests are `rule-of-three`, `lattice`, `pagoda`, `integer-cone` and
    `quadratic`, with `peg-class` for marked pegs; `test` may also be a level of `quadratic`, or
    `exhaustion`. Any other raises `InputError`. The result is never *solved*. `budget`, `progress`
    and Ctrl-C are as for `solve`.

    >>> from pegwise import load
    >>> prove(load("english", pegs="c3 e3 c4 e4 f4 d5 e5 d6", finish="d4 c6")).proof.kind
    'integer-cone'
    """
    puzzle = as_puzzle(puzzle)
    if test not in (None, *TEST_NAMES):
        raise InputError(f"unknown test {quoted(test)}; the tests are {', '.join(TEST_NAMES)}")
    clock = Clock(budget, progress)
    has_solution = Result(puzzle, "unknown", reason="No test can refute it: it has a solution.")
    try:
        if puzzle.goal.optimises:
            return has_solution
        if test == "exhaustion":
            *_, last = _on_the_clock(puzzle, clock, lambda: list(search(puzzle, clock)))
            return refuted(puzzle, last) if last.moves is None else has_solution
        if test is None and _plainly_solvable(puzzle, clock):
            return has_solution
        ladder = Ladder(puzzle, TESTS[test] if test else ALL_RUNGS)

        def climb() -> Result | None:
            proof = ladder.climb(clock)
            return impossible(puzzle, proof) if proof else None

        if refutation := _on_the_clock(puzzle, clock, climb):
            return refutation
        if ladder.skipped:
            return unknown(puzzle, ladder.skipped)
        tests = f"The {test} test does not refute it" if test else "No test refutes it"
        return Result(puzzle, "unknown", reason=f"{tests}, which does not show it to be solvable.")
    except LimitReached as reached:
        return unknown(puzzle, reached)
    except KeyboardInterrupt:
        raise Interrupted(unknown(puzzle, LimitReached("interrupt"))) from None


def _plainly_solvable(puzzle: Puzzle, clock: Clock) -> bool:
    """A moment's search saves the strongest tests from spending minutes on a solvable puzzle."""
    moment = clock.share(min(_SEARCH_ALONE_SECONDS, clock.remaining / 4))
    return decide(puzzle, moment, certify=False).status == "solved"
