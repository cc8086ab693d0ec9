"""A Dask cluster for `npp study --scheduler`, with a clear message for each way it can fail."""

import logging
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager
from importlib.util import find_spec
from typing import TYPE_CHECKING

from npp_core.cli.terminal import notify
from npp_core.execution.parallel import MAX_JOBS
from npp_core.execution.time_slices import ExecutorFailed
from npp_core.model.control import Cancel
from npp_core.model.errors import InputError, quoted

if TYPE_CHECKING:
    from distributed import Client

SECONDS_TO_CONNECT = 10
SECONDS_BETWEEN_COUNTS = 1
SECONDS_TO_WAIT_FOR_A_WORKER = 30
SAME_VERSION = "Install the same version of npp-lab on the scheduler and on each worker."


class Cluster:
    """A connected cluster. It also stands in for the user's cancel flag.

    A study polls that flag often, which gives `is_set` the chance to notice lost workers.
    """

    def __init__(self, client: "Client", address: str, cancel: Cancel) -> None:
        self._client = client
        self._cancel = cancel
        self._name = f"The Dask scheduler at {address}"
        self._counted_at = time.monotonic()
        self._empty_since: float | None = None
        self.executor: Executor = client.get_executor(pure=False)

    def check(self) -> int:
        """Check that the cluster can run a study. Return how many time slices to submit at once."""
        threads = sum(self._client.nthreads().values())
        if not threads:
            raise InputError(f"{self._name} has no workers.")
        if self._client.run_on_scheduler(find_spec, "npp_core") is None:
            raise InputError(f"{self._name} needs npp-lab too. {SAME_VERSION}")
        for worker, found in self._client.run(find_spec, "npp_core").items():
            if found is None:
                raise InputError(f"The Dask worker at {worker} lacks npp-lab. {SAME_VERSION}")
        # Twice the threads, so that each has more work queued while its result is sent back.
        return min(2 * threads, MAX_JOBS)

    def is_set(self) -> bool:
        if time.monotonic() - self._counted_at > SECONDS_BETWEEN_COUNTS:
            self._count_workers()
            self._counted_at = time.monotonic()
        return self._cancel.is_set()

    def _count_workers(self) -> None:
        if self._client.status != "running":
            raise ConnectionError
        if self._client.nthreads(callback_timeout=SECONDS_TO_CONNECT):
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = time.monotonic()
            wait = f"Waiting {SECONDS_TO_WAIT_FOR_A_WORKER} s for one; Ctrl-C stops now."
            notify(f"No Dask worker is left. {wait}")
        elif time.monotonic() - self._empty_since > SECONDS_TO_WAIT_FOR_A_WORKER:
            raise InputError(f"{self._name} has lost all its workers.")

    def explain(self, error: BaseException) -> str:
        from distributed import KilledWorker

        error = error.cause if isinstance(error, ExecutorFailed) else error
        if isinstance(error, KilledWorker):
            return f"Dask's workers kept dying, the last at {error.last_worker.address}."
        if self._client.status != "running" or isinstance(error, OSError | CancelledError):
            return f"{self._name} was lost."
        cause = f"{type(error).__name__}: {quoted(error, 200)}"
        return f"The Dask cluster could not run the trials ({cause}). {SAME_VERSION}"


@contextmanager
def connect(address: str, cancel: Cancel) -> Iterator[Cluster]:
    """Yield the cluster. Any error while it is in use is raised as an `InputError`."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask: pip install "dask[distributed]".') from None
    with _without_logs():
        try:
            client = Client(address, timeout=SECONDS_TO_CONNECT)
        except (OSError, ValueError) as error:
            raise InputError(f"Cannot reach a Dask scheduler at {address}: {error}") from None
        with client:
            cluster = Cluster(client, address, cancel)
            try:
                yield cluster
            except InputError:
                raise
            except Exception as error:
                raise InputError(cluster.explain(error)) from None


@contextmanager
def _without_logs() -> Iterator[None]:
    """Silence logging, because Dask logs a traceback for every task that a failure affects."""
    logging.disable(logging.CRITICAL)
    try:
        yield
    finally:
        logging.disable(logging.NOTSET)
