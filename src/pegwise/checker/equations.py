"""The systems that Farkas vectors refer to. The checker builds them too, so they are trusted code.

The quadratic test is from Ramaré, "A Stronger Model for Peg Solitaire": it follows every pair of
holes as the linear model follows every hole. Our last level widens the pairs to windows.
Both are only for a goal that gives the last position.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations

from pegwise.checker.landscape import landscape_bounds
from pegwise.checker.system import Row, System, add_pause, game_length, hole_system
from pegwise.core.budget import Clock, LimitReached
from pegwise.core.goals import Finish
from pegwise.core.puzzle import Puzzle
from pegwise.core.quoting import written

LEVELS = ("simple", "flatness", "corrections", "joint", "windows")
MAX_QUADRATIC_HOLES = 128  # there is an unknown for each jump and hole together
MAX_WINDOW_HOLES, MAX_WINDOWS = 12, 16  # a window has a row for each of its 2^holes patterns
MAX_WINDOW_UNKNOWNS = 500_000  # twice what our own windows need on a dense board
_BYTES_AN_UNKNOWN = 350  # tracemalloc shows 240 on the English board


def integer_system(puzzle: Puzzle) -> System:
    """The hole equations, and `over:HOLE` for the jumps over each hole, to branch on."""
    system, board = hole_system(puzzle), puzzle.board
    for uses, (_, over, _) in enumerate(board.jumps):
        name = f"over:{board.holes[over]}"
        if name not in system.rows:
            system.rows[name] = Row({system.unknown(name, 0, system.most[uses]): -1}, 0)
        system.rows[name].terms[uses] = 1
    return system


def quadratic_system(puzzle: Puzzle, level: str, joint: Mapping[str, int] | None = None) -> System:
    """Adds `JUMP@HOLE`, the uses of a jump while another hole holds a peg, and a row a pair.

    `joint` holds better values for the corrections, by the names that `landscape_claims` gives.
    """
    system, board = integer_system(puzzle), puzzle.board
    names, start, finish = board.holes, puzzle.start, puzzle.goal.needs
    length = game_length(puzzle)
    pairs = {}
    for (a, first), (b, second) in combinations(enumerate(names), 2):
        lost = ({first, second} <= start) - ({first, second} <= finish)
        both = f"{written(first)}&{written(second)}"
        pairs[a, b] = pairs[b, a] = system.rows[both] = Row({}, lost)
    present: list[dict[int, int]] = [{} for _ in names]  # jumps that see a peg in the hole
    for uses, jump in enumerate(board.jumps):
        pairs[jump[0], jump[1]].terms[uses] = 1
        for hole, name in enumerate(names):
            if hole in jump:
                present[hole][uses] = 1
                continue
            label = f"{system.names[uses]}@{name}"
            while_full = system.unknown(label, 0, length)
            present[hole][while_full] = 1
            for other, sign in zip(jump, (1, 1, -1), strict=True):
                pairs[hole, other].terms[while_full] = sign
            if level != "simple":
                system.rows[label] = Row({uses: 1, while_full: -1}, 0, equal=False)
    if level in ("corrections", "joint"):
        jumps = {**landscape_claims(puzzle), **(joint or {})}
        for name, row in zip(names, present, strict=True):
            absent = sum(max(jumps.get(f"{kind}:{name}", 0) - 1, 0) for kind in ("height", "last"))
            at_most = Row(dict.fromkeys(row, -1), min(length, absent) - length, equal=False)
            system.rows[f"most:{name}"] = at_most
            held = min(length, jumps.get(f"depth:{name}", 0))
            system.rows[f"least:{name}"] = Row(row, held, equal=False)
    return system


def landscape_claims(puzzle: Puzzle) -> dict[str, int]:
    """Jumps that every solution needs: to fill a hole (`height:HOLE`), to empty it (`depth:HOLE`),
    and after it last holds a peg (`last:HOLE`). More than the game has means never."""
    board, cap = puzzle.board, game_length(puzzle) + 1
    height, depth = landscape_bounds(board, board.indices(puzzle.start), cap)
    # Played backward on complements, a game empties the holes that it last held.
    _, last = landscape_bounds(board, board.indices(set(board.holes) - puzzle.goal.needs), cap)
    return {
        f"{kind}:{hole}": jumps
        for kind, found in (("height", height), ("depth", depth), ("last", last))
        for hole, jumps in zip(board.holes, found, strict=True)
        if jumps
    }


def claim_system(puzzle: Puzzle) -> System:
    """For the claims of `landscape_claims`: a pause in the game, with `left` jumps after it."""
    system, length = hole_system(puzzle), game_length(puzzle)
    add_pause(system, puzzle)
    terms = {system.names.index("made"): 1, system.unknown("left", 0, length): 1}
    system.rows["left"] = Row(terms, length)
    return system


def claimed(claim: str) -> tuple[str, dict[str, int]]:
    """The unknown of `claim_system` that a claim bounds from below, and the case where it does."""
    kind, _, hole = claim.partition(":")
    return "left" if kind == "last" else "made", {f"then:{hole}": int(kind != "depth")}


def window_system(puzzle: Puzzle, windows: Sequence[Sequence[str]], clock: Clock) -> System:
    """Seen through a window, a game is a walk from one pattern of pegs to another.

        [o o] . o   a1-c1   [. .] o o   d1-b1   [. o] . .      The window is a1 b1, and bit k
            3        -->        0        -->        2          of a pattern is its hole k.

    Adds `JUMP@K:PATTERN`, the uses of a jump while window K shows a pattern, a row `K:JUMP` that
    sums them, and a row `K:PATTERN`: the walk leaves it as often as it arrives, save at its ends.
    """
    system, board, length = integer_system(puzzle), puzzle.board, game_length(puzzle)
    unknowns = sum(
        1 << len(window) - len(within)
        for window in map(board.indices, windows)
        for jump in board.jumps
        if (within := window.intersection(jump))
    )
    if unknowns > MAX_WINDOW_UNKNOWNS:
        limit = f"the limit is {MAX_WINDOW_UNKNOWNS:,}"
        raise LimitReached("size", f"the windows need {unknowns:,} unknowns, and {limit}")
    clock.reserve(_BYTES_AN_UNKNOWN * unknowns)
    for number, window in enumerate(windows):
        clock.check()
        bit = {hole: 1 << place for place, hole in enumerate(window)}
        first = sum(bit[hole] for hole in window if hole in puzzle.start)
        last = sum(bit[hole] for hole in window if hole in puzzle.goal.needs)
        rows = [Row({}, (seen == first) - (seen == last)) for seen in range(1 << len(window))]
        system.rows |= {f"{number}:{seen}": row for seen, row in enumerate(rows)}
        for uses, jump in enumerate(board.jumps):
            source, over, target = (bit.get(board.holes[hole], 0) for hole in jump)
            if not (changed := source | over | target):
                continue
            total = system.rows[f"{number}:{system.names[uses]}"] = Row({uses: -1}, 0)
            for seen in range(len(rows)):
                if seen & changed == source | over:
                    step = system.unknown(f"{system.names[uses]}@{number}:{seen}", 0, length)
                    total.terms[step] = rows[seen].terms[step] = 1
                    rows[seen ^ changed].terms[step] = -1
    return system


def reduced(puzzle: Puzzle) -> Puzzle:
    """The puzzle without the first and last jumps that leave no choice."""
    board = puzzle.board
    holes = frozenset(range(len(board)))
    sides = [board.indices(puzzle.start), holes - board.indices(puzzle.goal.needs)]
    for side in (0, 1):
        while len(sides[0]) + len(sides[1]) > len(holes):  # a jump is still to be made
            pegs = sides[side]
            jumps = [(a, b, c) for a, b, c in board.jumps if {a, b} <= pegs and c not in pegs]
            if len(jumps) != 1:
                break
            sides[side] = pegs.symmetric_difference(jumps[0])
    start, end = (frozenset(board.holes[h] for h in pegs) for pegs in (sides[0], holes - sides[1]))
    return Puzzle(board, start, Finish(end))
