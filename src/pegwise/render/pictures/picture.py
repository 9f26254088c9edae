"""A picture, drawn when it is first wanted, and the ways to get it out."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import cached_property

from pegwise.core.budget import Clock
from pegwise.formats.files import write_file
from pegwise.render.pictures.animation import Animation
from pegwise.render.pictures.formats import format_of
from pegwise.render.pictures.scenes import Scene
from pegwise.render.pictures.sheet import View

_MOST_NOTEBOOK_BYTES = 2 << 20


class Picture:
    """Made by `picture`. A GIF plays the game if there is one, and so may an SVG. It pickles."""

    _view = View()
    _subject: object = None

    def __init__(self, still: Callable[[], str], game: Scene | None = None) -> None:
        self._draw, self._scene = still, game if game and game.moves else None

    @cached_property
    def _still(self) -> str:
        return self._draw()

    def svg(self, *, animate: bool = False) -> str:
        """The markup. With `animate` it plays the game, if there is one."""
        format_of("picture.svg", animate=animate, panel=self._view.panel)
        animation = self._animation() if animate else None
        return animation.svg() if animation else self._still

    def pdf(self) -> bytes:
        """The bytes of a PDF file of the still picture: one page, in vectors, with its font."""
        return self._file("picture.pdf")

    def png(self) -> bytes:
        """The bytes of a PNG file of the still picture."""
        return self._file("picture.png")

    def gif(self) -> bytes:
        """The bytes of a GIF file, which plays the game if there is one and no panel is chosen."""
        return self._file("picture.gif")

    def html(self, *, animate: bool = False) -> str:
        """One file that steps through the answer offline. With `animate` it starts by itself."""
        from pegwise.render.browser.document import document

        format_of("picture.html", panel=self._view.panel)
        return document(self, animate=animate)

    def save(self, path: str | os.PathLike[str], *, animate: bool = False) -> None:
        """In the format that the name ends with. A failure leaves any earlier file as it was."""
        write_file(path, [self._file(path, animate)])

    def _file(
        self, path: str | os.PathLike[str], animate: bool = False, clock: Clock | None = None
    ) -> bytes:
        """What `save` would write."""
        found = format_of(path, animate=animate, panel=self._view.panel)
        return found.write(self, animate, clock)

    def _animation(self) -> Animation | None:
        if self._scene is None or self._view.panel is not None:
            return None
        return Animation(self._scene, self._view)

    def _repr_svg_(self) -> str | None:
        return self._still if len(self._still) <= _MOST_NOTEBOOK_BYTES else None
