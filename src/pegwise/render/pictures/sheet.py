"""SVG elements, and panels of them laid out on a page. All text goes through `text`."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import TypeVar
from zlib import crc32

from pegwise.core.errors import InputError
from pegwise.core.notation import LETTERS, Notation
from pegwise.core.record import Record
from pegwise.render.boards import wrapped
from pegwise.render.pictures import style

Point = tuple[float, float]
T = TypeVar("T")

NAMESPACE = "http://www.w3.org/2000/svg"
PAGE, MARGIN, GAP = 1180, 24, 16
LETTER = 0.52
"""The mean width of a letter, as a share of the font's size."""

_NARROWEST = 420


class View(Record):
    """How a subject is drawn: `bare` of titles and captions, or just one `panel` of its sheet."""

    notation: Notation = LETTERS
    bare: bool = False
    panel: int | None = None

    @property
    def margin(self) -> int:
        return 1 if self.bare else MARGIN

    def chosen(self, boards: Sequence[T]) -> Sequence[T]:
        """Those of a sheet that are to be drawn."""
        if self.panel is None:
            return boards
        check_panel(self.panel, len(boards))
        return [boards[self.panel - 1]]

    def captioned(self, board: Panel, words: Panel, gap: float) -> Panel:
        return board if self.bare else stack([board, words], gap)


def check_panel(panel: int, boards: int | None = None) -> None:
    """`boards` is how many the sheet has, if that is known yet."""
    if boards is not None and not 1 <= panel <= boards:
        has = "only panel 1" if boards == 1 else f"panels 1 to {boards}"
        raise InputError(f"there is no panel {panel}: this picture has {has}")
    if panel < 1:
        raise InputError(f"there is no panel {panel}: panels are counted from 1")


class Panel(Record):
    """Some elements, within a box whose top left corner is the origin."""

    width: float
    height: float
    markup: str

    def scaled(self, factor: float) -> Panel:
        if factor == 1:
            return self
        markup = element("g", self.markup, transform=f"scale({factor:.5g})")
        return Panel(self.width * factor, self.height * factor, markup)

    def at(self, x: float, y: float) -> str:
        return element("g", self.markup, transform=f"translate({number(x)} {number(y)})")


def number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def element(name: str, inner: str = "", /, **attributes: str | float) -> str:
    """`inner` is markup. An underscore in an attribute's name stands for a hyphen."""
    written = "".join(
        f' {key.replace("_", "-")}="{value if isinstance(value, str) else number(value)}"'
        for key, value in attributes.items()
    )
    return f"<{name}{written}>{inner}</{name}>" if inner else f"<{name}{written}/>"


def plain(words: str) -> str:
    """XML has no way to write most control characters, or half of a surrogate pair."""
    return escape(re.sub("[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", words), quote=False)


def text(
    words: str, at: Point, size: float, colour: str = style.INK, anchor: str = "middle"
) -> str:
    """`at` is on the line through the middle of the letters."""
    x, y = at[0], at[1] + 0.35 * size
    return element("text", plain(words), x=x, y=y, font_size=size, fill=colour, text_anchor=anchor)


def stroke(path: str, colour: str, width: float, **more: str | float) -> str:
    return element("path", d=path, stroke=colour, stroke_width=width, **more) if path else ""


def path_through(points: Iterable[Point]) -> str:
    return "M" + " ".join(f"{number(x)} {number(y)}" for x, y in points)


def shared(markup: str) -> tuple[str, str]:
    """A definition to give once, and an element that repeats it.

    Pictures in one notebook see each other's ids, so an id stands for its content.
    """
    name = f"part-{crc32(markup.encode()):x}"
    return element("defs", element("g", markup, id=name)), element("use", href=f"#{name}")


def paragraph(lines: Iterable[str], width: float, size: float, colour: str = style.INK) -> Panel:
    letters, leading = int(width / size / LETTER), 1.4 * size
    # A command loses its quotes, and a name longer than a row is cut.
    lines = (re.sub("`(pegwise [^`]*)`", r"\1", line) for line in lines)
    lines = (re.sub(rf"\S{{{letters}}}(?=\S)", r"\g<0> ", line) for line in lines)
    rows = [row for line in lines for row in wrapped(line, letters)]
    written = (
        text(row, (0, (k + 0.5) * leading), size, colour, "start") for k, row in enumerate(rows)
    )
    return Panel(width, len(rows) * leading, "".join(written))


def stack(panels: Iterable[Panel], gap: float = GAP) -> Panel:
    """One under another, centred."""
    panels = [panel for panel in panels if panel.height]
    width, y, placed = max((panel.width for panel in panels), default=0), 0.0, []
    for panel in panels:
        placed.append(panel.at((width - panel.width) / 2, y))
        y += panel.height + gap
    return Panel(width, max(y - gap, 0), "".join(placed))


def table(panels: Sequence[Panel], gap: float) -> Panel:
    """In reading order, in rows that are as even as may be."""
    pitch = max(panel.width for panel in panels) + gap
    fitting = max(int((PAGE + gap) / pitch), 1)
    columns = math.ceil(len(panels) / math.ceil(len(panels) / fitting))
    y, placed = 0.0, []
    for first in range(0, len(panels), columns):
        row = panels[first : first + columns]
        placed += [panel.at(k * pitch, y) for k, panel in enumerate(row)]
        y += max(panel.height for panel in row) + gap
    return Panel(columns * pitch - gap, y - gap, "".join(placed))


def page(
    view: View, title: str, body: Panel, above: Iterable[str] = (), below: Iterable[str] = ()
) -> str:
    """A whole SVG document. On a wide page the words grow with it."""
    if view.bare:
        return document(view, title, body)
    zoom = max(body.width / 1400, 1)
    width = max(body.width / zoom, _NARROWEST)
    head = stack([paragraph([title], width, 22), paragraph(above, width, 14)], 4)
    foot = paragraph(below, width, 13, style.FAINT)
    return document(view, title, stack([head.scaled(zoom), body, foot.scaled(zoom)]))


def document(view: View, title: str, body: Panel) -> str:
    """A bare one has no paper of its own, since it will lie on somebody else's."""
    width, height = (math.ceil(side + 2 * view.margin) for side in (body.width, body.height))
    paper = element("rect", width=width, height=height, fill=style.PAPER)
    return element(
        "svg",
        ("" if view.bare else element("title", plain(title)) + paper)
        + body.at(view.margin, view.margin),
        xmlns=NAMESPACE,
        width=width,
        height=height,
        viewBox=f"0 0 {width} {height}",
        role="img",
        font_family=style.FONTS,
        style="font-kerning:none",  # Aileron would close up the hyphen of a move
        fill="none",
        stroke_linecap="round",
        stroke_linejoin="round",
    )
