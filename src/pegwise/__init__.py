"""Solve any peg solitaire puzzle, or prove it impossible.

The names in `__init__.pyi` are the public interface; the modules under them are not. Each is
imported when it is first used, so that a command pays only for what it needs.
"""

__version__ = "0.2.0"

_modules: dict[str, str] = {}


def _public() -> dict[str, str]:
    """Each name's module."""
    if not _modules:
        with open(f"{__path__[0]}/__init__.pyi", encoding="utf-8") as stub:
            imports = [line.split() for line in stub if line.startswith("from ")]
        _modules.update({words[3]: words[1] for words in imports})
    return _modules


def __getattr__(name: str) -> object:
    if name == "__all__":
        return sorted(_public())
    if name.startswith("_") or name not in _public():
        raise AttributeError(f"module 'pegwise' has no attribute {name!r}")
    from importlib import import_module

    value = globals()[name] = getattr(import_module(_modules[name], __name__), name)
    return value


def __dir__() -> list[str]:
    return [*sorted(_public()), "__version__"]
