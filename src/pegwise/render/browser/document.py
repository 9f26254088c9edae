"""An answer as one HTML file, which loads nothing and steps through its game."""

from __future__ import annotations

import json
from base64 import b64encode
from collections.abc import Iterable
from hashlib import sha256
from html import escape
from string import Template

from pegwise.core.holes import hole_name
from pegwise.core.proof import Proof
from pegwise.core.puzzle import FORMAT, Puzzle
from pegwise.core.result import Result
from pegwise.render.answers import headline
from pegwise.render.boards import caption
from pegwise.render.browser.bundle import bundle, source
from pegwise.render.browser.fields import drawing, palette, shown
from pegwise.render.pictures.picture import Picture
from pegwise.render.pictures.scenes import Scene
from pegwise.render.pictures.sheet import View
from pegwise.topics.play.generate import Generated
from pegwise.topics.play.rating import rating_sentence

MAX_STEPPED_HOLES = 2500
"""Each step draws the board anew, which took Chromium 0.16 s at this size and 2.7 s at 9,801."""


def document(picture: Picture, *, animate: bool = False) -> str:
    """What has no game to play, or is too large for that, is shown as its still picture."""
    scene, proof = _scene(picture)
    if scene and len(scene.puzzle.board) <= MAX_STEPPED_HOLES:
        return _game(picture._view, scene, proof, animate)
    large = [f"A board of over {MAX_STEPPED_HOLES:,} holes is too large to step through."]
    body = f'<div class="still">{_paragraphs(large if scene else [])}{picture.svg()}</div>'
    return _filled(scene.title if scene else "Peg solitaire", body)


def _scene(picture: Picture) -> tuple[Scene | None, Proof | None]:
    subject, notation = picture._subject, picture._view.notation
    match subject:
        case Puzzle():
            return Scene("Peg solitaire", caption(subject, notation)[1:2], subject), None
        case Generated():  # it is there to be played, so the file holds no solution
            lines = [f"Seed {subject.seed}. {rating_sentence(subject.rating)}"]
            return Scene("Peg solitaire", lines, subject.puzzle), None
        case Result():
            lines = [f"{caption(subject.puzzle, notation)[1]}.", notation.rewrite(subject.reason)]
            return Scene(headline(subject), lines, subject.puzzle, subject.moves), subject.proof
    return picture._scene, None


def _game(view: View, scene: Scene, proof: Proof | None, animate: bool) -> str:
    puzzle, notation = scene.puzzle, view.notation
    argument = shown(puzzle, proof) if proof else {"parts": [], "notes": []}
    numbered = puzzle.board.holes if notation.numeric else ()
    fields = {
        "format": FORMAT,
        "puzzle": puzzle.to_json(),
        "drawing": drawing(puzzle.board),
        "moves": [str(move) for move in scene.moves],
        "sand": [hole_name(*cell) for cell in scene.sand],
        "labels": [(hole, notation.label(hole)) for hole in numbered] if scene.named else None,
        "parts": argument["parts"],
        "animate": animate,
    }
    lines = [*scene.lines, *map(notation.rewrite, argument["notes"])]
    header = f"<header><h1>{escape(scene.title)}</h1>{_paragraphs(lines)}</header>"
    body = Template(source("game.html")).substitute(
        header="" if view.bare else header,
        rules="hidden" if view.bare else "" if scene.moves or proof else "open",
        moves=escape(" ".join(map(notation.move, scene.moves if scene.named else ()))),
        # No name of a hole can then close the element, or open a comment.
        data=json.dumps(fields, separators=(",", ":")).replace("<", "\\u003c"),
    )
    return _filled(scene.title, body, bundle("file"))


def _paragraphs(lines: Iterable[str]) -> str:
    return "".join(f"<p>{escape(line)}</p>" for line in lines if line)


def _filled(title: str, body: str, script: str = "") -> str:
    digest = b64encode(sha256(script.encode()).digest()).decode()
    return Template(source("file.html")).substitute(
        title=escape(title),
        policy=f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'",
        style="\n".join([palette(), *map(source, ("table.css", "board.css", "file.css"))]),
        body=body,
        script=script and f'<script type="module">{script}</script>',
    )
