"""The checker of catalogs: each problem as a result, and that none is missing."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from pegwise.checker.independent.parts import is_symmetry
from pegwise.checker.results import Search, Verdict, check_result, leaving
from pegwise.core.board import Board
from pegwise.core.budget import Clock
from pegwise.core.goals import Finish
from pegwise.core.puzzle import Puzzle
from pegwise.core.result import Result
from pegwise.core.wording import plural

Problems = Sequence[tuple[str, str, Result]]
"""For each, the hole to vacate, the finish and the result."""

_FIRST_SECONDS = 1.0  # enough for an easy problem, and little lost on a hard one


def check_catalog(
    board: Board, problems: Problems, turns: Sequence[Sequence[int]], clock: Clock, search: Search
) -> Verdict:
    """A problem that is *unknown* claims nothing. The others share the budget, easy ones first.

    `turns` are said to generate the board's symmetries.
    """
    names = [f"{vacate} to {finish}" for vacate, finish, _ in problems]
    for name, (vacate, finish, result) in zip(names, problems, strict=True):
        if result.puzzle != Puzzle(board, frozenset(board.holes) - {vacate}, Finish([finish])):
            return Verdict(False, f"{name}: The result is for another puzzle.")
        answer = result.moves or result.optimal or result.proof or result.lower_bound
        if result.status == "unknown" and answer:
            return Verdict(False, f"{name}: The result is unknown, yet holds an answer.")
    waiting = [k for k, (*_, result) in enumerate(problems) if result.status != "unknown"]
    if not waiting:
        return Verdict(False, "The catalog decides no problem.")
    verdicts: dict[int, Verdict] = {}
    shares: list[Callable[[int], float]]
    shares = [lambda _: _FIRST_SECONDS, lambda left: clock.remaining / left, lambda _: math.inf]
    for share in shares:
        late = []
        for done, k in enumerate(waiting):
            part = clock.share(share(len(waiting) - done), names[k])
            verdicts[k] = verdict = check_result(problems[k][2], part, search)
            if verdict.valid is False:
                return Verdict(False, f"{names[k]}: {verdict.reason}")
            if verdict.valid is None and not part.remaining:
                late.append(k)
        waiting = late if clock.remaining else []

    undecided = [k for k, verdict in verdicts.items() if not verdict]
    reason = f"Of {plural(len(problems), 'problem')}, {len(verdicts) - len(undecided):,} confirmed"
    if unknown := len(problems) - len(verdicts):
        reason += f", and {unknown:,} said to be unknown"
    reason += ", by an independent check." if search.independent else "."
    if undecided:
        cause = verdicts[undecided[0]].reason.partition(" Not checked")[0]
        reason += f" The first that was not is {names[undecided[0]]}. {cause}"
    unchecked = [f"problems[{k}].{name}" for k, v in verdicts.items() for name in v.unchecked]
    if not _is_complete(board, problems, turns):
        reason += " They were not shown to be all of the board's problems."
        unchecked.append("problems")
    return leaving(Verdict(None if undecided else True, reason), unchecked)


def _is_complete(board: Board, problems: Problems, turns: Sequence[Sequence[int]]) -> bool:
    """Whether every pair of holes is an image of some problem's."""
    pairs = [(board.index(vacate), board.index(finish)) for vacate, finish, _ in problems]
    proved = [turn for turn in turns if is_symmetry(board, turn)]
    images = set(pairs)
    for vacate, finish in pairs:  # which grows, until no symmetry adds to it
        fresh = {(turn[vacate], turn[finish]) for turn in proved} - images
        images |= fresh
        pairs += fresh
    return len(images) == len(board) ** 2
