"""A file of any length as blocks of whole lines, for what is read in bounded memory."""

from __future__ import annotations

import codecs
import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext

from pegwise.core.errors import InputError

MAX_LINE_BYTES = 4 << 20

_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_GZIP = b"\x1f\x8b"


def file_blocks(path: str | os.PathLike[str], size: Callable[[], int]) -> Iterator[bytes]:
    """Of about `size()` bytes each, in UTF-8 with line feeds. A pipe gives what it has at hand."""
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            assert isinstance(file, io.BufferedIOBase)
            if (first := file.read(3)).startswith(_GZIP):
                raise InputError("it is compressed; unpack it, or pipe it in through `gzip -dc`")
            pieces: Iterable[bytes] = _pieces(first, lambda: file.read1(size()))
            for mark, encoding in _MARKS.items():
                if first.startswith(mark):
                    pieces = map(str.encode, codecs.iterdecode(pieces, encoding, "replace"))
            yield from _whole_lines(pieces)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from None


def text_blocks(lines: Iterable[str | bytes], size: Callable[[], int]) -> Iterator[bytes]:
    """The same, from lines with or without their ends."""
    block = bytearray()
    for line in lines:
        if not isinstance(line, str | bytes):
            raise InputError(f"a line must be text, not {type(line).__name__}")
        block += (line.encode(errors="replace") if isinstance(line, str) else line).rstrip() + b"\n"
        if len(block) >= size():
            yield bytes(block)
            block.clear()
    yield bytes(block)


def _pieces(first: bytes, read: Callable[[], bytes]) -> Iterator[bytes]:
    yield first
    yield from iter(read, b"")


def _whole_lines(pieces: Iterable[bytes]) -> Iterator[bytes]:
    rest = b""
    for piece in pieces:
        text = rest + piece
        if b"\r" in text:  # one at the very end may be the first half of a line's end
            text = text.replace(b"\r\n", b"\n")
            text = text[:-1].replace(b"\r", b"\n") + text[-1:]
        end = text.rfind(b"\n") + 1
        if len(rest := text[end:]) > MAX_LINE_BYTES:
            raise InputError(f"a line is longer than the limit of {MAX_LINE_BYTES >> 20} MiB")
        if end:
            yield text[:end]
    if rest:
        yield rest.removesuffix(b"\r") + b"\n"
