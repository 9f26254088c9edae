"""The fonts for files that carry their own letters."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from PIL import ImageFont

# What Linux, macOS and Windows have for other scripts. Pillow knows where each keeps them.
_WIDE_FONTS = ("DejaVuSans.ttf", "Arial Unicode.ttf", "arial.ttf", "msyh.ttc", "malgun.ttf")


def bundled_font() -> bytes:
    """Aileron, which comes with Pillow, so no machine lacks it. It has little beyond ASCII."""
    font: Any = ImageFont.load_default(16)
    return bytes(font.font_bytes)


def wide_fonts() -> Iterator[str]:
    """The paths of those that this machine has."""
    for name in _WIDE_FONTS:
        with suppress(OSError):
            yield str(ImageFont.truetype(name).path)
