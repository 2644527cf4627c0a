"""How many cores one analysis may use: PLATEWISE_THREADS, or all that the process has."""

import os
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager
from contextvars import copy_context
from functools import cache, partial
from itertools import pairwise
from typing import Any, TypeVar

from threadpoolctl import ThreadpoolController

T = TypeVar("T")
Piece = TypeVar("Piece")
Listener = Callable[..., None] | None
Job = Callable[[Listener], T]

_this_thread = threading.local()


def thread_count() -> int:
    if share := vars(_this_thread).get("share"):
        return share
    chosen = os.environ.get("PLATEWISE_THREADS", "")
    if chosen.isdecimal() and int(chosen) > 0:
        return int(chosen)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _helpers() -> ThreadPoolExecutor:
    """Kept for good, since starting a thread takes as long as a small piece of work."""
    return ThreadPoolExecutor(max(os.cpu_count() or 1, 2))


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_helpers.cache_clear)


def at_once(work: Callable[[Piece], T], pieces: Sequence[Piece]) -> list[T]:
    """Each piece on a thread, the first on this one. The work must share out nothing itself."""
    others = [_helpers().submit(work, piece) for piece in pieces[1:]]
    try:
        first = work(pieces[0])
    finally:
        wait(others)
    return [first, *(job.result() for job in others)]


def share_out(work: Callable[[int, int], None], count: int, least: int) -> None:
    """Call `work(first, last)` over range(count), on threads if each gets `least` or more."""
    threads = min(thread_count(), count // least) if count >= 2 * least else 1
    if threads == 1:
        work(0, count)
        return
    bounds = [count * i // threads for i in range(threads + 1)]
    at_once(lambda span: work(*span), list(pairwise(bounds)))


@contextmanager
def _started(
    jobs: Sequence[Job[T]], listener: Listener, threads: int, share: int
) -> Iterator[list[Callable[[], T]]]:
    """For each job, a call that waits for it and then tells the listener what it had to say."""
    abandoned = threading.Event()

    def work(job: Job[T]) -> tuple[T, list[tuple[Any, ...]]]:
        _this_thread.share = share
        heard = []

        def listen(*news: Any) -> None:
            if abandoned.is_set():
                raise CancelledError
            heard.append(news)

        return job(listen), heard

    def collect(number: int) -> T:
        result, heard = running.pop(number).result()
        for news in heard if listener else ():
            assert listener
            listener(*news)
        return result

    pool = ThreadPoolExecutor(threads)
    try:
        running = {n: pool.submit(copy_context().run, work, job) for n, job in enumerate(jobs)}
        yield [partial(collect, number) for number in running]
    finally:
        abandoned.set()
        pool.shutdown(cancel_futures=True)


def side_by_side(
    jobs: Sequence[Job[T]], listener: Listener, together: bool = True
) -> Generator[T, None, None]:
    """Each job's result, in order. The listener hears one job after another, in this thread."""
    cores = thread_count()
    threads = min(cores, len(jobs)) if together else 1
    if threads <= 1:
        yield from (job(listener) for job in jobs)
        return
    with _started(jobs, listener, threads, cores // threads) as results:
        yield from (result() for result in results)


@contextmanager
def meanwhile(job: Job[T], listener: Listener = None) -> Iterator[Callable[[], T]]:
    """Gives the call for the job's result. With a second core, the job is begun at once."""
    if thread_count() == 1:
        yield cache(partial(job, listener))
        return
    with _started([job], listener, threads=1, share=1) as (result,):
        yield cache(result)


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()


def quiet_blas() -> AbstractContextManager[Any]:
    """The solver's dense products are too small to share out: BLAS's threads would only spin."""
    return _libraries().limit(limits=1, user_api="blas")
