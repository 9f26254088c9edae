"""Serves the page on loopback."""

from __future__ import annotations

import errno
import mimetypes
import socket
from collections.abc import Callable

import uvicorn

from pegwise.core.budget import Budget
from pegwise.core.errors import InputError
from pegwise.core.given import as_puzzle
from pegwise.core.named import classic_puzzle
from pegwise.core.notation import NotationName, notation_named
from pegwise.core.puzzle import Puzzle
from pegwise.web.app import Api, application
from pegwise.web.questions import playable

PORT, PAGE_SECONDS, PAGE_BYTES = 7345, 60.0, 1 << 30


def serve(
    puzzle: Puzzle | str | None = None,
    *,
    port: int | None = None,
    budget: Budget | None = None,
    ready: Callable[[str], object] = print,
    notation: NotationName | None = None,
) -> None:
    """Serves the page on loopback until Ctrl-C, opening on `puzzle` or else the English game.

    `ready` is handed its address, and `budget` caps each question. With no `port` it takes the
    usual one, or any if that is busy. Holes are first named in `notation`. Raises `InputError`
    for a port that cannot be had, or a board that is too large for the page.
    """
    puzzle = None if puzzle is None else as_puzzle(puzzle)
    budget = budget or Budget(PAGE_SECONDS)
    budget = Budget(budget.time_limit, budget.memory_limit or PAGE_BYTES, budget.threads)
    puzzle = playable(puzzle or classic_puzzle("english"))
    named = notation_named(notation, puzzle.board)
    server = server_for(Api(puzzle, budget, named.name if named.numeric else None))
    with listening(port) as listener:
        ready(f"http://127.0.0.1:{listener.getsockname()[1]}/")
        server.run([listener])


def server_for(api: Api) -> uvicorn.Server:
    mimetypes.add_type("text/javascript", ".js")  # some systems say text/plain, which is refused
    config = uvicorn.Config(
        application(api),
        log_level="critical",
        lifespan="off",
        ws="none",
        proxy_headers=False,
        timeout_graceful_shutdown=1,
    )
    return uvicorn.Server(config)


def listening(port: int | None) -> socket.socket:
    if port is not None and not 0 <= port < 1 << 16:
        raise InputError(f"the port must be from 0 to 65535, not {port}")
    try:
        listener = socket.create_server(("127.0.0.1", PORT if port is None else port))
    except OSError as error:
        if port is None:
            return listening(0)
        cause = (
            "is in use" if error.errno == errno.EADDRINUSE else f"cannot be used: {error.strerror}"
        )
        raise InputError(f"port {port} {cause}; choose another, or leave out --port") from None
    # Connections inherit this. Without it an answer's body waits 40 ms for its header's receipt.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
