"""Time rivals in turn, so that a change in the machine's load falls on all of them alike."""

import statistics
import time
from collections.abc import Callable

Row = tuple[str, str, str]  # the work, the target and the result


def medians(*rivals: Callable[[], object], repeats: int) -> list[float]:
    """The median processor time of each, in seconds."""
    rounds = [[seconds(rival, time.process_time) for rival in rivals] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def seconds(work: Callable[[], object], clock: Callable[[], float] = time.perf_counter) -> float:
    start = clock()
    work()
    return clock() - start


def duration(length: float) -> str:
    return f"{length:.3g} s" if length >= 1 else f"{1000 * length:.3g} ms"
