"""A line that shows how far a long call has come, in a terminal or a notebook."""

import sys
import time

#: A call that ends sooner shows nothing.
QUIET_SECONDS = 2.0
_BAR_WIDTH = 30


class ProgressLine:
    """Draws on standard error, unless that goes to a file or a pipe, and clears up afterwards."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._started = time.monotonic()
        self._drawn = ""

    def show(self, share: float) -> None:
        """Shows the time so far, with a bar once some share of the work is known to be done."""
        seconds = time.monotonic() - self._started
        if self._label and seconds >= QUIET_SECONDS and _is_watched():
            bar = f" [{'#' * int(share * _BAR_WIDTH):{_BAR_WIDTH}}] {share:.0%}," if share else ","
            self._draw(f"qfan: {self._label}{bar} {seconds:.0f} s")

    def clear(self) -> None:
        if self._drawn:
            self._draw("", end="\r")

    def _draw(self, line: str, end: str = "") -> None:
        if line != self._drawn:
            # Notebooks honour a carriage return, but not the code that erases a line.
            print(f"\r{line:{len(self._drawn)}}", end=end, file=sys.stderr, flush=True)
            self._drawn = line


def _is_watched() -> bool:
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    return hasattr(shell, "kernel") or (sys.stderr is not None and sys.stderr.isatty())
