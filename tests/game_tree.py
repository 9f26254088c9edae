"""The naive oracle for goals that ask more than a last position. It follows each peg by name."""

from fractions import Fraction
from functools import cache
from math import inf

from pegwise import Finish, Marked, MostPegs, Puzzle

import reference
import support


class GameTree:
    """A state is the pegs, with the hole of each marked one, or None once that is jumped."""

    def __init__(self, puzzle):
        self.puzzle, self.ends_at = puzzle, list(puzzle.goal.marks.values())
        self.start = puzzle.start, tuple(puzzle.goal.marks)
        self.onward, self.ways, self.chance, self.moves = map(
            cache, (self._onward, self._ways, self._chance, self._moves)
        )
        self.best = None
        if puzzle.goal.optimises:
            stuck = [len(state[0]) for state in self.states() if not self.onward(state)]
            self.best = max(stuck) if isinstance(puzzle.goal, MostPegs) else min(stuck)

    def _onward(self, state):
        pegs, marked = state
        return [
            ((a, b, c), (after, tuple({a: c, b: None}.get(hole, hole) for hole in marked)))
            for (a, b, c), after in reference.successors(self.puzzle.board, pegs)
        ]

    def states(self):
        layer = {self.start}
        while layer:
            yield from layer
            layer = {after for state in layer for _, after in self.onward(state)}

    def won(self, state):
        (pegs, marked), goal = state, self.puzzle.goal
        if goal.optimises:
            return len(pegs) == self.best and not self.onward(state)
        if not isinstance(goal, Marked):
            return reference.wins(goal, pegs)
        placed = all(at and to in (None, at) for at, to in zip(marked, self.ends_at, strict=True))
        return placed and pegs == (goal.finish or set(marked))

    def _ways(self, state):
        return 1 if self.won(state) else sum(self.ways(after) for _, after in self.onward(state))

    def _chance(self, state):
        if self.won(state) or not (onward := self.onward(state)):
            return Fraction(self.won(state))
        return sum(self.chance(after) for _, after in onward) / len(onward)

    def _moves(self, state, last=None):
        if self.won(state):
            return 0
        onward = self.onward(state)
        return min(((a != last) + self.moves(to, c) for (a, _, c), to in onward), default=inf)

    def solutions(self, state=None):
        """Each as a tuple of (from, over, to)."""
        state = state or self.start
        if self.won(state):
            return [()]
        onward = [(jump, after) for jump, after in self.onward(state) if self.ways(after)]
        return [(jump, *rest) for jump, after in onward for rest in self.solutions(after)]

    def jumps_in(self, moves):
        """Read off the positions, so that nothing of the product's replay is used."""
        state, jumps = self.start, []
        for move in moves:
            for ends, over in zip(move.jumps, move.over, strict=True):
                ((jump, state),) = [
                    (jump, after)
                    for jump, after in self.onward(state)
                    if jump[::2] == ends and over in (None, jump[1])
                ]
                jumps.append(jump)
        return tuple(jumps), state


def marked_puzzle(rng, board, start=None):
    """Marks read off a random game, so that it can be won; or often, those with one changed."""
    start = start or support.random_start(rng, board)
    pegs, origin = start, {hole: hole for hole in start}
    for _ in range(rng.randint(len(start) // 2, len(start))):
        if options := reference.successors(board, pegs):
            (a, b, c), pegs = rng.choice(options)
            origin[c] = origin.pop(a)
            del origin[b]
    ends = rng.sample(sorted(pegs), rng.randint(1, min(len(pegs), 3)))
    marks = {origin[hole]: rng.choice([hole, None]) for hole in ends}
    if rng.random() < 0.5 and (others := sorted(start - marks.keys())):
        marks[rng.choice(others)] = marks.pop(min(marks))
    alone = len(marks) == len(pegs) or rng.random() < 0.15
    return Puzzle(board, start, Marked(marks, None if alone else Finish(pegs).pegs))
