"""Sends work to an executor in time slices of a few hundredths of a second.

A batch that is unfinished after its slice is returned with its state, and is submitted again. So no
search holds a shared worker for long, and a slice that is lost with its worker can be repeated.
Stopping needs no message to another machine either: the next slice is simply not submitted.
"""

import time
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    ThreadPoolExecutor,
    wait,
)
from itertools import islice
from typing import Protocol, TypeVar

from npp_core.model.control import RunControl

SECONDS_PER_SLICE = 0.05
MOST_LOSSES_OF_A_BATCH = 2
SECONDS_OF_SILENCE = 60  # Far longer than a new worker takes to compile.


class Resumable(Protocol):
    """Work that can be done a little at a time, such as a `Batch`."""

    @property
    def finished(self) -> bool: ...
    def advance(self, seconds: float) -> None: ...


Work = TypeVar("Work", bound=Resumable)
Found = TypeVar("Found")


class ExecutorFailed(RuntimeError):
    """The executor itself failed. The work that it was running raised no error."""

    def __init__(self, cause: BaseException) -> None:
        super().__init__(f"The executor failed: {cause!r}")
        self.cause = cause


def run_in_slices(
    batches: Iterable[Work], control: RunControl, executor: Executor, limit: int
) -> Iterator[tuple[int, Work]]:
    """Yield (position, batch) as each batch finishes, with at most `limit` slices sent at once.

    Raises:
        ExecutorFailed: If the executor refuses work, or loses one batch's slices too often.
    """
    waiting = enumerate(batches)
    losses: Counter[int] = Counter()
    running: dict[Future[Work], tuple[int, Work]] = {}
    returned: list[tuple[int, Work]] = []
    failure: BaseException | None = None
    last_answer = time.monotonic()
    try:
        while True:
            # Submit before yielding, so that the workers stay busy while the caller uses a result.
            finished = [(position, batch) for position, batch in returned if batch.finished]
            to_submit = [(position, batch) for position, batch in returned if not batch.finished]
            stopping = failure is not None or control.should_stop()
            if not stopping:
                to_submit += islice(waiting, limit - len(running) - len(to_submit))
                try:
                    for position, batch in to_submit:
                        running[executor.submit(_run_one_slice, batch)] = position, batch
                except Exception as error:
                    failure = error
            yield from finished
            if failure is not None:
                raise ExecutorFailed(failure) from failure
            if stopping or not running:
                return

            # Wait only briefly, so that a request to stop is noticed soon.
            returned = []
            for future in wait(
                running, timeout=SECONDS_PER_SLICE, return_when=FIRST_COMPLETED
            ).done:
                position, batch = running.pop(future)
                last_answer = time.monotonic()
                try:
                    batch = future.result()
                except Exception as error:
                    if not _is_a_loss(error):
                        raise
                    # `batch` is still the one that was sent, so the slice can be repeated.
                    losses[position] += 1
                    if losses[position] > MOST_LOSSES_OF_A_BATCH:
                        failure = error
                returned.append((position, batch))
            if time.monotonic() - last_answer > SECONDS_OF_SILENCE:
                last_answer = time.monotonic()
                _warn_of_silence(executor)
    finally:
        for future in running:
            future.cancel()


def _run_one_slice(batch: Work) -> Work:
    batch.advance(SECONDS_PER_SLICE)
    return batch


def _is_a_loss(error: Exception) -> bool:
    """Whether the error means that the executor lost a slice, and not that the work raised it."""
    from_dask = type(error).__module__.startswith("distributed.")
    return from_dask or isinstance(error, BrokenExecutor | CancelledError)


def _warn_of_silence(executor: Executor) -> None:
    if not isinstance(executor, ThreadPoolExecutor):
        silence = f"No worker has answered for {SECONDS_OF_SILENCE} s."
        _warn(f"{silence} Has the executor any left? Setting `cancel` keeps what is finished.")


def _warn(message: str) -> None:
    warnings.warn(message, RuntimeWarning, stacklevel=1)


def _warn_of_failure(failure: ExecutorFailed) -> None:
    _warn(f"{failure}. Only what was finished by then is returned.")


def until_failure(
    results: Iterable[Found], tell: Callable[[ExecutorFailed], None] = _warn_of_failure
) -> Iterator[Found]:
    """Yield results until the executor fails, and then pass the failure to `tell`.

    If it fails before the first result, its own error is raised instead.
    """
    any_result = False
    try:
        for result in results:
            any_result = True
            yield result
    except ExecutorFailed as failure:
        if not any_result:
            raise failure.cause from None
        tell(failure)
