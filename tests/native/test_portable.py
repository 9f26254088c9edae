"""What a compiler, a processor or a system lacks is dealt with in one header."""

import re

from support import ROOT

# Reserved names, attributes with a namespace, conditions, other pragmas, C's and the system's
# headers, assembly, and `long`, which has 32 bits on Windows.
NOT_PORTABLE = re.compile(
    r"\b__\w+|\b_[A-Z]\w+|\[\[\w+::|#\s*if|#\s*pragma (?!once)|<(?!nanobind/)[\w/]+\.h>"
    r"|\b(asm|long|ssize_t)\b"
)


def not_portable(path):
    code = re.sub(r'(?m)"(\\.|[^"\\\n])*"|//.*', "", path.read_text("utf-8"))
    return [found[0] for found in NOT_PORTABLE.finditer(code)]


def test_all_but_one_header_is_standard():
    found = {
        path.name: words for path in ROOT.glob("native/**/*.?pp") if (words := not_portable(path))
    }
    assert found.pop("compiler.hpp")
    assert found == {}
