"""Tasks on Dask distributed, which schedules them, and runs them again if a worker is lost."""

from __future__ import annotations

import gc
import logging
import signal
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing import resource_tracker
from threading import Event
from typing import Any

from pegwise import __version__
from pegwise.core.budget import Budget, Clock, LimitReached, task_clock
from pegwise.core.errors import InputError, quoted
from pegwise.engine.jobs.blocks import Damaged
from pegwise.engine.jobs.pool import Pool

_CONNECT_SECONDS, _RECOUNT_SECONDS, _POLL_SECONDS = 10, 2.0, 0.1
_WORKER_BYTES, _LEAST_TASK_BYTES = 80 << 20, 32 << 20  # Dask's own share of a worker, and ours
# Sampling stacks takes time from the kernels, and no one is there to see it.
_LOCAL_SETTINGS = {"distributed.worker.profile.enabled": False}


class _DaskPool(Pool):
    def __init__(self, client: Any, memory: int | None, clock: Clock) -> None:
        self._client, self._executor = client, client.get_executor(pure=False)
        self._memory, self._clock = memory, clock
        self._slots, self._counted = 0, -_RECOUNT_SECONDS

    def slots(self) -> int:
        """Workers come and go. With none, a task waits with the scheduler for the next."""
        if time.monotonic() > self._counted + _RECOUNT_SECONDS:
            with _dask_errors():
                self._slots = sum(self._client.nthreads().values())
            self._counted = time.monotonic()
        return max(self._slots, 1)

    def wait_for_a_worker(self) -> None:
        while self.slots() and not self._slots:
            self._clock.check()
            self._clock.report("waiting for a worker to join the cluster")
            time.sleep(_POLL_SECONDS)

    def _submit(self, task: Callable[[Any, Clock], Any], given: Any, stop: Event) -> Future[Any]:
        with _dask_errors():
            future: Future[Any] = self._executor.submit(
                pegwise_task, __version__, task, given, self._memory
            )
        return future

    def _outcome(self, future: Future[Any]) -> Any:
        with _dask_errors():
            outcome = future.result()
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def _abandon(self, futures: Iterable[Future[Any]]) -> None:
        for future in futures:  # one that has begun runs on, which does no harm
            future.cancel()


def pegwise_task(
    version: str, task: Callable[[Any, Clock], Any], given: Any, memory: int | None
) -> Any:
    """Runs on a worker. Errors that the job expects are returned, lest Dask log them as crashes."""
    from distributed import get_worker

    if version != __version__:
        return InputError(f"a worker has pegwise {__version__}, and this is {version}")
    worker = get_worker()
    if memory is None:  # Dask pauses a worker that passes 80% of its own limit
        memory = Clock(Budget(None, (worker.memory_manager.memory_limit or 0) // 2 or None)).memory
    try:
        return task(given, task_clock(memory // worker.state.nthreads))
    except (Damaged, InputError, LimitReached) as error:
        return error


@contextmanager
def workers(cluster: str, clock: Clock) -> Iterator[Pool]:
    """`local` starts a one-thread worker for each thread of the budget; else it is an address."""
    try:
        import distributed  # noqa: F401
    except ImportError:
        raise InputError(
            'a cluster needs Dask: install the extra, as `pip install ".[cluster]"`'
        ) from None
    if not (place := cluster.strip()):
        raise InputError("the cluster must be `local` or a scheduler's address")
    with ExitStack() as stack:
        stack.enter_context(_quiet())
        memory = clock.budget.memory_limit
        if place.lower() == "local":
            count = max(min(clock.threads, clock.memory // (_WORKER_BYTES + _LEAST_TASK_BYTES)), 1)
            if (memory := clock.memory // count - _WORKER_BYTES) < _LEAST_TASK_BYTES:
                raise LimitReached("memory", "the memory limit leaves no room for a worker")
            place = stack.enter_context(_local_cluster(count, clock)).scheduler_address
        client = _client(place)
        stack.callback(client.close)
        pool = _DaskPool(client, memory, clock)
        pool.wait_for_a_worker()
        yield pool


def _local_cluster(count: int, clock: Clock) -> Any:
    """It takes seconds, so another thread starts it while this one minds the clock and Ctrl-C."""
    import dask
    from distributed import LocalCluster

    def start() -> Any:
        if sys.platform != "win32":
            _start_tracker()
            # The workers inherit this, and leave Ctrl-C to us.
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        with dask.config.set(_LOCAL_SETTINGS):
            return LocalCluster(
                n_workers=count,
                threads_per_worker=1,
                host="127.0.0.1",
                memory_limit=0,
                dashboard_address="127.0.0.1:0",
                scheduler_kwargs={"dashboard": False},
                silence_logs=logging.CRITICAL,
            )

    starter = ThreadPoolExecutor(1)
    starting = starter.submit(start)
    starter.shutdown(wait=False)
    try:
        while wait([starting], _POLL_SECONDS).not_done:
            clock.check()
    except BaseException:
        starting.add_done_callback(lambda late: late.exception() or late.result().close())
        raise
    return starting.result()


def _start_tracker() -> None:
    """Of the workers' semaphores. Started with them, it would unblock Ctrl-C.

    It tidies up after a cluster that there was no time to close, and need not say so.
    """
    sys.warnoptions.append("ignore:resource_tracker")  # which a child process is given
    try:
        resource_tracker.ensure_running()
    finally:
        sys.warnoptions.pop()


def _client(scheduler: str) -> Any:
    from distributed import Client

    with suppress(OSError, ValueError, TypeError, OverflowError):
        return Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    gc.collect()  # a half-made client can deadlock the next, if it is collected as that one starts
    raise InputError(
        f"no scheduler answers at {quoted(scheduler)}; give `local`, or an address such as "
        "tcp://HOST:8786"
    )


@contextmanager
def _dask_errors() -> Iterator[None]:
    """Turns the cluster's failures into words."""
    from distributed import KilledWorker
    from distributed.client import ClosedClientError

    try:
        yield
    except KilledWorker:
        raise InputError(
            "one task has lost several workers, perhaps for want of memory; see their logs"
        ) from None
    except (CancelledError, ClosedClientError, OSError):
        raise InputError(
            "the scheduler was lost; with --work-dir the same command resumes"
        ) from None
    except (ImportError, RuntimeError) as error:
        raise InputError(
            f"the scheduler and workers need pegwise {__version__}, but said {quoted(error, 80)}"
        ) from None


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs a traceback for each lost connection, which `_dask_errors` has told of already."""
    with ExitStack() as stack:
        for logger in map(
            logging.getLogger, ("distributed", "distributed.client", "tornado.application")
        ):
            stack.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL)
        yield
