"""The errors a caller can cause. Any other exception is a bug of ours."""

from types import UnionType


class InputError(ValueError):
    """A puzzle, file or option cannot be read, or is past a stated limit."""


class IllegalMoveError(ValueError):
    """A jump breaks the rules. The message names the jump and the reason."""


class _WrongType(InputError, TypeError):
    pass


def wrong_type(name: str, expected: str, given: object) -> Exception:
    """Both an `InputError` and a `TypeError`."""
    kind = "None" if given is None else type(given).__name__
    return _WrongType(f"{name} must be {expected}, not {kind}")


def expect(given: object, kind: type | UnionType, name: str, expected: str = "") -> None:
    """For an argument of a public function. NumPy's integers are whole numbers too."""
    if not (isinstance(given, kind) or (kind is int and hasattr(given, "__index__"))):
        usual = {int: "a whole number", str: "text"}.get(kind)  # type: ignore[arg-type]
        raise wrong_type(name, expected or usual or f"a {getattr(kind, '__name__', '')}", given)


def quoted(text: object, width: int = 40) -> str:
    """A user's text made fit for a one-line message: short, and without control characters."""
    text = str(text)
    return repr(text if len(text) <= width else text[: width - 3] + "...")
