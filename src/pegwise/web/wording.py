"""The library's messages, made fit for a page, which has no flags and no commands.

A message states a fact, and then its advice in a clause of its own. So whatever clause names a flag
or a command is left out, and no list of messages need be kept.
"""

from __future__ import annotations

import re

_QUOTED = re.compile(r"""(?<!\w)(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")(?!\w)""")
_FLAG = re.compile(r"(?<![\w-])--([a-z][a-z-]*)")
_COMMAND = re.compile(r"`pegwise\b")
_PARTING = re.compile(r"(; |: |\. |, (?:or|and) | ?\(|\))")


def without_flags(message: str) -> str:
    """
    >>> without_flags("line 1 may be a count; remove it, or give --as-drawn")
    'line 1 may be a count; remove it'
    >>> without_flags("--case must be from 1 to 3"), without_flags("unknown board '--a; --b'")
    ('case must be from 1 to 3', "unknown board '--a; --b'")
    """
    # What is quoted is the user's own, and neither a flag nor a parting.
    masked = _QUOTED.sub(lambda quote: "_" * len(quote[0]), message)
    if not _is_for_a_terminal(masked):
        return message
    kept, place, advising = "", 0, False
    pieces = ["", *_PARTING.split(masked)]
    for parting, clause in zip(pieces[::2], pieces[1::2], strict=True):
        start, place = place + len(parting), place + len(parting) + len(clause)
        # "give --this, or else that" is all one piece of advice.
        advising = _is_for_a_terminal(clause) or (advising and parting.startswith(","))
        if not advising:
            kept += (parting if kept or "(" in parting else "") + message[start:place]
        elif "(" in parting:
            kept += parting
    kept = re.sub(r" ?\(\)", "", re.sub(r"\((; |: )", "(", kept))
    return kept or _FLAG.sub(lambda flag: flag[1].replace("-", " "), message)


def _is_for_a_terminal(text: str) -> bool:
    return bool(_FLAG.search(text) or _COMMAND.search(text))
