"""The browser's modules as one script, for a file that may load nothing."""

from __future__ import annotations

import re
from importlib.resources import files

_IMPORT = re.compile(r'(?m)^import (?:\* as (\w+)|(\{[\w$, ]+\})) from "\./(\w+)\.js";$')
_EXPORT = re.compile(r"(?m)^export ((?:const|function|class) ([\w$]+))")
_COMMENT = re.compile(r"(?m)^ *(?://.*|/\*\*(?s:.*?)\*/)$")


def source(name: str) -> str:
    """A file of static/, less its indents and the comments that have lines to themselves."""
    text = files(__package__).joinpath("static", name).read_text("utf-8")
    return "\n".join(filter(None, map(str.strip, _COMMENT.sub("", text).splitlines())))


def bundle(entry: str) -> str:
    """Each module that `entry` needs in a function of its own, after those that it imports."""
    done: dict[str, str] = {}

    def include(name: str) -> None:
        if name in done:
            return
        text = source(f"{name}.js")
        for *_, needed in _IMPORT.findall(text):
            include(needed)
        exports = ", ".join(exported for _, exported in _EXPORT.findall(text))
        body = _EXPORT.sub(r"\1", _IMPORT.sub(r"const \1\2 = \3_js;", text))
        done[name] = f"const {name}_js = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();"

    include(entry)
    return "\n".join(done.values())
