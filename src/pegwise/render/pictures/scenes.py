"""Positions, and games as step diagrams."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence, Set

from pegwise.core.goals import Finish
from pegwise.core.holes import Cell
from pegwise.core.moves import Move, play
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Record
from pegwise.render.boards import caption
from pegwise.render.pictures import style
from pegwise.render.pictures.canvas import PEG_RADIUS, Canvas
from pegwise.render.pictures.sheet import (
    LETTER,
    PAGE,
    Panel,
    View,
    page,
    shared,
    stack,
    table,
    text,
)

_MOST_STEPS, _MOST_HOLES_IN_ALL = 48, 40_000  # to keep a page readable, and its file small
_MOST_ARROWS, _SHADES = 40, 12  # that the eye can tell apart on one board


class Scene(Record):
    """What a picture of a game shows. `sand` is an army's desert, and `lines` go under `title`.

    Holes are `named` in the view's notation, or not at all. `ending` is said of the last position.
    """

    title: str
    lines: Sequence[str]
    puzzle: Puzzle
    moves: Sequence[Move] = ()
    sand: Sequence[Cell] = ()
    named: bool = True
    ending: str = "The end"

    def canvas(self, view: View, most: float = 900) -> Canvas:
        named = view.notation if self.named else None
        return Canvas(self.puzzle.board, most=most, named=named, tight=view.bare)

    def ground(self, canvas: Canvas) -> str:
        sand = canvas.region(self.sand, style.SAND)
        return canvas.slab + sand + canvas.holes() + canvas.goal(self.puzzle.goal)

    def start(self, view: View) -> Panel:
        canvas = self.canvas(view)
        return canvas.panel(self.ground(canvas), canvas.pegs(self.puzzle.start), canvas.numbers())


def start_page(view: View, scene: Scene, below: Iterable[str] = ()) -> str:
    (board,) = view.chosen([scene.start(view)])
    return page(view, scene.title, board, scene.lines, below)


def puzzle_page(view: View, puzzle: Puzzle, notes: Iterable[str] = ()) -> str:
    grid, goal, *_ = caption(puzzle, view.notation)
    return start_page(view, Scene(goal, (), puzzle), [grid, *notes])


def steps_page(view: View, scene: Scene) -> str:
    """A board for each move. A long game has one for each stretch of moves, under its start."""
    board, moves = scene.puzzle.board, scene.moves
    most = min(_MOST_STEPS, _MOST_HOLES_IN_ALL // len(board))
    if not moves:
        return start_page(view, scene)
    stretch = math.ceil(len(moves) / (most if len(moves) <= most else min(most, 23) or 1))
    if most < 2 or stretch > _MOST_ARROWS:
        return _order_page(view, scene)
    firsts = view.chosen([*range(0, len(moves), stretch), len(moves)])
    played = enumerate(play(scene.puzzle, moves), 1)
    positions = {k: frozenset(pegs) for k, pegs in played if k % stretch == 0 or k == len(moves)}
    positions[0] = scene.puzzle.start
    if view.panel:
        return _step_page(view, scene, positions[firsts[0]], firsts[0], stretch)
    thin = board.cells[-1][1] - board.cells[0][1] < 2  # then the steps stand one under another
    canvas = Canvas(board, 22 if len(board) > 20 else 28, PAGE if thin else 280, tight=view.bare)
    ground, used = shared(scene.ground(canvas))
    panels = []
    for first in firsts:
        shown = moves[first : first + stretch]
        words = f"Moves {first + 1} to {first + len(shown)}" if shown else "The end"
        if len(shown) == 1:
            move = view.notation.move(shown[0])
            words = f"{first + 1}. {move}" if scene.named else f"Move {first + 1}"
        drawn = canvas.panel(used, _step(canvas, positions[first], shown))
        panels.append(view.captioned(drawn, _caption(words, drawn.width), 2))
    steps = table(panels, 12)
    body = Panel(steps.width, steps.height, ground + steps.markup)
    if scene.sand or (scene.named and view.notation.numeric):
        body = stack([scene.start(view), body])
    key = "Each board is as it stands before its arrows are played."
    return page(view, scene.title, body, scene.lines, [key + _ring(scene)])


def _step_page(view: View, scene: Scene, pegs: Set[str], first: int, stretch: int) -> str:
    """One board of the steps, at full size, and headed by what it shows."""
    canvas, shown = scene.canvas(view), scene.moves[first : first + stretch]
    board = canvas.panel(scene.ground(canvas), _step(canvas, pegs, shown), canvas.numbers())
    if not shown:
        return page(view, scene.ending, board, scene.lines, [_ring(scene)])
    title, lines = f"Moves {first + 1} to {first + len(shown)}", []
    if len(shown) == 1:
        title, lines = f"Move {first + 1}", [view.notation.move(shown[0])] * scene.named
    key = "The board is as it stands before its arrows are played."
    return page(view, f"{title} of {len(scene.moves)}", board, lines, [key + _ring(scene)])


def _ring(scene: Scene) -> str:
    return " A ring marks the goal." if scene.puzzle.goal.needs else ""


def _order_page(view: View, scene: Scene) -> str:
    """One board, shaded by when each peg goes."""
    puzzle, moves = scene.puzzle, scene.moves
    (canvas,) = view.chosen([scene.canvas(view)])
    stretch = math.ceil(len(moves) / _SHADES)
    layers, before = [scene.ground(canvas)], puzzle.start
    for made, pegs in enumerate(play(puzzle, moves), 1):
        if made % stretch == 0 or made == len(moves):
            shade = style.blend(style.TINTS[0], style.INK, made / len(moves))
            layers.append(canvas.dots(puzzle.board.cells_of(before - pegs), PEG_RADIUS + 3, shade))
            before = frozenset(pegs)
    layers.append(canvas.dots(puzzle.board.cells_of(before), PEG_RADIUS, style.MOVER))
    if len(before) == 1:
        layers.append(canvas.goal(Finish(before), style.MOVER))
    key = "The darker a hole, the later its peg goes. What is left at the end is orange."
    return page(view, scene.title, canvas.panel(*layers, canvas.numbers()), scene.lines, [key])


def _step(canvas: Canvas, pegs: Set[str], moves: Sequence[Move]) -> str:
    movers = {move.holes[0] for move in moves} & pegs
    return (
        canvas.pegs(pegs - movers)
        + "".join(canvas.arrow(move.holes) for move in moves)
        + "".join(
            canvas.disc(hole, PEG_RADIUS, fill=style.MOVER, stroke=style.PAPER, stroke_width=2)
            for hole in sorted(movers)
        )
    )


def _caption(words: str, width: float) -> Panel:
    if len(words) * 11 * LETTER > width and words.count("-") > 2:
        words = f"{words.partition('-')[0]}-...-{words.rpartition('-')[2]}"
    return Panel(width, 16, text(words, (width / 2, 8), min(12, width / len(words) / LETTER)))
