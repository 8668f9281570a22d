"""Work spread over processes, with the answers in order and only a few of them in memory.

The standard library's pools hang or give up all their work when one worker dies, as one that runs
out of memory does. Here each worker has a pipe of its own, so its death costs only its own item.
"""

from __future__ import annotations

import gc
import os
import signal
import sys
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any, Generic, NamedTuple, TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")

# A forked worker starts at once with all that its parent has imported. Elsewhere forking is
# missing or unsafe, and a worker takes as long to start as some hundreds of stations to solve.
FORKS = sys.platform == "linux"
_WORTH_A_POOL = 16 if FORKS else 200
_LARGEST_CHUNK = 16
_CHUNKS_AHEAD = 8
"""For each worker, how far the work may run ahead of the answer that is next in order."""
_MOST_WORKERS = 61  # Windows can wait for no more


def worker_count(asked: int | None, items: int, slow: bool = False) -> int:
    """As many as were asked for; else every core, if the batch is large or `slow` enough."""
    if not asked:
        cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
        asked = cores if slow or items >= _WORTH_A_POOL else 1
    return max(1, min(asked, items, _MOST_WORKERS))


class _Chunk(NamedTuple):
    """Items that follow one another. `start` is the place of the first among them all."""

    start: int
    items: list[Any]


@dataclass(frozen=True)
class Pool(Generic[Item, Answer]):
    """`work` must catch its own errors. `lost` answers for an item that kills its worker."""

    work: Callable[[Item], Answer]
    lost: Callable[[Item], Answer]
    workers: int

    def map(self, items: Iterable[Item], count: int) -> Generator[Answer, None, None]:
        """The answers to `count` items. Closing the generator ends the workers."""
        if self.workers == 1:
            yield from map(self.work, items)
            return
        size = max(1, min(_LARGEST_CHUNK, count // (_CHUNKS_AHEAD * self.workers)))
        crew = _Crew(self, _chunks(iter(items), size))
        try:
            for place in range(count):
                yield crew.answer(place, place + size * _CHUNKS_AHEAD * self.workers)
        finally:
            crew.dismiss()


def _chunks(items: Iterator[Any], size: int) -> Iterator[_Chunk]:
    start = 0
    while taken := list(islice(items, size)):
        yield _Chunk(start, taken)
        start += len(taken)


class _Crew:
    """The workers, each known by the parent's end of its pipe."""

    def __init__(self, pool: Pool[Any, Any], chunks: Iterator[_Chunk]) -> None:
        self.pool, self.chunks = pool, chunks
        self.processes: dict[Any, Any] = {}
        self.busy: dict[Any, _Chunk] = {}
        self.again: list[_Chunk] = []
        self.answers: dict[int, Any] = {}
        self.handed_out = 0

    def answer(self, place: int, horizon: int) -> Any:
        """The answer at `place`. No work is begun past `horizon` while waiting for it."""
        from multiprocessing.connection import wait

        while place not in self.answers:
            self.hand_out(horizon)
            for pipe in wait(list(self.busy)):
                self.collect(pipe)
            self.hand_out(horizon)
        return self.answers.pop(place)

    def hand_out(self, horizon: int) -> None:
        while len(self.busy) < self.pool.workers:
            if self.again:
                chunk = self.again.pop()
            elif self.handed_out < horizon and (fresh := next(self.chunks, None)):
                chunk, self.handed_out = fresh, fresh.start + len(fresh.items)
            else:
                return
            pipe = next((pipe for pipe in self.processes if pipe not in self.busy), None)
            pipe = pipe or self.hire()
            self.busy[pipe] = chunk
            with suppress(OSError):  # that it has died shows when its answer is collected
                pipe.send(chunk.items)

    def collect(self, pipe: Any) -> None:
        start, items = self.busy.pop(pipe)
        try:
            self.answers.update(enumerate(pipe.recv(), start))
        except (EOFError, OSError):
            self.fire(pipe)
            if len(items) == 1:
                self.answers[start] = self.pool.lost(items[0])
            else:  # any of them may be to blame, so each is tried alone
                self.again += [_Chunk(at, [item]) for at, item in enumerate(items, start)][::-1]

    def hire(self) -> Any:
        import multiprocessing

        context: Any = multiprocessing.get_context("fork" if FORKS else "spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs, self.pool.work), daemon=True)
        process.start()
        self.processes[ours] = process
        theirs.close()
        return ours

    def fire(self, pipe: Any) -> None:
        process = self.processes.pop(pipe)
        process.kill()
        process.join()
        pipe.close()

    def dismiss(self) -> None:
        for pipe in list(self.processes):
            self.fire(pipe)


def _serve(pipe: Any, work: Callable[[Any], Any]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer
    import threading

    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.freeze()  # or each collection would touch, and so copy, all the parent's pages
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send([work(item) for item in pipe.recv()])


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
