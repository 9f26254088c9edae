"""The kinds of file that a picture is saved as."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from pegwise.core.errors import InputError, quoted
from pegwise.core.record import Record

if TYPE_CHECKING:
    from collections.abc import Callable

    from pegwise.core.budget import Clock
    from pegwise.render.pictures.picture import Picture


class Format(Record):
    """`write` is told whether to animate, and holds to the clock whatever no signal can stop.

    `seconds` are kept back from a search: twice or more what the slowest picture of a board up to
    `square:99` takes. `refuses` has a sentence for `animate` or `panel`, if it makes no sense.
    """

    write: Callable[[Picture, bool, Clock | None], bytes]
    seconds: float
    refuses: dict[str, str] = {}  # noqa: RUF012 - a record is never changed


def _svg(picture: Picture, animate: bool, clock: Clock | None) -> bytes:
    return f"{picture.svg(animate=animate)}\n".encode()


def _pdf(picture: Picture, animate: bool, clock: Clock | None) -> bytes:
    from pegwise.render.pictures import vector

    return vector.pdf(picture.svg())


def _png(picture: Picture, animate: bool, clock: Clock | None) -> bytes:
    from pegwise.render.pictures import raster

    return raster.png(picture.svg(), clock)


def _gif(picture: Picture, animate: bool, clock: Clock | None) -> bytes:
    from pegwise.render.pictures import raster

    if animation := picture._animation():
        return raster.gif(animation, clock)
    return raster.still_gif(picture.svg(), clock)


def _html(picture: Picture, animate: bool, clock: Clock | None) -> bytes:
    return f"{picture.html(animate=animate)}\n".encode()


FORMATS = {
    ".svg": Format(_svg, 1.0),
    ".pdf": Format(_pdf, 3.0, {"animate": "a PDF cannot be animated; use .svg or .gif"}),
    ".png": Format(_png, 3.0, {"animate": "a PNG cannot be animated; use .svg or .gif"}),
    ".gif": Format(_gif, 5.0),
    ".html": Format(_html, 1.0, {"panel": "an HTML file steps through every board, not one panel"}),
}


def format_of(
    path: str | os.PathLike[str], *, animate: bool = False, panel: int | None = None
) -> Format:
    """By the name's ending. Raises `InputError` if there is none, or it cannot be drawn so."""
    if (found := FORMATS.get(os.path.splitext(path)[1].lower())) is None:
        *others, last = FORMATS
        raise InputError(f"{quoted(os.fspath(path))} must end with {', '.join(others)} or {last}")
    asked = {"animate": animate, "panel": panel is not None}
    for option, reason in found.refuses.items():
        if asked[option]:
            raise InputError(reason)
    if animate and panel is not None:
        raise InputError("a panel is one still board, so it cannot be animated")
    return found
