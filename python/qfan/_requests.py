"""Asks qfan's Java side for something. The request ``"Draw"`` goes to ``DrawRequest.java``."""

import contextlib
import json
import queue
from collections.abc import Mapping, Sequence
from typing import Any

from qfan._errors import InputError, exception_for, warn
from qfan._progress import ProgressLine
from qfan._server import SERVERS, Mailbox, Server

_REDRAW_SECONDS = 0.2


def ask(request: str, /, *, doing: str = "", **arguments: Any) -> dict[str, Any]:
    """Returns the reply to a request. A long wait shows what it is ``doing``, if that is given."""
    return ask_each(request, [arguments], doing=doing)[0]


def ask_each(
    request: str, arguments: Sequence[Mapping[str, Any]], *, at_once: int = 1, doing: str = ""
) -> list[dict[str, Any]]:
    """Returns the replies to several requests in their order, or raises the first failure."""
    texts = [_encoded(each) for each in arguments]
    progress = ProgressLine(doing)
    try:
        with SERVERS.borrow() as server:
            answers = _answers(server, request, texts, at_once, progress)
    finally:
        progress.clear()
    for answer in answers:
        if "failure" in answer:
            raise exception_for(answer["failure"])
    replies = [answer["reply"] for answer in answers]
    for warning in dict.fromkeys(w for reply in replies for w in reply.pop("warnings", ())):
        warn(warning)
    return replies


def _answers(
    server: Server, request: str, texts: list[str], at_once: int, progress: ProgressLine
) -> list[dict[str, Any]]:
    """After a failure it sends no more, but waits for what is under way, to keep the JVM warm."""
    mailbox: Mailbox = queue.SimpleQueue()
    unsent = texts[::-1]
    shares: dict[int, float] = {}
    answers: dict[int, dict[str, Any]] = {}
    while unsent or shares:
        while unsent and len(shares) < at_once:
            shares[server.send(request, unsent.pop(), mailbox)] = 0
        with contextlib.suppress(queue.Empty):
            message = mailbox.get(timeout=_REDRAW_SECONDS)
            if isinstance(message, Exception):
                raise message
            if "progress" in message:
                shares[message["id"]] = message["progress"]
            else:
                del shares[message["id"]]
                answers[message["id"]] = message
            if "failure" in message:
                unsent.clear()
        if unsent or shares:
            progress.show((len(answers) + sum(shares.values())) / len(texts))
    return [answers[number] for number in sorted(answers)]


def _encoded(arguments: Mapping[str, Any]) -> str:
    fields = (f'"{keyword}":{as_json(value, keyword)}' for keyword, value in arguments.items())
    return f"{{{','.join(fields)}}}"


def as_json(value: Any, keyword: str) -> str:
    """Writes what the user gave for a keyword, NumPy's numbers and arrays included."""

    def plain(other: Any) -> Any:
        if hasattr(other, "tolist"):
            return other.tolist()
        if isinstance(other, Mapping):
            return dict(other)
        if isinstance(other, Sequence):
            return list(other)
        problem = f"qfan cannot use a {type(other).__name__} here"
        raise InputError(keyword, problem, "give plain numbers, strings, lists or dicts")

    return json.dumps(value, default=plain, separators=(",", ":"))
