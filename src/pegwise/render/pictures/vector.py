"""A still picture as PDF. ReportLab writes the file, from the few SVG elements that we draw with.

The converters of whole SVG that we tried either lack wheels for ARM and for older Linux, or are
over fifteen times the size of ReportLab.
"""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import groupby
from xml.etree.ElementTree import Element, fromstring

from reportlab.lib.colors import HexColor
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFError, TTFont
from reportlab.pdfgen.canvas import Canvas

from pegwise.render.pictures.fonts import bundled_font, wide_fonts
from pegwise.render.pictures.sheet import NAMESPACE

_POINTS_A_PIXEL = 0.75  # as in CSS
_MOST_POINTS = 14_400  # the side of the largest page that readers must open
_ROUND, _CAPS = 1, {"butt": 0, "round": 1, "square": 2}
_ANCHORS = {"start": 0.0, "middle": 0.5, "end": 1.0}


def pdf(svg: str) -> bytes:
    """One page, of the picture's size. The same picture gives the same bytes."""
    root, file = fromstring(svg), io.BytesIO()
    width, height = _sizes(root, "width", "height")
    scale = min(_POINTS_A_PIXEL, _MOST_POINTS / max(width, height))
    # Left to itself, ReportLab would name Helvetica in the file and not embed it.
    font = _bundled().fontName
    page = Canvas(file, (scale * width, scale * height), invariant=True, initialFontName=font)
    page.setTitle(root.findtext(f"{{{NAMESPACE}}}title", ""))
    page.setCreator("pegwise")
    page.setAuthor("")
    page.setSubject("")
    page.transform(scale, 0, 0, -scale, 0, scale * height)
    page.setLineJoin(_ROUND)
    parts = {f"#{part.get('id')}": part for part in root.iterfind(".//*[@id]")}
    _draw(page, root, parts)
    page.save()
    return file.getvalue()


def _draw(page: Canvas, node: Element, parts: dict[str, Element]) -> None:
    tag = node.tag.rpartition("}")[2]
    if tag in ("title", "defs"):
        return
    page.saveState()
    for kind, amounts in re.findall(r"(\w+)\(([^)]*)\)", node.get("transform", "")):
        x, y = map(float, (2 * amounts.split())[:2])
        {"translate": page.translate, "scale": page.scale}[kind](x, y)
    if tag == "svg":  # a window on its content, at the same scale
        left, top, width, height = map(float, node.attrib["viewBox"].split())
        window = page.beginPath()
        window.rect(0, 0, width, height)
        page.clipPath(window, stroke=0)
        page.translate(-left, -top)
    if tag in ("svg", "g"):
        for child in node:
            _draw(page, child, parts)
    elif tag == "use":
        _draw(page, parts[node.attrib["href"]], parts)
    else:
        _shape(page, tag, node)
    page.restoreState()


def _shape(page: Canvas, tag: str, node: Element) -> None:
    fill, stroke = node.get("fill"), node.get("stroke")
    if fill:
        page.setFillColor(HexColor(fill))
    if stroke:
        page.setStrokeColor(HexColor(stroke))
        page.setLineWidth(float(node.get("stroke-width", 1)))
        page.setLineCap(_CAPS[node.get("stroke-linecap", "round")])
    paint = {"fill": bool(fill), "stroke": bool(stroke)}
    if tag == "text":
        _text(page, node)
    elif tag == "circle":
        page.circle(*_sizes(node, "cx", "cy", "r"), **paint)
    elif tag == "rect" and node.get("rx"):
        page.roundRect(*_sizes(node, "x", "y", "width", "height", "rx"), **paint)
    elif tag == "rect":
        page.rect(*_sizes(node, "x", "y", "width", "height"), **paint)
    elif tag == "path":
        page.addLiteral("\n".join(_segments(node.attrib["d"])))
        page.addLiteral("B" if fill and stroke else "f" if fill else "S")
    else:
        raise ValueError(f"there is no PDF for <{tag}>")


def _segments(path: str) -> Iterator[str]:
    """PDF's own operators: ReportLab's paths take several times as long over a large board."""
    x = y = 0.0
    for command in re.finditer(r"([A-Za-z])([^A-Za-z]*)", path):
        letter, amounts = command[1], list(map(float, re.findall(r"-?[\d.]+", command[2])))
        if letter not in "MmLlhz":
            raise ValueError(f"there is no PDF for the path command {letter}")
        if letter == "z":
            yield "h"
        else:
            amounts += [0.0] * (letter == "h")
            for k in range(0, len(amounts), 2):
                a, b = amounts[k : k + 2]
                x, y = (a, b) if letter.isupper() else (x + a, y + b)
                yield f"{x:.2f} {y:.2f} {'m' if letter in 'Mm' and not k else 'l'}"


def _text(page: Canvas, node: Element) -> None:
    x, y, size = _sizes(node, "x", "y", "font-size")
    # A letter that no font has is spelled by its code, so that two names never look the same.
    words = "".join(c if _font_with(c) else f"\\u{ord(c):04x}" for c in node.text or "")
    runs = [(font, "".join(letters)) for font, letters in groupby(words, _font_with) if font]
    width = sum(font.stringWidth(run, size) for font, run in runs)
    line = page.beginText()
    line.setTextTransform(1, 0, 0, -1, x - width * _ANCHORS[node.attrib["text-anchor"]], y)
    for font, run in runs:
        line.setFont(font.fontName, size)
        line.textOut(run)
    page.drawText(line)


def _font_with(letter: str) -> TTFont | None:
    if letter.isascii():
        return _bundled()
    fonts = (_bundled(), *_others())
    return next((font for font in fonts if font.face.charToGlyph.get(ord(letter))), None)


@cache
def _bundled() -> TTFont:
    registerFont(font := TTFont("pegwise", io.BytesIO(bundled_font())))
    return font


@cache
def _others() -> list[TTFont]:
    """ReportLab's own Vera has the accented letters of Western Europe."""
    fonts = []
    for number, path in enumerate(["Vera.ttf", *wide_fonts()]):
        with suppress(TTFError):  # its licence may forbid embedding
            registerFont(font := TTFont(f"pegwise-{number}", path))
            fonts.append(font)
    return fonts


def _sizes(node: Element, *names: str) -> list[float]:
    return [float(node.get(name, 0)) for name in names]
