"""The JVM in a child process, and its life: one for each Python process, shared by its threads.

It ends when its input closes, so it cannot outlive Python, however Python ends. It has a session
of its own, so signals reach Python alone. ``PipeServer.java`` describes the messages.
"""

import atexit
import contextlib
import io
import itertools
import json
import os
import subprocess
import tempfile
import threading
from collections.abc import Iterator
from queue import SimpleQueue
from typing import Any, TypeAlias, cast

from qfan._jvm import HOME, server_command, server_environment

#: Gets the messages for a request, or the exception that says why none will come.
Mailbox: TypeAlias = "SimpleQueue[dict[str, Any] | Exception]"

_SECONDS_TO_EXIT = 1
_LOG_BYTES_SHOWN = 2000


class Server:
    """One child process. Any thread may send requests, and they run side by side."""

    def __init__(self) -> None:
        self.users = 0
        self._log = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        self._process = subprocess.Popen(
            server_command(),
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            cwd=HOME,
            env=server_environment(),
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._input = cast(io.FileIO, self._process.stdin)
        self._output = cast(io.FileIO, self._process.stdout)
        self._lines = io.BufferedReader(self._output, 1 << 16)
        self._writing, self._reading = threading.Lock(), threading.Lock()
        self._numbers = itertools.count()
        self._mailboxes: dict[int, Mailbox] = {}

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def send(self, request: str, arguments: str, mailbox: Mailbox) -> int:
        """Sends a request, and returns the ``id`` that its messages will have."""
        number = next(self._numbers)
        self._mailboxes[number] = mailbox
        line = f"{number} {request} {arguments}\n".encode()
        threading.Thread(target=self._exchange, args=(line,), name="qfan", daemon=True).start()
        return number

    def _exchange(self, line: bytes) -> None:
        """Writes one request and delivers one answer, which may be to any request.

        Ctrl-C cannot cut a message in half on this thread, and no thread is left between calls.
        """
        try:
            with self._writing:
                rest = memoryview(line)
                while rest:
                    rest = rest[self._input.write(rest) :]
            with self._reading:
                while "progress" in (message := self._read()):
                    self._mailboxes[message["id"]].put(message)
                self._mailboxes.pop(message["id"]).put(message)
        except Exception as error:
            reason = error if isinstance(error, MemoryError) else self._last_words()
            for mailbox in list(self._mailboxes.values()):
                mailbox.put(reason)

    def _read(self) -> dict[str, Any]:
        for line in self._lines:
            # An option in QFAN_JAVA_OPTS may make the JVM itself write here.
            if line.startswith(b'{"id":'):
                return dict(json.loads(line))
        raise EOFError

    def _last_words(self) -> Exception:
        log = ""
        with contextlib.suppress(OSError, ValueError, subprocess.TimeoutExpired):
            self._process.wait(_SECONDS_TO_EXIT)
            self._log.seek(0)
            log = self._log.read()[-_LOG_BYTES_SHOWN:].decode(errors="replace")
        said = [line for line in log.splitlines() if "incubator modules" not in line]
        ended = f"qfan's Java process ended with status {self._process.returncode}"
        return RuntimeError("\n".join([f"{ended}; the next call starts a new one", *said]))

    def stop(self) -> None:
        self._input.close()
        try:
            self._process.wait(_SECONDS_TO_EXIT)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        self.let_go()

    def let_go(self) -> None:
        """Closes this process's ends of the pipes. It takes no lock, so it is safe after a fork."""
        for file in (self._input, self._output, self._log):
            file.close()
        if self._process.returncode is None:
            # It is the parent's child, so Popen must neither wait for it nor warn of it.
            self._process.returncode = 0


class _Servers:
    """The server that takes new calls, and older ones on which other threads still wait."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._current: Server | None = None
        self._running: set[Server] = set()

    @contextlib.contextmanager
    def borrow(self) -> Iterator[Server]:
        """Lends the server. An exception, such as Ctrl-C, abandons the work that was sent to it.

        That work is stopped by ending the server, as soon as no other thread needs it.
        """
        with self._lock:
            if self._current is None or not self._current.is_alive():
                self._current = Server()
                self._running.add(self._current)
            server = self._current
            server.users += 1
        try:
            yield server
        except BaseException:
            with self._lock:
                if self._current is server:
                    self._current = None
            raise
        finally:
            with self._lock:
                server.users -= 1
                idle = {s for s in self._running if s is not self._current and not s.users}
                self._running -= idle
            for each in idle:
                each.stop()

    def stop(self) -> None:
        self._current = None
        while self._running:
            self._running.pop().stop()

    def leave_to_parent(self) -> None:
        """A forked process must not keep its parent's server alive, nor read its replies."""
        for server in self._running:
            server.let_go()
        self._lock, self._current, self._running = threading.Lock(), None, set()


SERVERS = _Servers()
atexit.register(SERVERS.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=SERVERS.leave_to_parent)
