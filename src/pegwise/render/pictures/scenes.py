"""Positions, and games as step diagrams."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence, Set

from pegwise.core.board import Board
from pegwise.core.goals import Finish
from pegwise.core.holes import Cell
from pegwise.core.moves import Move, triples_of
from pegwise.core.puzzle import Puzzle
from pegwise.core.quoting import written
from pegwise.core.record import Record
from pegwise.render.boards import caption, has_rows
from pegwise.render.marks import Letters, follow, legend, start_letters
from pegwise.render.pictures import style
from pegwise.render.pictures.canvases import canvas_of
from pegwise.render.pictures.canvases.canvas import PEG_RADIUS, Canvas
from pegwise.render.pictures.canvases.grid import GridCanvas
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
_WIDE_GAP = 40  # so that one box, or graph, is seen to end and the next to begin
_LEAST_SIZE = 9  # of a caption's letters

_Position = tuple[Set[str], Letters]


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
        return canvas_of(self.puzzle.board, most=most, named=named, tight=view.bare)

    def ground(self, canvas: Canvas) -> str:
        sand = canvas.region(self.sand, style.SAND) if isinstance(canvas, GridCanvas) else ""
        return canvas.slab + sand + canvas.holes() + canvas.goal(self.puzzle.goal)

    def start(self, view: View) -> Panel:
        canvas = self.canvas(view)
        pegs = canvas.pegs(self.puzzle.start, start_letters(self.puzzle.goal))
        return canvas.panel(self.ground(canvas), pegs, canvas.overlay(self.puzzle.goal))

    def marks_key(self, view: View) -> list[str]:
        goal = self.puzzle.goal
        tags = " A green tag is where one must end." * any(goal.marks.values())
        return [f"Squares are marked pegs: {legend(goal, view.notation)}.{tags}"] * bool(goal.marks)


def start_page(view: View, scene: Scene, below: Iterable[str] = ()) -> str:
    (board,) = view.chosen([scene.start(view)])
    return page(view, scene.title, board, scene.lines, [*scene.marks_key(view), *below])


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
    goal, played = scene.puzzle.goal, enumerate(follow(scene.puzzle, moves), 1)
    positions = {k: (frozenset(pegs), letters) for k, (pegs, letters) in played if k in firsts}
    positions[0] = scene.puzzle.start, start_letters(goal)
    if view.panel:
        return _step_page(view, scene, positions[firsts[0]], firsts[0], stretch)
    canvas = _small_canvas(view, board)
    ground, used = shared(scene.ground(canvas))
    panels = []
    for first in firsts:
        shown = moves[first : first + stretch]
        drawn = canvas.panel(used, _step(canvas, positions[first], shown), canvas.overlay(goal))
        panels.append(view.captioned(drawn, _caption(view, scene, first, shown, drawn.width), 2))
    steps = table(panels, 12 if board.layout else _WIDE_GAP)
    body = Panel(steps.width, steps.height, ground + steps.markup)
    unnamed = view.notation.numeric if has_rows(board) else not canvas.has_names
    if scene.sand or (scene.named and unnamed):
        body = stack([scene.start(view), body])
    key = "Each board is as it stands before its arrows are played."
    return page(view, scene.title, body, scene.lines, _keys(view, scene, key))


def _small_canvas(view: View, board: Board) -> Canvas:
    """For one step of many. Only a graph has its names, since it has no rows to count along."""
    pixels = 22 if len(board) > 20 else 28
    if not has_rows(board):
        return canvas_of(
            board, 28, (PAGE - 2 * _WIDE_GAP) / 3, named=view.notation, tight=view.bare
        )
    if board.layout:
        thin = board.cells[-1][1] - board.cells[0][1] < 2  # then the steps stand one under another
        return canvas_of(board, pixels, PAGE if thin else 280, tight=view.bare)
    return canvas_of(board, pixels, (PAGE - _WIDE_GAP) / 2, tight=view.bare)


def _step_page(view: View, scene: Scene, position: _Position, first: int, stretch: int) -> str:
    """One board of the steps, at full size, and headed by what it shows."""
    canvas, shown = scene.canvas(view), scene.moves[first : first + stretch]
    step = _step(canvas, position, shown)
    board = canvas.panel(scene.ground(canvas), step, canvas.overlay(scene.puzzle.goal))
    if not shown:
        return page(view, scene.ending, board, scene.lines, _keys(view, scene, ""))
    title, lines = f"Moves {first + 1} to {first + len(shown)}", []
    if len(shown) == 1:
        title, lines = f"Move {first + 1}", [view.notation.move(shown[0])] * scene.named
    key = "The board is as it stands before its arrows are played."
    return page(view, f"{title} of {len(scene.moves)}", board, lines, _keys(view, scene, key))


def _keys(view: View, scene: Scene, key: str) -> list[str]:
    ring = " A ring marks the goal." if scene.puzzle.goal.needs else ""
    return [*filter(None, [key + ring]), *scene.marks_key(view)]


def _end(scene: Scene) -> str:
    return "No jump is left" if scene.puzzle.goal.maximises else "The end"


def _order_page(view: View, scene: Scene) -> str:
    """One board, shaded by when each peg goes."""
    puzzle, moves = scene.puzzle, scene.moves
    (canvas,) = view.chosen([scene.canvas(view)])
    stretch = math.ceil(len(moves) / _SHADES)
    layers, before, marked = [scene.ground(canvas)], puzzle.start, ""
    for made, (pegs, letters) in enumerate(follow(puzzle, moves), 1):
        if made % stretch == 0 or made == len(moves):
            shade = style.blend(style.TINTS[0], style.INK, made / len(moves))
            layers.append(canvas.dots(before - pegs, PEG_RADIUS + 3, shade))
            before, marked = frozenset(pegs), canvas.marked(letters)
    layers.append(canvas.dots(before, PEG_RADIUS, style.MOVER))
    if len(before) == 1:
        layers.append(canvas.goal(Finish(before), style.MOVER))
    key = "The darker a hole, the later its peg goes. What is left at the end is orange."
    board = canvas.panel(*layers, marked, canvas.overlay(puzzle.goal))
    return page(view, scene.title, board, scene.lines, [key, *scene.marks_key(view)])


def _step(canvas: Canvas, position: _Position, moves: Sequence[Move]) -> str:
    pegs, letters = position
    movers = {move.holes[0] for move in moves} & pegs
    return (
        canvas.pegs(pegs - movers, {h: name for h, name in letters.items() if h not in movers})
        + "".join(canvas.arrow(triples_of(canvas.board, [move])) for move in moves)
        + "".join(
            canvas.disc(hole, PEG_RADIUS, fill=style.MOVER, stroke=style.PAPER, stroke_width=2)
            for hole in sorted(movers - letters.keys())
        )
        + canvas.marked({h: name for h, name in letters.items() if h in movers}, moving=True)
    )


def _caption(view: View, scene: Scene, first: int, shown: Sequence[Move], width: float) -> Panel:
    """The fullest that fits."""
    choices = [f"Moves {first + 1} to {first + len(shown)}" if shown else _end(scene)]
    if len(shown) == 1:
        ends = [written(view.notation.label(shown[0].holes[k])) for k in (0, -1)]
        named = [view.notation.move(shown[0]), "-...-".join(ends)][: len(shown[0].holes) - 1]
        choices = [f"{first + 1}. {move}" for move in named if scene.named] + [f"Move {first + 1}"]
    words = next((w for w in choices if len(w) * _LEAST_SIZE * LETTER <= width), choices[-1])
    return Panel(width, 16, text(words, (width / 2, 8), min(12, width / len(words) / LETTER)))
