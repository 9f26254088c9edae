"""The most uses of one jump in any game on a board, from any start.

Take all positions, make the jump, play on in every way, and repeat until nothing is left. That is
done on ever larger parts of the board around the jump, one position class at a time, until a game
meets the bound of the integer program or the whole board has been played.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from pegwise import _native
from pegwise.algebra.extremes import Extremes
from pegwise.checker.system import Row, System
from pegwise.core.board import Board, Jump, part_of
from pegwise.core.budget import Budget, Clock, Limit, LimitReached, ProgressCallback
from pegwise.core.distance import from_middle, pieces
from pegwise.core.errors import InputError, quoted
from pegwise.core.given import as_board
from pegwise.core.goals import FewestPegs
from pegwise.core.moves import Move, each_jump, jump_of, moves_of, replay
from pegwise.core.puzzle import FORMAT, Puzzle
from pegwise.core.record import Pictured, Record
from pegwise.core.result import Interrupted
from pegwise.core.symmetry import board_symmetries
from pegwise.engine.counting.bitmaps import LEAST_INDEX_BITS, MAX_BITMAP_HOLES, ClassIndex
from pegwise.engine.counting.tiles import bits
from pegwise.engine.search.kernel import Kernel, memory_limited
from pegwise.formats.moves import parse_moves
from pegwise.topics.analysis.analyze import check_size
from pegwise.topics.analysis.quantities import leaders, turned_jumps
from pegwise.topics.analysis.resource_counts import universal_bounds

_FIRST_HOLES, _MORE_HOLES = 21, 4  # each part has 16 times the positions, so the last costs most
_BRANCHINGS = 1000  # generous, since a tight bound spares whole parts their search


class Thickness(Record, Pictured):
    """From `start`, `moves` make `jump` `thickness` times. No game does so more than `most`.

    The two are equal unless `limit` cut the work short.
    """

    board: Board
    jump: str
    thickness: int
    most: int
    start: frozenset[str]
    moves: tuple[Move, ...]
    limit: Limit | None = None

    def _validate(self) -> None:
        replay(Puzzle(self.board, self.start), self.moves)
        uses = sum(str(jump) == self.jump for jump in each_jump(self.moves))
        if not uses == self.thickness <= self.most:
            raise AssertionError("a game does not have the thickness claimed")

    @property
    def exact(self) -> bool:
        """Whether no game makes the jump more often."""
        return self.thickness == self.most

    def to_json(self) -> dict[str, Any]:
        """An entry of `jumps` in what `pegwise thickness --json` prints."""
        return {
            "format": FORMAT,
            "jump": self.jump,
            "thickness": self.thickness,
            "most": self.most,
            "exact": self.exact,
            "start": sorted(self.start, key=self.board.index),
            "moves": [str(move) for move in self.moves],
            "limit": self.limit,
        }


def thickness(
    board: Board | str,
    jump: str | None = None,
    *,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> dict[str, Thickness]:
    """The `Thickness` of each jump of `board`, or of just `jump`, as `c1-e1`, by the jump's name.

    If `budget` ends first, each has the best game found and a bound. Ctrl-C raises `Interrupted`,
    whose `result` is that answer. Raises `InputError` for no such jump, or over 2,500 holes.

    >>> from pegwise import named_board
    >>> thickness(named_board("line:7"), "c1-e1")["c1-e1"].thickness
    2
    """
    board = as_board(board)
    check_size(board)
    clock, holes, turns = Clock(budget, progress), board.holes, board_symmetries(board)
    names = [str(jump_of(board, each)) for each in board.jumps]
    wanted = [_named(board, jump, names)] if jump is not None else names
    leader_of, images = leaders(board, turns), turned_jumps(board, turns)
    waiting = list(dict.fromkeys(leader_of[name] for name in wanted))
    found: dict[str, Thickness] = {}
    index_of, interrupted = {name: index for index, name in enumerate(names)}, False
    for place, name in enumerate(waiting):
        seconds = 0 if interrupted else clock.remaining / (len(waiting) - place) ** 0.5
        index = index_of[name]
        start, game, most, limit = _settle(board, index, clock.share(seconds, name))
        interrupted |= limit == "interrupt"
        uses = game.count(board.jumps[index])
        limit = None if uses == most else "interrupt" if interrupted else limit
        for turn, image in zip(turns, images, strict=True):
            moves = moves_of(board, ([turn[hole] for hole in each] for each in game))
            pegs = frozenset(holes[turn[h]] for h in start)
            other = names[image[index]]
            found.setdefault(other, Thickness(board, other, uses, most, pegs, moves, limit))
    answer = {name: found[name] for name in wanted}
    if interrupted:
        raise Interrupted(answer)
    return answer


def _named(board: Board, text: str, names: list[str]) -> str:
    name = " ".join(map(str, parse_moves(text, board)))
    if name not in names:
        raise InputError(f"{quoted(text)} is not a single jump of this board")
    return name


def _settle(
    board: Board, index: int, clock: Clock
) -> tuple[list[int], list[Jump], int, Limit | None]:
    """The best start and game found, the upper bound, and the limit that ended the work."""
    jump = board.jumps[index]
    start, game, most = list(jump[:2]), [jump], len(board) - 2
    if board.grid == "square":
        most = min(most, universal_bounds()["thickness"])
    try:
        clock.check()
        most = min(most, _upper_bound(board, index, clock))
        for part in _parts(board, jump):
            on_board = {h: board.index(name) for h, name in enumerate(part.holes) if name in board}
            on_part = {hole: h for h, hole in on_board.items()}
            its_jump = part.jumps.index((on_part[jump[0]], on_part[jump[1]], on_part[jump[2]]))
            with memory_limited():
                for pegs, jumps in _better_games(part, its_jump, game.count(jump), most, clock):
                    game = [(on_board[a], on_board[b], on_board[c]) for a, b, c in jumps]
                    start = sorted({h for j in game for h in j if pegs >> on_part[h] & 1})
            if game.count(jump) == most:
                break
    except LimitReached as reached:
        return start, game, most, reached.limit
    except KeyboardInterrupt:
        return start, game, most, "interrupt"
    return start, game, game.count(jump), None


def _upper_bound(board: Board, index: int, clock: Clock) -> int:
    """Over a game, each hole loses one peg, none, or minus one."""
    system = System()
    for number in range(len(board.jumps)):
        system.unknown(f"jump-{number}", 0, len(board) - 2)
    rows = [Row({system.unknown(f"hole-{hole}", -1, 1): -1}, 0) for hole in board.holes]
    for uses, jump in enumerate(board.jumps):
        for hole, sign in zip(jump, (1, 1, -1), strict=True):
            rows[hole].terms[uses] = sign
    system.rows = dict(zip(board.holes, rows, strict=True))
    return Extremes(system, clock, "bounding it", _BRANCHINGS).most(f"jump-{index}") or 0


def _parts(board: Board, jump: Jump) -> Iterator[Board]:
    """Ever more of the holes that jumps connect with this one, the nearest first."""
    piece = next(piece for piece in pieces(board) if jump[0] in piece)
    holes = sorted(piece, key=from_middle(board, jump[:2]).__getitem__)
    for size in [*range(_FIRST_HOLES, len(holes) - 1, _MORE_HOLES), len(holes)]:
        if size > MAX_BITMAP_HOLES:
            raise LimitReached("size")
        yield _padded(part_of(board, holes[:size]), board)


def _padded(part: Board, board: Board) -> Board:
    """A bitmap has a least size, which holes with no jump make up."""
    spare = range(LEAST_INDEX_BITS - len(part))
    if layout := board.layout:
        below = layout.cells[-1][1] + 3
        return Board([*part.cells, *((2 * k, below) for k in spare)], layout.grid)
    longest = max(board.holes, key=len)
    names = [*part.holes, *(f"{longest}_{k}" for k in spare)]
    return Board.from_jumps(([names[hole] for hole in jump] for jump in part.jumps), names)


def _better_games(
    part: Board, jump: int, known: int, most: int, clock: Clock
) -> Iterator[tuple[int, list[Jump]]]:
    """Starts and games that make a jump more than `known` times, each more than the last."""
    kernel = Kernel(Puzzle(part, (), FewestPegs()), clock)
    space = ClassIndex(kernel, any_sets=True)
    if space.bitmaps_that_fit() < most:
        raise LimitReached("memory")
    # Played backward on complements, a game makes the same jumps.
    turns = [t for t in kernel.symmetries if all(t[h] == h for h in part.jumps[jump])]
    holes, seen = range(len(part)), set()
    for offset in space.classes():
        if offset in seen:
            continue
        for turn in turns:
            image = bits(turn[hole] for hole in holes if offset >> hole & 1)
            seen |= {space.offset(image), space.offset(image ^ bits(holes))}
        rounds: list[_native.Bitmap] = []
        while known < most:
            kernel.poll.stage = f"{known} uses found, {most} at most; trying {len(part)} holes"
            after = space.empty(offset)
            end = after.fill_after(jump, rounds[-1] if rounds else None)
            if end is None:
                break
            if len(rounds) == known:
                known += 1
                yield _game_to(end, part, jump, rounds)
            if known < most:
                after.play_from([])
            rounds.append(after)


def _game_to(
    end: int, part: Board, jump: int, rounds: list[_native.Bitmap]
) -> tuple[int, list[Jump]]:
    """Takes the jump back once for each round, and other jumps until it can."""

    def before(pegs: int, last: Jump, among: _native.Bitmap | None) -> bool:
        possible = pegs & bits(last) == 1 << last[2]
        return possible and (among is None or pegs ^ bits(last) in among)

    wanted = part.jumps[jump]
    game, pegs = [wanted], end ^ bits(wanted)
    for earlier, current in reversed(list(zip([None, *rounds], rounds, strict=False))):
        while not before(pegs, wanted, earlier):
            game.append(next(last for last in part.jumps if before(pegs, last, current)))
            pegs ^= bits(game[-1])
        game.append(wanted)
        pegs ^= bits(wanted)
    return pegs, game[::-1]
