"""The only way from a finding to a `Result`: moves are replayed and certificates checked first."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from pegwise.core.budget import Budget, Clock, LimitReached
from pegwise.core.errors import IllegalMoveError
from pegwise.core.moves import replay
from pegwise.core.proof import Proof
from pegwise.core.puzzle import Puzzle
from pegwise.core.result import Result
from pegwise.core.wording import plural
from pegwise.engine.search.kernel import Finding


def solved(
    puzzle: Puzzle, finding: Finding, shortest: bool = False, stopped: LimitReached | None = None
) -> Result:
    moves = finding.moves or ()
    try:
        left = replay(puzzle, moves) if moves else puzzle.start  # a huge one is slow to copy
    except IllegalMoveError as error:
        raise AssertionError(f"a solution does not replay: {error}") from None
    goal = puzzle.goal
    if not goal.met_by(left) or goal._fault(puzzle, moves, left):
        raise AssertionError("a solution does not end at the goal")
    _, better, best = goal._good
    # Moves are shortened only once the pegs are known to be the best.
    pegs_proved = finding.settled or finding.least_moves is not None
    lower_bound = (finding.least_moves or min(len(moves), 1)) if shortest else None
    moves_proved = pegs_proved and lower_bound == len(moves)

    reason = f"{plural(len(puzzle.start) - len(left), 'jump')} in {plural(len(moves), 'move')}"
    if moves_proved:
        reason += ", the fewest possible"
    if goal.optimises:
        reason += f", leaving {plural(len(left), 'peg')}" + f", the {best} possible" * pegs_proved
    elif not moves:
        reason = "The start is already the goal"
    optimal = moves_proved if shortest else goal.optimises and pegs_proved
    if stopped and not pegs_proved:
        reason += f". {better.title()} pegs may be possible, but {stopped}"
    elif stopped and shortest and not optimal:
        reason += f". No solution has fewer than {lower_bound}; {stopped} before more was proved"
    return Result(
        puzzle,
        "solved",
        moves,
        optimal=optimal,
        reason=reason + ".",
        limit=stopped.limit if stopped and not optimal else None,
        shortest=shortest,
        lower_bound=lower_bound,
    )


def impossible(puzzle: Puzzle, proof: Proof) -> Result:
    from pegwise.checker.certificates import check_certificate
    from pegwise.proofs.summary import summary

    if proof.kind != "exhaustion":
        # Checking costs far less than finding, and a proof in hand should not be lost to the clock.
        check_certificate(puzzle, proof.to_json(), Clock(Budget(time_limit=None)))
    return Result(puzzle, "impossible", proof=proof, reason=summary(puzzle, proof))


def unknown(puzzle: Puzzle, reached: LimitReached) -> Result:
    return Result(puzzle, "unknown", reason=f"Undecided: {reached}.", limit=reached.limit)


def salvaged(puzzle: Puzzle, findings: Sequence[Finding], shortest: bool, bug: Exception) -> Result:
    """The answer from before an internal error: the last moves that replay, or an exhaustion.

    Nothing but a replay vouches for the search that failed, so its bounds are dropped.
    """
    result = Result(puzzle, "unknown", reason="Undecided.")
    for finding in reversed(findings):
        if finding.moves is not None:
            with suppress(AssertionError):
                result = solved(puzzle, Finding(finding.moves, False, 0), shortest)
                break
        elif finding.settled:
            result = impossible(puzzle, Proof("exhaustion", {"positions": finding.positions}))
            break
    reason = f"{result.reason} A bug of ours cut the work short: {bug!r}."
    # Callers take a result with no limit to be final, and only an exhaustion is.
    return Result(**{**vars(result), "reason": reason, "limit": None if result.proof else "bug"})
