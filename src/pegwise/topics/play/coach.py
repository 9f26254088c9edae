"""Advice on a game under way, on any board."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress

from pegwise import _native
from pegwise.core.budget import Budget, Clock, Limit, LimitReached, ProgressCallback
from pegwise.core.given import as_puzzle
from pegwise.core.goals import FewestPegs, Goal
from pegwise.core.holes import split_holes
from pegwise.core.moves import (
    Move,
    Moves,
    as_moves,
    count_jumps,
    each_jump,
    jump_of,
    legal_jumps,
    rejoined,
    replay,
)
from pegwise.core.puzzle import Puzzle
from pegwise.core.result import Interrupted, Result
from pegwise.engine.counting.bitmaps import MAX_BITMAP_HOLES
from pegwise.engine.counting.layers import Games
from pegwise.engine.counting.tiles import bits
from pegwise.engine.search.kernel import Finding, memory_limited
from pegwise.solving.certify import solved, unknown
from pegwise.solving.solver import decide, refuted
from pegwise.topics.play.advice import Advice, Hint, Review

HINT_SECONDS = 10.0
_FIRST_TRY_SECONDS = 0.25  # enough for most positions of the classic boards
_MOST_BITMAP_BITS = 1 << 30  # a larger one takes seconds to fill
_REMEMBERED_HOLES = 2_000_000  # positions times holes, to bound the memory on a large board


class Coach:
    """Follows games of one `puzzle`. It remembers the solutions that it finds.

    Its methods take the `moves` made from the start, and raise `IllegalMoveError` for a bad one.
    What their `budget` leaves unknown is None in the answer.

    >>> from pegwise import load, parse_moves
    >>> coach = Coach(load("english"))
    >>> coach.prepare()
    True
    >>> moves = parse_moves("d2-d4 d5-d3 b4-d4 d3-d5 f4-d4", coach.puzzle.board)
    >>> coach.advise(moves).winnable, coach.review(moves).lost_after
    (False, 4)
    >>> coach.hint(moves[:3]).jumps[moves[3]]
    False
    """

    def __init__(self, puzzle: Puzzle | str) -> None:
        puzzle = as_puzzle(puzzle)
        self._puzzle = puzzle
        self._winning: _native.Bitmap | None = None
        self._positions = 0
        self._ways: dict[tuple[frozenset[str], Goal], list[Move]] = {}

    @property
    def puzzle(self) -> Puzzle:
        """The puzzle whose games it follows."""
        return self._puzzle

    def prepare(
        self, *, budget: Budget | None = None, progress: ProgressCallback | None = None
    ) -> bool:
        """Finds every winning position, if that is quick, and says whether it did.

        Then no answer needs a search. Boards up to the English one's size qualify.
        """
        return self._prepare(Clock(budget, progress))

    def advise(
        self,
        moves: Moves = (),
        *,
        certify: bool = False,
        budget: Budget | None = None,
        progress: ProgressCallback | None = None,
    ) -> Advice:
        """For the position after `moves`. `certify` spends a moment on a readable proof."""
        return self._advise(self._puzzle.after(moves), Clock(budget, progress), certify)

    def review(
        self,
        moves: Moves,
        *,
        budget: Budget | None = None,
        progress: ProgressCallback | None = None,
    ) -> Review:
        """Finds the jump that lost the game, by bisection."""
        return self._review(as_moves(self._puzzle, moves), Clock(budget, progress))

    def judge(
        self,
        moves: Moves = (),
        jumps: Moves | None = None,
        *,
        budget: Budget | None = None,
        progress: ProgressCallback | None = None,
    ) -> dict[Move, bool | None]:
        """Whether each legal jump after `moves`, or each of `jumps`, keeps the game winnable.

        After `prepare` this is a look-up. Otherwise each jump gets a short search before any gets
        a long one.
        """
        position, clock = self._puzzle.after(moves), Clock(budget, progress)
        asked: Iterable[Move] = legal_jumps(position.board, position.start)
        if jumps is not None:  # text lists jumps from one position, and so is no game
            asked = as_moves(position, split_holes(jumps) if isinstance(jumps, str) else jumps)
        verdicts: dict[Move, bool | None] = dict.fromkeys(asked)
        if winning := self._winning:
            return {jump: self._empty(replay(position, [jump])) in winning for jump in verdicts}
        if jumps is None:
            moment = clock.share(min(clock.remaining / 2, _FIRST_TRY_SECONDS))
            verdicts |= _implied(self._advise(position, moment), verdicts)
        self._judge(position, verdicts, clock)
        return verdicts

    def hint(
        self,
        moves: Moves = (),
        *,
        budget: Budget | None = None,
        progress: ProgressCallback | None = None,
    ) -> Hint:
        """All of the above for the position after `moves`, and a verdict on each legal jump.

        It takes at most ten seconds, unless `budget` says otherwise. Ctrl-C raises `Interrupted`,
        which holds what was known by then.
        """
        moves = tuple(as_moves(self._puzzle, moves))
        clock = Clock(budget or Budget(HINT_SECONDS), progress)
        position = self._puzzle.after(moves)
        legal = legal_jumps(position.board, position.start)
        jumps: dict[Move, bool | None] = dict.fromkeys(legal)
        advice = Advice(None, unknown(position, LimitReached("interrupt")))
        fewest = Result(Puzzle(position.board, position.start, FewestPegs()), "unknown")
        limit: Limit | None
        review = None
        try:
            self._prepare(clock.share(clock.remaining / 2))
            advice = self._advise(position, clock, certify=True)
            limit = advice.result.limit
            jumps |= _implied(advice, jumps)
            fewest = _fewest_pegs(advice.result, clock.share(clock.remaining / 2))
            if advice.winnable:
                limit = self._judge(position, jumps, clock) or limit
            elif advice.winnable is False and moves:
                review = self._review(moves, clock)
        except LimitReached as reached:
            limit = reached.limit
            if advice.result.limit == "interrupt":
                advice = Advice(None, unknown(position, reached))
        except KeyboardInterrupt as stop:
            if isinstance(stop, Interrupted) and stop.result.puzzle == fewest.puzzle:
                fewest = stop.result
            raise Interrupted(Hint(advice, jumps, fewest, None, "interrupt")) from None
        return Hint(advice, jumps, fewest, review, limit or fewest.limit)

    def _empty(self, pegs: frozenset[str]) -> int:
        """A position as the bitmap has it: a bit for each empty hole."""
        board = self._puzzle.board
        return ((1 << len(board)) - 1) ^ bits(board.indices(pegs))

    def _prepare(self, clock: Clock) -> bool:
        board, goal = self._puzzle.board, self._puzzle.goal
        if self._winning is None and goal.plain and len(board) <= MAX_BITMAP_HOLES:
            with suppress(LimitReached), memory_limited():
                games = Games(self._puzzle, clock)
                small = games.space and games.space.size <= _MOST_BITMAP_BITS
                if small and (winning := games.winning_complements()):
                    self._positions, self._winning = sum(winning.count(None)), winning
        return self._winning is not None

    def _judge(
        self, position: Puzzle, jumps: dict[Move, bool | None], clock: Clock
    ) -> Limit | None:
        """Fills in `jumps`. Each gets a short try before any gets a long one."""
        waiting = [jump for jump, wins in jumps.items() if wins is None]
        seconds, limit = _FIRST_TRY_SECONDS, None
        while waiting:
            slow = []
            for jump in waiting:
                if not clock.remaining:
                    return "time"
                part = clock.share(clock.remaining if len(waiting) == 1 else seconds, str(jump))
                advice = self._advise(position.after([jump]), part)
                jumps[jump] = advice.winnable
                if advice.winnable is None and advice.result.limit == "time":
                    slow.append(jump)
                elif advice.winnable is None:
                    limit = advice.result.limit or "time"
            waiting, seconds = slow, 4 * seconds
        return limit

    def _review(self, moves: Iterable[Move], clock: Clock) -> Review:
        jumps = each_jump(moves)
        won = lost = better = None
        doubtful = list(range(len(jumps) + 1))
        place = len(doubtful) - 1  # often nothing is wrong at all
        while doubtful and clock.remaining:
            made = doubtful.pop(place)
            advice = self._advise(
                self._puzzle.after(jumps[:made]), clock.share(clock.remaining / 2)
            )
            if advice.winnable:
                won, better, doubtful = made, advice.hint, doubtful[place:]
            elif advice.winnable is False:
                lost, doubtful = made, doubtful[:place]
            place = len(doubtful) // 2
        return Review(won, lost, better)

    def _advise(self, position: Puzzle, clock: Clock, certify: bool = False) -> Advice:
        puzzle = self._puzzle
        if not puzzle.goal.optimises:
            result = self._decide(position, clock, certify)
            return Advice(None if result.status == "unknown" else result.status == "solved", result)
        best = self._decide(puzzle, clock.share(clock.remaining / 2), False)
        result = self._decide(position, clock, False)
        if "unknown" in (best.status, result.status):
            return Advice(True if position.start == puzzle.start else None, result)
        left, at_best = (len(r.puzzle.start) - count_jumps(r.moves) for r in (result, best))
        worse = puzzle.goal._beats(at_best, left)
        known = result.optimal if worse else best.optimal or position.start == puzzle.start
        return Advice(not worse if known else None, result)

    def _decide(self, puzzle: Puzzle, clock: Clock, certify: bool) -> Result:
        pegs, way = puzzle.start, self._ways.get((puzzle.start, puzzle.goal))
        if way is None and self._winning and (way := self._walk(pegs, self._winning)) is None:
            return refuted(puzzle, Finding(None, True, self._positions), clock if certify else None)
        if way is not None:
            return solved(puzzle, Finding(rejoined(way), True, 0))
        result = decide(puzzle, clock, certify=certify)
        if result.status == "solved" and not result.limit:
            self._remember(result)
        return result

    def _walk(self, pegs: frozenset[str], winning: _native.Bitmap) -> list[Move] | None:
        """From winning position to winning position, going on with the same peg if it can."""
        board, way, last = self._puzzle.board, [], -1
        empty = self._empty(pegs)
        if empty not in winning:
            return None
        jumps = [(bits(jump), 1 << jump[2], jump) for jump in board.jumps]
        while options := [j for j in jumps if empty & j[0] == j[1] and empty ^ j[0] in winning]:
            change, _, jump = max(options, key=lambda option: option[2][0] == last)
            empty, last = empty ^ change, jump[2]
            way.append(jump_of(board, jump))
        return way

    def _remember(self, result: Result) -> None:
        jumps, holes = each_jump(result.moves), len(self._puzzle.board)
        if (len(self._ways) + len(jumps)) * holes > _REMEMBERED_HOLES:
            self._ways.clear()
        position = result.puzzle
        for made in range(min(len(jumps), _REMEMBERED_HOLES // 4 // holes) + 1):
            self._ways[position.start, position.goal] = jumps[made:]
            position = position.after(jumps[made : made + 1])


def _implied(advice: Advice, jumps: Iterable[Move]) -> dict[Move, bool]:
    """What the verdict on a position says of its jumps."""
    if advice.winnable is False:
        return dict.fromkeys(jumps, False)
    # A start can always do as well as it allows, but not always by the best game found so far.
    sure = advice.result.optimal or not advice.result.puzzle.goal.optimises
    return {advice.hint: True} if advice.winnable and advice.hint and sure else {}


def _fewest_pegs(result: Result, clock: Clock) -> Result:
    """The best game from the same start for the goal of fewest pegs, which `result` may be."""
    puzzle = Puzzle(result.puzzle.board, result.puzzle.start, FewestPegs())
    if result.puzzle == puzzle:
        return result
    if result.status == "solved" and len(puzzle.start) - count_jumps(result.moves) == 1:
        return solved(puzzle, Finding(result.moves, True, 0))
    return decide(puzzle, clock)
