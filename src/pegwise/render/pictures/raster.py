"""SVG rendered to pixels, with the font that comes with Pillow so that no machine lacks one."""

from __future__ import annotations

import io
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import chain
from pathlib import Path

import resvg_py
from PIL import GifImagePlugin, Image, ImageChops

from pegwise.algebra.stoppable import in_process
from pegwise.core.budget import Clock
from pegwise.render.pictures import style
from pegwise.render.pictures.animation import MOVER, Animation
from pegwise.render.pictures.fonts import bundled_font
from pegwise.render.pictures.sheet import MARGIN, Point

_MOST_PIXELS = 24_000_000  # some 200 MB to render
_LEAST_FRAME_MILLISECONDS = 20  # browsers slow down anything shorter
_BYTES_A_PIXEL = 8  # the renderer's canvas, and the copy of it that is encoded
# Under both of these, rendering takes a tenth of a second: about as long as to start a process.
_QUICK_PIXELS, _QUICK_LETTERS = 1_500_000, 50_000


def png(svg: str, clock: Clock | None = None) -> bytes:
    """At twice the size, for sharp screens and print, if that is not huge."""
    with _font() as font:
        return _rendered(svg, font, min(2, (_MOST_PIXELS / _pixels(svg)) ** 0.5), clock)


def still_gif(svg: str, clock: Clock | None = None) -> bytes:
    with _font() as font:
        image = _image(svg, font, clock).convert("RGB")
    file = io.BytesIO()
    _on_true_paper(image, _palette(image)).save(file, "GIF", optimize=False)
    return file.getvalue()


def gif(animation: Animation, clock: Clock | None = None) -> bytes:
    """Each frame is encoded as it is made, and holds only what has changed."""
    with _font() as font:
        sprites = {
            name: _image(svg, font, clock, None) for name, svg in animation.sprites().items()
        }
        frames = _frames(animation, sprites, font, clock)
        opening = next(frames)
        # One palette serves all: the first frame has every colour but those of the peg that moves.
        sample = opening[0].copy()
        sample.paste(sprites[MOVER], (0, 0), sprites[MOVER])
        palette = _palette(sample)
        pieces, _ = GifImagePlugin.getheader(_on_true_paper(opening[0], palette), info={"loop": 0})
        before = None
        for image, milliseconds in chain([opening], frames):
            box = (0, 0, *image.size)
            if before:
                box = ImageChops.difference(before, image).getbbox() or (0, 0, 1, 1)
            change, before = _indexed(image.crop(box), palette), image
            pieces += GifImagePlugin.getdata(change, box[:2], duration=milliseconds)
    return b"".join([*pieces, b";"])


def _frames(
    animation: Animation, sprites: dict[str, Image.Image], font: str, clock: Clock | None
) -> Iterator[tuple[Image.Image, int]]:
    """They are pasted together, since to render each would take ten times as long."""
    empty, full = (_image(svg, font, clock) for svg in animation.layers())
    canvas, pegs, words = empty.convert("RGB"), frozenset[Point](), ""

    def square(at: Point, reach: int = animation.peg_pixels) -> tuple[int, int, int, int]:
        x, y = map(round, at)
        return x - reach, y - reach, x + reach, y + reach

    for frame in animation.frames():
        for at in pegs ^ frame.pegs:
            canvas.paste((empty if at in pegs else full).crop(square(at)), square(at))
        if frame.words != words:
            foot = _image(animation.caption(frame.words), font, clock)
            foot = foot.crop((0, MARGIN, foot.width, foot.height))
            canvas.paste(foot, (0, canvas.height - foot.height))
        pegs, words, image = frame.pegs, frame.words, canvas.copy()
        for name, at in frame.sprites.items():
            image.paste(sprites[name], square(at, animation.sprite_pixels), sprites[name])
        yield image, max(round(1000 * frame.seconds), _LEAST_FRAME_MILLISECONDS)


def _palette(image: Image.Image) -> Image.Image:
    return image.quantize(255, Image.Quantize.MAXCOVERAGE)


def _indexed(image: Image.Image, palette: Image.Image) -> Image.Image:
    return image.quantize(palette=palette, dither=Image.Dither.NONE)


def _on_true_paper(image: Image.Image, palette: Image.Image) -> Image.Image:
    """Pillow matches colours to six bits, and a white that is a little grey shows on a page."""
    indexed = _indexed(image, palette)
    colours, first = indexed.getpalette() or [], 3 * indexed.crop((0, 0, 1, 1)).tobytes()[0]
    colours[first : first + 3] = image.crop((0, 0, 1, 1)).tobytes()
    indexed.putpalette(colours)
    return indexed


def _image(
    svg: str, font: str, clock: Clock | None, paper: str | None = style.WHITE
) -> Image.Image:
    return Image.open(io.BytesIO(_rendered(svg, font, 1, clock, paper))).convert("RGBA")


def _pixels(svg: str) -> int:
    width, height = map(float, re.findall(r'viewBox="\S+ \S+ (\S+) (\S+)"', svg[:400])[0])
    return round(width * height)


def _rendered(
    svg: str, font: str, zoom: float, clock: Clock | None, paper: str | None = style.WHITE
) -> bytes:
    """The renderer cannot be stopped, so under a clock a long job gets a process of its own."""
    # That font has few letters beyond ASCII, and the machine's own take long to list.
    render = partial(
        resvg_py.svg_to_bytes,
        svg,
        background=paper,
        zoom=zoom,
        font_files=[font],
        skip_system_fonts=svg.isascii(),
    )
    pixels = round(_pixels(svg) * zoom * zoom)
    if clock is None or (pixels < _QUICK_PIXELS and len(svg) < _QUICK_LETTERS):
        return bytes(render())
    clock.reserve(_BYTES_A_PIXEL * pixels)
    return bytes(in_process(render, (), clock, "drawing", imports="resvg_py"))


@contextmanager
def _font() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "font.ttf")
        path.write_bytes(bundled_font())
        yield str(path)
