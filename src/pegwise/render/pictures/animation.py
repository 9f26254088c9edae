"""A game in motion: as one SVG that plays itself, or as the frames of a GIF."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from pegwise.core.errors import InputError
from pegwise.core.moves import jump_of, replay, triples_of
from pegwise.core.record import Record
from pegwise.core.wording import plural
from pegwise.render.marks import start_letters
from pegwise.render.pictures import style
from pegwise.render.pictures.canvases.canvas import PEG_RADIUS, STEP
from pegwise.render.pictures.scenes import Scene
from pegwise.render.pictures.sheet import (
    LETTER,
    NAMESPACE,
    Panel,
    Point,
    View,
    document,
    element,
    number,
    text,
)

MAX_ANIMATED_HOLES = 20_000
MOVER = ""
"""The name of the sprite for a plain peg that moves. A marked peg's is its letter."""
LINE, _SIZE = 20, 16  # pixels, for the words under the board

_OPENING, _ENDING = 1.0, 2.5  # seconds that the first and last positions are held
_SECONDS_A_JUMP, _MOST_SECONDS = 0.6, 60.0
_MOVING = 0.7  # of a jump's time
_MOST_FRAMES, _FRAMES_A_JUMP = 260, 5  # games of up to 52 jumps get every frame


class Frame(Record):
    """Places are in pixels. `sprites` are the marked pegs and any that moves, which is last."""

    pegs: frozenset[Point]
    sprites: dict[str, Point]
    words: str
    seconds: float


class Animation:
    def __init__(self, scene: Scene, view: View) -> None:
        board = scene.puzzle.board
        if len(board) > MAX_ANIMATED_HOLES:
            raise InputError(
                f"an animation takes at most {MAX_ANIMATED_HOLES:,} holes, not {len(board):,}"
            )
        replay(scene.puzzle, scene.moves)
        self._scene, self._view, self._canvas = scene, view, scene.canvas(view, 720)
        self._ground = scene.ground(self._canvas)
        self._jumps = triples_of(board, scene.moves)
        self._pace = min(_SECONDS_A_JUMP, _MOST_SECONDS / max(len(self._jumps), 1))
        self._stride = math.ceil(len(self._jumps) / _MOST_FRAMES)
        self._seconds = _OPENING + self._pace * len(self._jumps) + _ENDING
        across = self._canvas.panel().width
        self._width = across if view.bare else max(across, 300)
        self._indent = (self._width - across) / 2
        self.peg_pixels = math.ceil((PEG_RADIUS + 1) * self._canvas.pixels / STEP)
        """A square that reaches this far from a hole's middle holds its peg."""
        self.sprite_pixels = self._canvas.reach
        self._letters = start_letters(scene.puzzle.goal)

    def svg(self) -> str:
        """Each peg follows its own timetable. A viewer that cannot play it shows the start."""
        canvas, start = self._canvas, self._scene.puzzle.start
        paths = {hole: [(0.0, canvas.at(hole))] for hole in canvas.board.holes if hole in start}
        standing, taken = {hole: hole for hole in paths}, {}
        for made, jump in enumerate(self._jumps):
            source, over, target = (canvas.board.holes[hole] for hole in jump)
            began, moving = _OPENING + made * self._pace, _MOVING * self._pace
            peg = standing[target] = standing.pop(source)
            paths[peg] += [(began + share * moving, at) for share, at in canvas.flight(jump)]
            taken[standing.pop(over)] = began + moving / 2
        # Those that move last are drawn last, so that a peg passes over the one that it takes.
        order = sorted(paths, key=lambda peg: taken.get(peg, math.inf))
        pegs = "".join(self._travelling(peg, paths[peg], taken.get(peg)) for peg in order)
        return self._page(pegs, self._running_line())

    def layers(self) -> tuple[str, str]:
        """Pages that frames are cut from: with no pegs, and with all."""
        foot, every = self._line(""), self._canvas.pegs(set(self._canvas.board.holes))
        return self._page("", foot), self._page(every, foot)

    def sprites(self) -> dict[str, str]:
        """Pegs to paste on a frame, each alone."""
        canvas, side = self._canvas, 2 * self.sprite_pixels
        pegs = {letter: canvas.marked_peg((0, 0), letter) for letter in self._letters.values()}
        return {
            name: element(
                "svg",
                Panel(0, 0, peg).scaled(canvas.pixels / STEP).markup,
                xmlns=NAMESPACE,
                font_family=style.FONTS,
                width=side,
                height=side,
                viewBox=f"{-side / 2} {-side / 2} {side} {side}",
            )
            for name, peg in (pegs | {MOVER: _peg((0, 0), moving=True)}).items()
        }

    def caption(self, words: str) -> str:
        """The foot of a page."""
        return document(self._view, "", self._line(words))

    def frames(self) -> Iterator[Frame]:
        """A long game skips some positions."""
        scene, total, stride = self._scene, len(self._jumps), self._stride
        each = min(_MOST_FRAMES // max(total, 1), _FRAMES_A_JUMP)
        marked = {self._pixel(hole): letter for hole, letter in self._letters.items()}
        pegs = set(map(self._pixel, scene.puzzle.start))

        def frame(moving: dict[str, Point], words: str, seconds: float) -> Frame:
            standing = {letter: at for at, letter in marked.items()}
            return Frame(frozenset(pegs - marked.keys()), standing | moving, words, seconds)

        yield frame({}, self._words(0), _OPENING)
        for made, jump in enumerate(self._jumps, 1):
            words = self._words(made)
            source, over, target = (self._on_page(self._canvas.spot(hole)) for hole in jump)
            pegs.remove(source)
            name = marked.pop(source, MOVER)
            for k in range(1, each):
                flying = self._on_page(_partway(self._canvas.flight(jump), k / each))
                yield frame({name: flying}, words, _MOVING * self._pace / each)
            pegs.remove(over)
            marked.pop(over, None)
            if made < total and made % stride == 0:
                flight = _MOVING * max(each - 1, 0) / max(each, 1)
                yield frame({name: target}, words, self._pace * (stride - flight))
            pegs.add(target)
            if name != MOVER:
                marked[target] = name
        yield frame({}, self._words(total + 1), _ENDING)

    def _pixel(self, hole: str) -> Point:
        return self._on_page(self._canvas.at(hole))

    def _on_page(self, at: Point) -> Point:
        (x, y), scale = at, self._canvas.pixels / STEP
        return self._view.margin + self._indent + x * scale, self._view.margin + y * scale

    def _words(self, jump: int) -> str:
        """For while a jump is made; 0 is before the first. They say only what the board shows."""
        scene, total = self._scene, len(self._jumps)
        if self._view.bare:
            return ""
        if jump == 0:
            return f"The start: {plural(len(scene.puzzle.start), 'peg')}"
        if jump > total:
            return f"{scene.ending}: {plural(len(scene.puzzle.start) - total, 'peg')} left"
        words = f"Jump {jump:,} of {total:,}"
        move = self._view.notation.move(jump_of(scene.puzzle.board, self._jumps[jump - 1]))
        fits = len(f"{words}: {move}") * _SIZE * LETTER <= self._width + self._view.margin
        return f"{words}: {move}" if scene.named and fits else words

    def _running_line(self) -> Panel:
        """Every caption, one under another, moved up past a window that shows one at a time."""
        jumps = [*range(1, len(self._jumps) + 1, self._stride), len(self._jumps) + 1]
        times = [0.0, *(_OPENING + (jump - 1) * self._pace for jump in jumps)]
        rows = (self._line(self._words(jump)) for jump in [0, *jumps])
        lines = "".join(row.at(0, 2 * LINE * k) for k, row in enumerate(rows))
        shifts = [(time, f"0 {-2 * LINE * k}") for k, time in enumerate(times)]
        roll = self._timetable(
            "animateTransform", "transform", shifts, type="translate", calcMode="discrete"
        )
        # Not a nested svg, which Chromium would run on a clock of its own.
        name = f"line-{math.ceil(self._width)}"
        edge = element("rect", x=-LINE, width=math.ceil(self._width) + 2 * LINE, height=LINE)
        window = element("g", element("g", lines + roll), clip_path=f"url(#{name})")
        return Panel(self._width, LINE, element("clipPath", edge, id=name) + window)

    def _line(self, words: str) -> Panel:
        return Panel(self._width, LINE, text(words, (self._width / 2, LINE / 2), _SIZE))

    def _page(self, pegs: str, foot: Panel) -> str:
        title = f"A game of {plural(len(self._jumps), 'jump')}"
        overlay = self._canvas.overlay(self._scene.puzzle.goal)
        board = self._canvas.panel(self._ground, pegs, overlay)
        return document(self._view, title, self._view.captioned(board, foot, 8))

    def _travelling(
        self, peg: str, path: Sequence[tuple[float, Point]], taken: float | None
    ) -> str:
        (x, y), changes = path[0][1], ""
        if len(path) > 1:
            shifts = [(time, f"{number(a - x)} {number(b - y)}") for time, (a, b) in path]
            changes += self._timetable("animateTransform", "transform", shifts, type="translate")
        if taken is not None:
            fading = [(0, "1"), (taken, "1"), (taken + self._pace / 2, "0")]
            changes += self._timetable("animate", "opacity", fading)
        if letter := self._letters.get(peg):
            return element("g", self._canvas.marked_peg((x, y), letter) + changes)
        return element("g", _peg((x, y), moving=False) + changes)

    def _timetable(
        self, tag: str, attribute: str, values: Sequence[tuple[float, str]], **more: str
    ) -> str:
        values = [*values, (self._seconds, values[-1][1])]
        return element(
            tag,
            attributeName=attribute,
            values=";".join(value for _, value in values),
            keyTimes=";".join(f"{time / self._seconds:.6g}" for time, _ in values),
            dur=f"{self._seconds:.2f}s",
            repeatCount="indefinite",
            **more,
        )


def _partway(flight: Sequence[tuple[float, Point]], share: float) -> Point:
    (before, (x, y)), (after, (x2, y2)) = next(s for s in pairwise(flight) if share < s[1][0])
    part = (share - before) / (after - before)
    return x + part * (x2 - x), y + part * (y2 - y)


def _peg(at: Point, *, moving: bool) -> str:
    body, shine = (style.MOVER, style.GLOW) if moving else (style.PEG, style.SHINE)
    return element("circle", cx=at[0], cy=at[1], r=PEG_RADIUS, fill=body) + element(
        "circle", cx=at[0] - 4.5, cy=at[1] - 4.5, r=3.5, fill=shine
    )
