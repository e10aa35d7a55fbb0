"""What qfan knows of a backend."""

from qfan._inputs import BackendLike, backend_of
from qfan._requests import ask
from qfan._results import Results


def device(backend: BackendLike) -> Results:
    """Shows what qfan read of a backend and what it had to assume, as ``qfan device`` does.

    The result's ``export`` is qfan's device JSON. Saved in a file, it can be edited, and used as a
    backend by Python and by the command.
    """
    return Results(ask("Device", backend=backend_of(backend)))
