"""The routes. Answers are computed on other threads, until nobody waits for them."""

from __future__ import annotations

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from pegwise.core.budget import Budget, LimitReached, Progress
from pegwise.core.errors import IllegalMoveError, InputError, quoted
from pegwise.core.puzzle import FORMAT, Puzzle
from pegwise.formats.documents import read_document
from pegwise.formats.text import clean_text
from pegwise.render.browser.fields import palette
from pegwise.web.guard import Guard, refusal
from pegwise.web.questions import QUESTIONS, Json, Question
from pegwise.web.wording import without_flags

MAX_REQUEST_BYTES = 256 << 10
WORKERS, _MOST_WAITING = 4, 16

_STATIC = Path(__file__).with_name("static")


class _Abandoned(Exception):
    """Not a `LimitReached`, which some stages take as a cue to try the next."""


class Api:
    """`pending` counts the questions under way or waiting for a thread."""

    def __init__(self, puzzle: Puzzle, budget: Budget, notation: str | None = None) -> None:
        self._puzzle, self._budget, self._notation = puzzle, budget, notation
        self._threads = ThreadPoolExecutor(WORKERS)
        self.pending = 0

    async def start(self, _: Request) -> Response:
        fields = {"puzzle": self._puzzle.to_json(), "seconds": self._budget.time_limit}
        return JSONResponse({"format": FORMAT, **fields, "notation": self._notation})

    async def ask(self, request: Request) -> Response:
        name = request.path_params["question"]
        if name not in QUESTIONS:
            return refusal(404, f"there is no question {quoted(name)}; ask {', '.join(QUESTIONS)}")
        try:
            answer = await self._compute(request, QUESTIONS[name], await _body(request))
        except (InputError, IllegalMoveError) as error:
            return refusal(400, without_flags(str(error)))
        except (ClientDisconnect, _Abandoned):
            return refusal(400, "the request was withdrawn")
        except LimitReached as reached:
            answer = {"status": "unknown", "limit": reached.limit, "reason": str(reached)}
        if answer.get("reason"):
            answer["reason"] = without_flags(answer["reason"])
        return JSONResponse({"format": FORMAT, **answer})

    async def _compute(
        self, request: Request, answer: Callable[[Question], Json], body: bytes
    ) -> Json:
        if self.pending >= _MOST_WAITING:
            raise HTTPException(429, "too many questions are under way; try again in a moment")
        abandoned = threading.Event()

        def stop_if_abandoned(_: Progress | None = None) -> None:
            if abandoned.is_set():
                raise _Abandoned

        def work() -> Json:
            stop_if_abandoned()
            fields = read_document(clean_text(body))
            return answer(Question(fields, self._budget, stop_if_abandoned))

        # With the body read, the only message left to come is that the client has gone.
        gone = asyncio.ensure_future(request.receive())
        gone.add_done_callback(lambda _: abandoned.set())
        self.pending += 1
        try:
            return await asyncio.get_running_loop().run_in_executor(self._threads, work)
        finally:
            self.pending -= 1
            gone.cancel()


async def _body(request: Request) -> bytes:
    # No form on another site can send this type, even from a browser that hides its Origin.
    if request.headers.get("content-type", "").partition(";")[0].strip() != "application/json":
        raise HTTPException(415, "the Content-Type must be application/json")
    body = b""
    async for chunk in request.stream():
        if len(body := body + chunk) > MAX_REQUEST_BYTES:
            raise HTTPException(413, f"a request may have at most {MAX_REQUEST_BYTES >> 10} KiB")
    return body


async def _palette(_: Request) -> Response:
    return Response(palette(), media_type="text/css")


async def _refused(_: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return refusal(error.status_code, error.detail)
    return refusal(500, f"a bug of ours: {error!r}")


def application(api: Api) -> Starlette:
    # One folder to the browser, so that the page's modules import the shared ones as neighbours.
    files = StaticFiles(directory=_STATIC, packages=[("pegwise.render.browser", "static")])
    return Starlette(
        routes=[
            Route("/", lambda _: FileResponse(_STATIC / "index.html")),
            Route("/static/palette.css", _palette),
            Mount("/static", files),
            Route("/api/start", api.start),
            Route("/api/{question}", api.ask, methods=["POST"]),
        ],
        middleware=[Middleware(Guard)],
        exception_handlers={HTTPException: _refused, Exception: _refused},
    )
