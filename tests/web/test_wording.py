import ast
import re
from pathlib import Path

import pytest

import pegwise
from pegwise.web.wording import without_flags

FLAG = re.compile(r"(?<![\w-])--[a-z]|`pegwise")


def messages():
    """Every string of the library that names a flag, with a word for each value that it holds."""
    for path in Path(pegwise.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            parts = node.values if isinstance(node, ast.JoinedStr) else [node]
            words = [getattr(part, "value", None) for part in parts]
            text = "".join(word if isinstance(word, str) else "x" for word in words)
            if "cli" not in path.parts[-2:] and re.search("(^| )--[a-z]", text):
                yield from [text] if "\n" not in text and "`" not in text else []


def test_no_message_keeps_a_flag_or_loses_all_its_words():
    found = list(messages())
    assert len(found) > 30
    for message in found:
        plain = without_flags(message)
        assert (bool(plain), FLAG.search(plain)) == (True, None), message
        assert plain.count("(") == plain.count(")") or message.count("(") != message.count(")")


@pytest.mark.parametrize(
    ("message", "plain"),
    [
        ("it may be a triangle; give --grid triangular or --grid square", "it may be a triangle"),
        ("too odd; give --off-symbol ';' or --peg-symbol ')', or both if so", "too odd"),
        ("--moves: jump 1, a1-a3: a3 is not empty", "jump 1, a1-a3: a3 is not empty"),
        ("unknown board 'x'; `pegwise boards` lists the boards", "unknown board 'x'"),
        ("No room. With --work-dir it would use the disk", "No room"),
        ("two (name one, or give --as-drawn if so); choose with --case 1", "two (name one)"),
        ("it is odd (see --help); mend it", "it is odd; mend it"),
        (
            "the board's row 'o --x' isn't one; mend it",
            "the board's row 'o --x' isn't one; mend it",
        ),
    ],
)
def test_the_fact_stays_and_the_advice_goes(message, plain):
    assert without_flags(message) == plain
