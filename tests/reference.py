"""The naive oracle: plain sets of cells and no cleverness. It shares no logic with the product."""

from functools import cache
from itertools import pairwise
from math import inf

from pegwise.core.goals import FewestPegs, Finish, OnePeg

DIRECTIONS = {
    "square": [(1, 0), (0, 1)],
    "triangular": [(1, 0), (0, 1), (1, 1)],
    "diagonal": [(1, 0), (0, 1), (1, 1), (1, -1)],
}


@cache
def triples(board):
    """Every (from, over, to), as hole names."""
    if board.grid == "custom":
        return [tuple(board.holes[hole] for hole in jump) for jump in board.jumps]
    names = dict(zip(board.cells, board.holes, strict=True))
    found = []
    for x, y in names:
        for dx, dy in DIRECTIONS[board.grid]:
            line = [names.get((x + k * dx, y + k * dy)) for k in range(3)]
            if all(line):
                found += [tuple(line), tuple(reversed(line))]
    return found


def successors(board, pegs):
    """Each legal (from, over, to) with the position it leaves."""
    return [
        ((a, b, c), pegs - {a, b} | {c})
        for a, b, c in triples(board)
        if a in pegs and b in pegs and c not in pegs
    ]


def layers(board, start):
    """The sets of positions after 0, 1, 2, ... jumps."""
    found = [{frozenset(start)}]
    while following := {after for pegs in found[-1] for _, after in successors(board, pegs)}:
        found.append(following)
    return found


def wins(goal, pegs):
    if isinstance(goal, Finish):
        return pegs == goal.pegs
    if isinstance(goal, OnePeg):
        return len(pegs) == 1
    return isinstance(goal, FewestPegs) or goal.hole in pegs


def solvable(puzzle):
    positions = (pegs for layer in layers(puzzle.board, puzzle.start) for pegs in layer)
    return any(wins(puzzle.goal, pegs) for pegs in positions)


def solvable_vacancies(vertices, edges):
    """On a graph, with no board of the product's."""
    around = {v: {a + b - v for a, b in edges if v in (a, b)} for v in range(vertices)}

    @cache
    def won(pegs):
        return len(pegs) == 1 or any(
            won(pegs - {a, b} | {c})
            for b in pegs
            for a in around[b] & pegs
            for c in around[b] - pegs
        )

    return tuple(v for v in around if won(frozenset(around) - {v}))


def fewest_pegs(puzzle):
    return len(puzzle.start) - len(layers(puzzle.board, puzzle.start)) + 1


def final_position(puzzle, moves):
    """Play moves written as `d2-d4-f4` or `a/b-c`, asserting that each jump is legal."""
    pegs = puzzle.start
    for move in moves:
        stops = [stop.split("/") for stop in str(move).split("-")]
        for (source, *over), (target, *_) in pairwise(stops):
            named = [j for j in triples(puzzle.board) if (j[0], j[2]) == (source, target)]
            assert bool(over) == (len(named) > 1), f"{move} is not spelled as it should be"
            options = dict(successors(puzzle.board, pegs))
            jump = (source, *over, target) if over else next(iter(named), None)
            assert jump in options, f"{move} is illegal"
            pegs = options[jump]
    return pegs


def games(puzzle, over):
    """Every game, as a tuple of jumps, up to the first position that `over` accepts."""

    def from_position(pegs):
        if over(pegs):
            return [()]
        options = successors(puzzle.board, pegs)
        return [(jump, *rest) for jump, after in options for rest in from_position(after)]

    return from_position(puzzle.start)


def winner(puzzle):
    """Tells the positions that end a solution."""
    if isinstance(puzzle.goal, FewestPegs):
        fewest = fewest_pegs(puzzle)
        return lambda pegs: len(pegs) == fewest
    return lambda pegs: wins(puzzle.goal, pegs)


def ways_to_win(puzzle):
    """For each position on a solution, the ways to finish from it."""
    won, found = winner(puzzle), {}

    def ways(pegs):
        if pegs not in found:
            options = [] if won(pegs) else successors(puzzle.board, pegs)
            found[pegs] = won(pegs) + sum(ways(after) for _, after in options)
        return found[pegs]

    ways(puzzle.start)
    return {pegs: count for pegs, count in found.items() if count}


def fewest_moves(puzzle):
    won = winner(puzzle)

    @cache
    def moves(pegs, last):
        if won(pegs):
            return 0
        options = successors(puzzle.board, pegs)
        return min(((a != last) + moves(after, c) for (a, _, c), after in options), default=inf)

    return moves(puzzle.start, None)


def line_moves(word, multihop=False):
    """Each move on a finite line of 1s and 0s, as ((first cell, last cell), the word after it)."""
    for start in range(len(word)):
        for way in (1, -1):
            cells, at = list(word), start
            while 0 <= at + 2 * way < len(word):
                if (cells[at], cells[at + way], cells[at + 2 * way]) != ("1", "1", "0"):
                    break
                cells[at], cells[at + way], cells[at + 2 * way] = "001"
                at += 2 * way
                yield (start, at), "".join(cells)
                if not multihop:
                    break


@cache
def nim_value(word, multihop=False):
    options = {nim_value(after, multihop) for _, after in line_moves(word, multihop)}
    return min(set(range(len(options) + 1)) - options)


def turns(board, pegs, multihop, path=()):
    """Each turn of Duotaire, as (the holes that the peg stands in, the pegs after it)."""
    for (source, _, target), after in successors(board, pegs):
        if not path or path[-1] == source:
            holes = (*(path or [source]), target)
            yield holes, after
            if multihop:
                yield from turns(board, after, True, holes)
