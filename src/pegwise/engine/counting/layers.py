"""Every game of a puzzle, a layer of positions at a time, with exact numbers of games."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate

from pegwise import _native
from pegwise.core.budget import Clock, LimitReached
from pegwise.core.goals import FewestPegs
from pegwise.core.puzzle import Puzzle
from pegwise.engine.counting.bitmaps import MAX_BITMAP_HOLES, ClassIndex
from pegwise.engine.counting.tiles import bits
from pegwise.engine.search.kernel import Kernel, PagodaBound
from pegwise.engine.search.space import BACKWARD, SearchSpace, has_ends

_LIMB_BITS = 63
# A position in a layer costs as much time as this many in a bitmap, nearly empty ones aside.
_BITS_FOR_A_POSITION = 20_000
_LEARN_AFTER_POSITIONS = 2_000_000  # as in `beam.py`: enough work to repay loading HiGHS
_FORECAST_FROM = 100_000  # smaller layers cost too little to be worth a guess


def number(limbs: Sequence[int] | None) -> int:
    """A number from the kernel; the top bit of each limb is not part of it."""
    total = 0
    for limb in reversed(limbs or ()):
        total = total << _LIMB_BITS | limb & ((1 << _LIMB_BITS) - 1)
    return total


def in_limbs(value: int) -> list[int]:
    places = range(0, max(value.bit_length(), 1), _LIMB_BITS)
    return [value >> place & ((1 << _LIMB_BITS) - 1) for place in places]


class Games:
    """The games from a puzzle's start. Those that cannot win are cut short, unless `every_game`."""

    def __init__(self, puzzle: Puzzle, clock: Clock, *, every_game: bool = False) -> None:
        board, goal = puzzle.board, puzzle.goal
        if every_game:
            puzzle = Puzzle(board, puzzle.start, goal := FewestPegs())
        self._clock, self.goal = clock, goal
        self._search = SearchSpace(puzzle, clock) if has_ends(goal) else None
        self.kernel = self._search.kernel if self._search else Kernel(puzzle, clock)
        self.start, self.pegs = self.kernel.start, len(puzzle.start)
        self.ends = self._search.starts[BACKWARD] if self._search else []
        self.most_jumps = self._search.length if self._search else max(self.pegs - 1, 0)
        """Negative if no game can end at the goal."""
        self.target = board.index(goal.target) if goal.target else None
        self._winning: _native.Bitmap | None = None
        self._pagodas: _native.Pagodas | None = None
        fits = len(board) <= MAX_BITMAP_HOLES and not self.kernel.marks
        self.space = ClassIndex(self.kernel) if fits else None
        self.bitmaps = self.space.bitmaps_that_fit() if self.space else 0

    def are_few(self) -> bool:
        """Whether layers alone are sooner done than a bitmap, or pagoda functions, would be."""
        return self._few

    @cached_property
    def _few(self) -> bool:
        enough = _LEARN_AFTER_POSITIONS
        if self.space and self.bitmaps:
            enough = self.space.stored_bits // _BITS_FOR_A_POSITION
        return all(met <= enough for met in accumulate(map(len, self.layers(counted=False))))

    def complement_starts(self) -> list[int]:
        """Where backward play begins: the complements of the ends in the start's class."""
        if not (space := self.space):
            return []
        everything, start = (1 << len(self.kernel.board)) - 1, bits(self.start)
        return [everything ^ end for end in map(bits, self.ends) if space.same_class(end, start)]

    def prune(self, *, by_bitmap: bool = True) -> None:
        """Cuts hopeless games sooner, if that pays: all of them by a bitmap, else by learning."""
        if not self._search or self.most_jumps <= 0 or self.are_few():
            return
        self._winning = self.winning_complements() if by_bitmap else None
        if not self._winning:
            self._search.learn(self._clock)
        self._pagodas = None

    def bounds(self) -> list[PagodaBound]:
        return self._search.bounds() if self._search else []

    def winning_complements(self) -> _native.Bitmap | None:
        """The complement of each position that can be played to an end, if that fits a bitmap."""
        if self.space and self.bitmaps and (starts := self.complement_starts()):
            return self.space.reachable(starts)
        return None

    def layers(self, *, counted: bool, kept: bool = False) -> Iterator[_native.Census]:
        """The layers that are not empty. `kept` tells the forecast that the caller keeps them."""
        kernel, jumps = self.kernel, self.most_jumps
        if jumps < 0:
            return
        layer, sizes, most_games = self.first_layer(), [1], 1
        while layer:
            yield layer
            if len(sizes) > jumps:
                return
            kernel.poll.stage = f"counting, jump {len(sizes):,} of at most {jumps:,}"
            if counted and self.limbs_after(most_games) > 1:  # else the rough bound will do
                most_games = number(layer.total())
            limbs = self.limbs_after(most_games) if counted else 0
            most_games *= len(kernel.board.jumps) if counted else 1
            self._refuse_if_too_large(sizes, jumps, max(limbs, 1), kept)
            layer = self.advance(layer, limbs)
            sizes.append(len(layer))

    def first_layer(self) -> _native.Census:
        kernel = self.kernel
        return _native.Census(kernel.control, kernel.rules, sorted(self.start), self.target)

    def advance(
        self, layer: _native.Census, limbs: int, shares: Sequence[Sequence[int]] = ()
    ) -> _native.Census:
        self._pagodas = self._pagodas or self.kernel.pagodas([] if self._winning else self.bounds())
        return layer.advance(self._pagodas, self._winning, limbs, shares)

    def ends_in_complement(self) -> bool:
        space = self._search
        return bool(space and space.length > 0 and self.ends == space.ends[BACKWARD])

    def winning_layers(self) -> list[_native.Census]:
        self.prune()
        return self.ways_to_win()

    def ways_to_win(self) -> list[_native.Census]:
        """For each number of jumps, the positions on a solution, with the ways to finish it."""
        layers = list(self.layers(counted=False, kept=True))
        # Any position with one peg is an end, which spares comparing it with each.
        one_peg = self.goal.any_survivor
        last_wins = self.goal.minimises or (one_peg and len(layers) > self.most_jumps)
        ends = [] if one_peg else [sorted(end) for end in self.ends]
        found: list[_native.Census] = []
        while layers:
            self.kernel.poll.stage = f"counting back, {len(layers):,} jumps to go"
            following = found[-1] if found else None
            limbs = self.limbs_after(number(following.total()) if following else 0)
            all_won = last_wins and not found
            found.append(layers.pop().ways_to_win(following, [] if found else ends, all_won, limbs))
        return [layer for layer in reversed(found) if layer]

    def limbs_after(self, games: int) -> int:
        """Enough for any number one jump on."""
        return (games * len(self.kernel.board.jumps)).bit_length() // _LIMB_BITS + 1

    def _refuse_if_too_large(self, sizes: list[int], jumps: int, limbs: int, kept: bool) -> None:
        if sizes[-1] < _FORECAST_FROM or len(sizes) < 3:
            return
        coming = forecast(sizes, jumps)
        positions = sum(sizes + coming) if kept else 2 * max(coming, default=0)
        needed = positions * 8 * ((len(self.kernel.board) + 63) // 64 + limbs) * 4 // 3
        if needed > 1.5 * self.kernel.memory:
            raise LimitReached(
                "memory",
                f"the count will not fit: the first {len(sizes) - 1} jumps suggest that it needs "
                f"more than {_size(needed)}, and the limit leaves {_size(self.kernel.memory)}. "
                "With --work-dir it would use the disk",
            )


def forecast(sizes: Sequence[int], jumps: int) -> list[int]:
    """A low guess at the layers up to the middle of the game.

    The factor by which layers grow falls by about the same amount with each jump. The guess lets
    it fall a little faster, so that a count which would fit is not turned away.
    """
    growth, before = sizes[-1] / sizes[-2], sizes[-2] / sizes[-3]
    fall = max(1.1 * (before - growth), growth / 20)
    coming, size = [], float(sizes[-1])
    for _ in range(len(sizes), jumps // 2 + 1):
        if (growth := growth - fall) <= 1:
            break
        coming.append(int(size := size * growth))
    return coming


def _size(count: int) -> str:
    return f"{count / 2**30:,.1f} GiB" if count >= 1 << 30 else f"{count / 2**20:.0f} MiB"
