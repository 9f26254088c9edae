"""Names that may be any text, within moves, lists of holes and certificates.

A name goes in double quotes if it holds a mark that those are written with: `"Saint-Malo"-Rennes`.
One that only has spaces or commas within needs none, since the board knows its names.
"""

from __future__ import annotations

import re
from collections.abc import Container

from pegwise.core.errors import InputError, quoted

IN_QUOTES = r'"(?:[^"\\]|\\.)*"'

_WORD = rf"{IN_QUOTES}(?![^\s,;])|[^\s,;]+"
_BARE_WORD = r'[^\s,;/:&@"-][^\s,;/:&@-]*'


def written(name: str) -> str:
    """As it stands beside other names."""
    if name.isalnum() or re.fullmatch(rf"{_BARE_WORD}(?:[ ,;]+{_BARE_WORD})*", name):
        return name
    return '"' + re.sub(r'(["\\])', r"\\\1", name) + '"'


def unquoted(word: str) -> str:
    if word[:1] == '"' and re.fullmatch(IN_QUOTES, word):
        return re.sub(r'\\(["\\])', r"\1", word[1:-1])
    return word


def words_in(text: str) -> list[str]:
    """Between spaces, commas and semicolons, or in quotes."""
    return list(map(unquoted, re.findall(_WORD, text)))


def names_in(text: str, known: Container[str], most_words: int) -> list[str]:
    """As `words_in`, but a run of words is one name where that makes them all `known`."""
    if text in known:
        return [text]
    words = list(re.finditer(_WORD, text))
    # From each word on: in how many ways the rest can be read, and the word after the next name.
    ways, ends = [0] * len(words) + [1], [0] * len(words)

    def name(first: int, end: int) -> str:
        return unquoted(text[words[first].start() : words[end - 1].end()])

    for first in reversed(range(len(words))):
        for end in range(first + 1, min(first + most_words, len(words)) + 1):
            if ways[end] and name(first, end) in known:
                ways[first], ends[first] = min(ways[first] + ways[end], 2), end
    if ways[0] > 1:
        raise InputError(f"{quoted(text)} can be read in two ways; put each name in double quotes")
    names, first = [], 0
    while first < len(words):
        # With no reading, the longest names are taken, so that what is left over is the fault.
        spans = range(min(first + most_words, len(words)), first, -1)
        end = ends[first] or next((e for e in spans if name(first, e) in known), first + 1)
        names.append(name(first, end))
        first = end
    return names
