"""The kernels on boards that lie on no grid, against naive play on sets of holes."""

import random
from collections import Counter
from functools import cache
from itertools import count, permutations, product

import pytest

from pegwise import _native

NO_LIMIT = 1 << 30


class Triples:
    """A board, and a game on it of `length` jumps from `start` to the one peg of `end`."""

    def __init__(self, holes, jumps, length, symmetries=None):
        self.holes, self.jumps, self.length = holes, jumps, length
        self.symmetries = symmetries or [tuple(range(holes))]
        self.control = _native.Control(1 << 30, 2, lambda _: None)
        self.rules = _native.Rules(holes, jumps, self.symmetries[1:])
        self.no_pagodas = _native.Pagodas(self.rules, [], [])
        self.options, self.orbit = cache(self._options), cache(self._orbit)
        rng = random.Random(holes)
        for _ in range(1000):  # a game played backward may get stuck
            self.start = self.end = frozenset([rng.choice(jumps)[2]])
            for _ in range(length):
                if undone := [j for j in jumps if self.start.intersection(j) == {j[2]}]:
                    self.start ^= set(rng.choice(undone))
            if len(self.start) > length:
                break
        # For each number of jumps, the games that lead to each position.
        self.layers = [Counter([self.start])]
        for _ in range(length):
            self.layers.append(Counter())
            for pegs, games in self.layers[-2].items():
                for _, after in self.options(pegs):
                    self.layers[-1][after] += games

    def _options(self, pegs):
        legal = ((a, b, c) for a, b, c in self.jumps if a in pegs and b in pegs and c not in pegs)
        return [(jump, pegs ^ set(jump)) for jump in legal]

    def _orbit(self, pegs):
        return frozenset(frozenset(turn[hole] for hole in pegs) for turn in self.symmetries)

    def orbits(self, positions):
        found, seen = [], set()
        for pegs in positions:
            if pegs not in seen:
                found.append(self.orbit(pegs))
                seen |= found[-1]
        return found

    def moves(self, pegs, mover=None):
        """The position after each move."""
        for (source, _, target), after in self.options(pegs):
            if mover in (None, source):
                yield after
                yield from self.moves(after, target)

    def replay(self, game):
        pegs = frozenset(game[0])
        for jump in game[1]:
            pegs = dict(self.options(pegs))[self.jumps[jump]]
        return pegs

    def halves_meet(self, forward, backward):
        return frozenset(range(self.holes)) - self.replay(backward) in self.orbit(
            self.replay(forward)
        )

    def censuses(self):
        found = [_native.Census(self.control, self.rules, sorted(self.start), None)]
        for _ in range(self.length):
            found.append(found[-1].advance(self.no_pagodas, None, 1))
        return found

    def plan(self, starts, most_tried=NO_LIMIT):
        bound = _native.MoveBound(self.rules, False, [], [], [])
        return _native.Plan(starts, self.no_pagodas, bound, most_tried)


def shuffled_english():
    cells = [(x, y) for x, y in product(range(-3, 4), repeat=2) if min(abs(x), abs(y)) < 2]
    random.Random(0).shuffle(cells)
    hole = {cell: index for index, cell in enumerate(cells)}
    jumps = [
        (hole[x, y], hole[x + dx, y + dy], hole[x + 2 * dx, y + 2 * dy])
        for (x, y), (dx, dy) in product(cells, [(1, 0), (-1, 0), (0, 1), (0, -1)])
        if (x + 2 * dx, y + 2 * dy) in hole
    ]
    symmetries = [
        tuple(hole[(a * x, b * y)[::order]] for x, y in cells)
        for a, b, order in product((1, -1), repeat=3)
    ]
    return Triples(len(cells), jumps, 9, symmetries)


def at_random(holes, jumps, length):
    rng = random.Random(jumps)
    ends = rng.sample(list(permutations(range(holes), 2)), jumps)
    triples = [(a, rng.choice([b for b in range(holes) if b not in (a, c)]), c) for a, c in ends]
    return Triples(holes, triples, length)


def dense(holes, jumps, length):
    """Many jumps share their ends, or all three holes."""
    triples = random.Random(jumps).sample(list(permutations(range(holes), 3)), jumps)
    return Triples(holes, triples, length)


def ring(holes, root, length):
    """Holes modulo a prime, and steps that are the powers of `root`."""
    steps = sorted({pow(root, power, holes) for power in range(holes)})
    pairs = list(product(steps, range(holes)))
    jumps = [(a, (a + step) % holes, (a + 2 * step) % holes) for step, a in pairs]
    symmetries = [tuple((step * h + a) % holes for h in range(holes)) for step, a in pairs]
    return Triples(holes, jumps, length, symmetries)


BOARDS = {
    "shuffled English": shuffled_english,
    "one way": lambda: at_random(24, 90, 8),
    "one way, a full word": lambda: at_random(64, 300, 8),
    "one way, many words": lambda: at_random(200, 900, 8),
    "sparse": lambda: at_random(36, 26, 4),
    "every pair joined": lambda: at_random(26, 650, 4),
    "crowded, two words": lambda: at_random(70, 2000, 4),
    "crowded, many words": lambda: at_random(130, 3000, 4),
    "shared ends": lambda: dense(9, 200, 5),
    "more jumps than are looked up at once": lambda: dense(19, 4500, 2),
    "171 symmetries, one way": lambda: ring(19, 4, 5),
    "201 symmetries, two words": lambda: ring(67, 29, 6),
    "262 symmetries, many words": lambda: ring(131, 130, 7),
}


@pytest.fixture(scope="module", params=BOARDS)
def board(request):
    return BOARDS[request.param]()


def number(limbs):
    return sum((limb & (1 << 63) - 1) << 63 * place for place, limb in enumerate(limbs))


def test_census(board):
    for census, layer in zip(board.censuses(), board.layers, strict=True):
        orbits = board.orbits(layer)
        assert len(census) == len(orbits)
        assert census.positions() == sum(map(len, orbits))
        assert number(census.total()) == layer.total()
        stuck = sum(games for pegs, games in layer.items() if not board.options(pegs))
        assert number(census.total_stuck()) == stuck


def test_ways_to_win_and_their_best_score(board):
    scoring = set(board.jumps[::3])

    @cache
    def best(pegs):
        scores = ((jump in scoring) + best(after) for jump, after in board.options(pegs))
        return max(scores, default=0 if len(pegs) == 1 else -NO_LIMIT)

    turns = board.symmetries
    gains = [[int((t[a], t[b], t[c]) in scoring) for t in turns] for a, b, c in board.jumps]
    # Three holes tell these symmetries apart.
    place = {turn[:3]: index for index, turn in enumerate(turns)}
    products = [[place[g[s.index(0)], g[s.index(1)], g[s.index(2)]] for g in turns] for s in turns]
    ways = longest = None
    for census in reversed(board.censuses()):
        ways = census.ways_to_win(ways, [], ways is None, 1)
        longest = _native.Longest(board.control, board.rules, ways, longest, gains, products)
    assert number(ways.total()) == board.layers[-1].total()
    least, _ = ways.full_holes()
    row = next(g for g, turn in enumerate(turns) if {turn[hole] for hole in least} == board.start)
    assert longest.first()[row] == best(board.start)


def test_stored_shards(board):
    def empty():
        return _native.StoredShard(board.control, board.rules, None, 1, 0, 0, 1)

    every, shard = _native.Sieve(board.rules, [], 1, 0), empty()
    shard.take_start(sorted(board.start))
    for layer in board.layers[1:]:
        blocks, shard = shard.blocks(1, 100), empty()
        for block in blocks:
            shard.take_children(block, range(len(board.jumps)), every)
        assert (len(shard), number(shard.total())) == (len(board.orbits(layer)), layer.total())


def test_layers_meet(board):
    score = _native.Score(board.control, board.rules, [0] * board.holes, [])
    forward = _native.Layer(board.control, board.rules, [sorted(board.start)], False)
    backward = _native.Layer(board.control, board.rules, [sorted(board.end)], True)
    for layer in board.layers[1:-2]:
        forward = forward.advance(board.no_pagodas, score, NO_LIMIT)
        assert len(forward) == len(board.orbits(layer))
    backward = backward.advance(board.no_pagodas, score, NO_LIMIT)
    assert board.halves_meet(*forward.meet(board.no_pagodas, backward))


@pytest.mark.parametrize("backward_turns", [0, 2])
def test_fewest_moves(board, backward_turns):
    fewest, reached = 0, {board.start}
    while reached.isdisjoint(board.orbit(board.end)):
        fewest, reached = fewest + 1, {after for pegs in reached for after in board.moves(pegs)}

    def best_within(moves):
        plans = [board.plan([sorted(board.start)]), board.plan([sorted(board.end)])]
        search = _native.MoveSearch(board.control, board.rules, plans, board.length, moves, None)
        for turn in range(board.length):
            search.expand(int(turn < backward_turns))
        assert search.done
        assert search.complete
        return search.best()

    assert best_within(fewest - 1) is None
    assert board.halves_meet(*best_within(fewest))


def test_a_move_that_keeps_returning_to_a_hole_with_many_jumps():
    petals = 200
    tips = range(1, 3 * petals, 3)
    jumps = [jump for tip in tips for jump in [(0, tip + 1, tip), (tip, tip + 2, 0)]]
    flower = Triples(3 * petals + 1, jumps, 0)
    start = [hole for hole in range(flower.holes) if hole not in tips]
    plans = [flower.plan([start], most_tried=len(jumps)), flower.plan([])]
    search = _native.MoveSearch(flower.control, flower.rules, plans, len(jumps), 1, None)
    search.expand(0)
    assert flower.replay(search.best()[0]) == {0}


@pytest.mark.parametrize("multihop", [False, True])
def test_nim_values(board, multihop):
    @cache
    def value(pegs):
        afters = board.moves(pegs) if multihop else (after for _, after in board.options(pegs))
        options = set(map(value, afters))
        return next(n for n in count() if n not in options)

    nimbers = _native.BoardNimbers(board.control, board.rules, multihop)
    for pegs in board.layers[0] + board.layers[1] + board.layers[2]:
        assert nimbers.value(sorted(pegs)) == value(pegs)


def bits(holes):
    return sum(1 << hole for hole in holes)


def bitmap_for(board):
    """An empty bitmap of the start's class, with the first holes that will do for a tile."""
    basis = {}
    for vector in map(bits, board.jumps):
        for hole, other in basis.items():
            vector ^= other * (vector >> hole & 1)
        if vector:
            hole = vector.bit_length() - 1
            basis = {h: v ^ vector * (v >> hole & 1) for h, v in basis.items()} | {hole: vector}
    offset = bits(board.start)
    for hole, vector in basis.items():
        offset ^= vector * (offset >> hole & 1)
    index, tile_bits = sorted(basis), 10
    weights = [int(hole >= index[tile_bits]) for hole in range(board.holes)]
    tables = [range(board.holes)], index, [basis[hole] for hole in index], tile_bits, weights
    tiling = _native.Tiling(board.rules, *tables)
    return _native.Bitmap(board.control, tiling, offset, 0, 1 << len(index) - tile_bits)


@pytest.mark.parametrize("name", ["shuffled English", "one way", "every pair joined", "sparse"])
def test_bitmap(name):
    board = BOARDS[name]()
    bitmap = bitmap_for(board)
    bitmap.play_from([bits(board.start)])
    by_pegs = [0, *map(len, reversed(board.layers))]
    assert bitmap.count(None) == by_pegs + [0] * (board.holes - len(board.start))
    assert all(bits(pegs) in bitmap for layer in board.layers for pegs in layer)
