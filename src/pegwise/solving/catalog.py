"""A board's catalog, decided here or on a cluster."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import chain, product
from typing import TYPE_CHECKING, Any

from pegwise.core.board import Board
from pegwise.core.budget import Budget, Clock, LimitReached, ProgressCallback
from pegwise.core.errors import InputError
from pegwise.core.given import as_board
from pegwise.core.goals import Finish
from pegwise.core.puzzle import FORMAT, Puzzle
from pegwise.core.record import Pictured, Record
from pegwise.core.result import Interrupted, Result
from pegwise.core.symmetry import pair_leaders, symmetry_generators
from pegwise.core.wording import plural
from pegwise.formats.results import result_in
from pegwise.solving.certify import unknown
from pegwise.solving.solver import decide

if TYPE_CHECKING:
    from pegwise.engine.jobs.folder import Folder

MAX_CATALOG_HOLES = 256
_GRACE_SECONDS = 5.0  # for a worker to send its best answer once the time is up
_FIRST_SECONDS = 2.0  # a first try: enough for an easy problem, and little lost on a hard one

_Pair = tuple[str, str]


class Problem(Record):
    """Start with every hole full but `vacate`, and end with one peg on `finish`."""

    vacate: str
    finish: str
    result: Result

    def to_json(self) -> dict[str, Any]:
        """An entry of `problems` in a catalog's JSON."""
        result = self.result
        return {
            "vacate": self.vacate,
            "finish": self.finish,
            "status": result.status,
            "moves": [str(move) for move in result.moves],
            "optimal": result.optimal,
            "lower_bound": result.lower_bound,
            "proof": result.proof and result.proof.to_json(),
            "limit": result.limit,
        }


class Catalog(Record, Pictured):
    """One problem from each set that the board's symmetries turn into each other."""

    board: Board
    problems: tuple[Problem, ...]

    def to_json(self) -> dict[str, Any]:
        """What `pegwise catalog --json` prints."""
        return {
            "format": FORMAT,
            **self.board.to_json(),
            "problems": [problem.to_json() for problem in self.problems],
        }


class CatalogInterrupted(Interrupted[Catalog]):
    """Ctrl-C stopped a catalog. `catalog` holds what was decided by then."""

    def __init__(self, partial: Catalog) -> None:
        super().__init__(partial)
        self.catalog = partial


def catalog(
    board: Board | str,
    *,
    shortest: bool = False,
    work_dir: str | os.PathLike[str] | None = None,
    cluster: str | None = None,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> Catalog:
    """Decides each problem from one empty hole to one peg; with `shortest`, in the fewest moves.

    The budget is for them all: the easy ones are done first, and any left over are *unknown*.
    `work_dir` keeps each answer, so that the same call resumes. `cluster` is "local" or the address
    of a Dask scheduler. Raises `InputError` past 256 holes, or for a folder or cluster that cannot
    be used; Ctrl-C raises `CatalogInterrupted`.

    >>> from pegwise import named_board
    >>> sum(p.result.status == "solved" for p in catalog(named_board("triangle:5")).problems)
    12
    """
    board = as_board(board)
    if len(board) > MAX_CATALOG_HOLES:
        raise InputError(f"a catalog takes at most {MAX_CATALOG_HOLES} holes, not {len(board):,}")
    clock = Clock(budget, progress)
    schedule = _Schedule(board, shortest, clock)

    def so_far() -> Catalog:
        problems = (Problem(*pair, found) for pair, found in schedule.results.items())
        return Catalog(board, tuple(problems))

    try:
        with ExitStack() as stack:
            if work_dir is not None:
                from pegwise.engine.jobs.folder import work_folder

                job = {"command": "catalog", "board": board.to_json(), "shortest": shortest}
                schedule.resume(stack.enter_context(work_folder(work_dir, job)))
            if cluster is None:
                for attempt in chain.from_iterable(schedule.rounds(lambda: 1)):
                    schedule.record(attempt, _try_problem(attempt, clock))
            else:
                _on_cluster(schedule, cluster, clock)
    except KeyboardInterrupt:
        raise CatalogInterrupted(so_far()) from None
    return so_far()


def _on_cluster(schedule: _Schedule, cluster: str, clock: Clock) -> None:
    from pegwise.engine.jobs.cluster import workers

    last_call = clock.elapsed + clock.remaining + _GRACE_SECONDS

    def poll() -> None:
        if clock.elapsed > last_call:
            raise LimitReached("time")
        clock.report(f"{plural(schedule.open_problems(), 'problem')} to go")

    def done(attempt: _Attempt, result: Result) -> None:
        if not _is_sound(result):
            raise AssertionError("a worker's answer does not check")
        schedule.record(attempt, result)

    try:
        with workers(cluster, clock) as pool:
            for attempts in schedule.rounds(pool.slots):
                pool.run(_try_problem, attempts, poll, done=done)
    except LimitReached as reached:
        if reached.limit != "time":
            raise


class _Attempt(Record):
    pair: _Pair
    puzzle: Puzzle
    seconds: float
    shorten: bool


def _try_problem(attempt: _Attempt, clock: Clock) -> Result:
    share = clock.share(attempt.seconds, " to ".join(attempt.pair))
    return decide(attempt.puzzle, share, shortest=attempt.shorten, certify=False)


class _Schedule:
    """Which problem to try next, and for how long; and the best result so far for each."""

    def __init__(self, board: Board, shortest: bool, clock: Clock) -> None:
        self._board, self._shortest, self._clock = board, shortest, clock
        self._leaders = pair_leaders(len(board), symmetry_generators(board))
        self._folder: Folder | None = None
        holes, everything = board.holes, frozenset(board.holes)
        plain = {hole.lower() for hole in holes if re.fullmatch(r"[\w.]{1,30}", hole)}
        self._plain_names = len(plain) == len(holes)  # fit for files on any system
        self.results = {
            (v, f): unknown(Puzzle(board, everything - {v}, Finish([f])), LimitReached("time"))
            for v, f in product(holes, holes)
            if self._least_image(v, f) == (v, f)
        }

    def open_problems(self) -> int:
        return sum(map(self._is_open, self.results.values()))

    def resume(self, folder: Folder) -> None:
        self._folder = folder
        for pair, old in self.results.items():
            if note := folder.read(self._file_name(pair)):
                result = result_in({**note, "puzzle": old.puzzle.to_json()})
                if _is_sound(result):  # whatever limit cut it short, this run may have more
                    limit = result.limit and "time"
                    self.results[pair] = Result(**{**vars(result), "limit": limit})

    def record(self, attempt: _Attempt, result: Result) -> None:
        result = self.results[attempt.pair] = _better(self.results[attempt.pair], result)
        if self._folder and result.status != "unknown":
            note = {k: v for k, v in result.to_json().items() if k not in ("format", "puzzle")}
            self._folder.write(self._file_name(attempt.pair), note)

    def rounds(self, slots: Callable[[], int]) -> Iterator[Iterator[_Attempt]]:
        """After a quick verdict for each, the open problems share the time that is left."""
        results = self.results
        new = [pair for pair, result in results.items() if result.status == "unknown"]
        yield self._attempts(new, lambda _: _FIRST_SECONDS, False)
        # Few take their whole share, so the last round can afford to be generous.
        for share in (lambda left: self._clock.remaining * slots() / left, lambda _: math.inf):
            waiting = [pair for pair, result in results.items() if self._is_open(result)]
            yield self._attempts(waiting, share, self._shortest)

    def _attempts(
        self, pairs: list[_Pair], share: Callable[[int], float], shorten: bool
    ) -> Iterator[_Attempt]:
        for place, pair in enumerate(pairs):
            if not (remaining := self._clock.remaining):
                return
            puzzle = self.results[pair].puzzle
            reverse = self.results[self._least_image(*pair[::-1])]
            attempt = _Attempt(pair, puzzle, min(share(len(pairs) - place), remaining), shorten)
            # Played backward, a solution solves the reverse problem, so exhaustion covers both.
            if reverse.proof and reverse.proof.kind == "exhaustion":
                result = Result(puzzle, "impossible", proof=reverse.proof, reason=reverse.reason)
                self.record(attempt, result)
            else:
                yield attempt

    def _is_open(self, result: Result) -> bool:
        if result.status == "solved" and self._shortest and not result.shortest:
            return True
        return result.limit == "time"

    def _least_image(self, vacate: str, finish: str) -> _Pair:
        board = self._board
        v, f = self._leaders[board.index(vacate), board.index(finish)]
        return board.holes[v], board.holes[f]

    def _file_name(self, pair: _Pair) -> str:
        first, second = pair if self._plain_names else map(self._board.index, pair)
        return f"{first}-to-{second}.json"


def _is_sound(result: Result) -> bool:
    """An answer from a file or a worker is checked again, short of a new search."""
    from pegwise.solving.verification import verify, verify_moves

    if result.status == "solved":
        return bool(verify_moves(result.puzzle, result.moves))
    if result.proof and result.proof.kind != "exhaustion":
        return bool(verify(result, budget=Budget(time_limit=None)))
    return True


def _better(old: Result, new: Result) -> Result:
    """A second try may have had less time than the first."""
    worse = old.status == "solved" and (new.status != "solved" or len(new.moves) > len(old.moves))
    return old if worse else new
