"""The installed command, and `python -m pegwise`. An easy puzzle is nearly all start-up."""

import gc
import os
import sys

TYPE_CHECKING = False  # as in `typing`, whose import Ctrl-C could still break into

if TYPE_CHECKING:
    import signal
else:
    import _signal as signal  # the same functions, without a millisecond of building enums


def script() -> None:
    """It collects no garbage while importing, and does not tidy a process that is about to end."""
    # Ctrl-C waits for `main` to take it up, and once `main` has returned there is nothing to stop.
    early: list[int] = []  # on Windows, where no signal can be made to wait
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, lambda number, _: early.append(number))
    gc.set_threshold(1_000_000)
    _import_argparse()
    from pegwise.cli import main, streams

    streams.prepare()
    try:
        code = 128 + early[0] if early else main()
    except SystemExit:  # after --help or --version
        code = 0
    sys.stderr.flush()
    os._exit(code)


def _import_argparse() -> None:
    """Without `gettext`: argparse has no translations, and takes milliseconds to look for them."""
    untranslated = type(sys)("gettext")
    vars(untranslated).update(gettext=str, ngettext=lambda one, many, n: one if n == 1 else many)
    real = sys.modules.setdefault("gettext", untranslated)
    import argparse  # noqa: F401

    if real is untranslated:
        del sys.modules["gettext"]


if __name__ == "__main__":
    script()
