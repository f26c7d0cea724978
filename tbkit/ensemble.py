"""Many time courses at once, for basin maps and parameter sweeps."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from scipy.integrate import DOP853

from .errors import ModelError
from .model import Model, Values
from .names import canonical
from .numeric import Array
from .simulation import RTOL, Run, check_times, rate_function, solve

_BATCH = 1000  # runs stacked into one system; more would no longer fit the processor's cache


def simulate_many(
    model: Model, values: Values, initial: Values, times: Any, rtol: float = RTOL
) -> Run:
    """Like `simulate`, but any value or initial state may be an array, and these broadcast.

    Each state comes back in the broadcast shape, with time as one more axis at the end.
    """
    times = check_times(times, rtol)
    parameters = _arrays(values, model.check_values)
    start = _arrays(initial, model.check_state)
    try:
        columns = np.array(np.broadcast_arrays(*start, *parameters))
    except ValueError:
        raise ModelError("The arrays of values and states have shapes that do not match.") from None
    count = len(start)
    flat = columns.reshape(len(columns), -1)
    result = np.empty((count, flat.shape[1], len(times)))
    for first in range(0, flat.shape[1], _BATCH):
        batch = slice(first, first + _BATCH)
        varied = [
            x.item() if x.size == 1 else row
            for x, row in zip(parameters, flat[count:, batch], strict=True)
        ]
        result[:, batch], trusted = _stacked(model, varied, flat[:count, batch], times, rtol)
        for run in first + np.flatnonzero(~trusted):
            column = flat[:, run].tolist()
            result[:, run] = solve(model, column[count:], column[:count], times, rtol).T
    runs = Run(zip(model.states, result.reshape(count, *columns.shape[1:], -1), strict=True))
    runs.times = times
    return runs


def _arrays(given: Values, check: Callable[[Values], dict[str, Any]]) -> list[Array]:
    """The arrays in the model's order, once their extremes pass the checks on single numbers."""
    if not isinstance(given, Mapping):
        check(given)
    try:
        arrays = {key: np.asarray(value, dtype=float) for key, value in given.items()}
        extremes = [{key: pick(x) for key, x in arrays.items()} for pick in (np.min, np.max)]
    except (TypeError, ValueError):
        raise ModelError("Each value must be a number, or a non-empty array of numbers.") from None
    order = [check(extreme) for extreme in extremes][0]
    named = {canonical(key): array for key, array in arrays.items()}
    return [named[name] for name in order]


class _WorstRun(DOP853):  # type: ignore[misc]
    """DOP853 with the error of the worst component, so that no run hides in the average."""

    def _estimate_error_norm(self, K: Array, h: float, scale: Array) -> float:
        fifth, third = (abs(weights @ K / scale).max() for weights in (self.E5, self.E3))
        return float(abs(h) * fifth**2 / np.hypot(fifth, 0.1 * third)) if fifth else 0.0


def _stacked(
    model: Model, parameters: list[Any], start: Array, times: Array, rtol: float
) -> tuple[Array, Any]:
    """Solve all runs as one system, and say which can be trusted. The others are done singly."""
    rates = rate_function(model, "numpy")

    def field(time: float, state: Array) -> Array:
        changes = np.empty(start.shape)
        for row, change in zip(changes, rates(state.reshape(start.shape), parameters), strict=True):
            row[:] = change
        return changes.ravel()

    smallest = np.where(start > 0, start, np.inf).min(axis=0).clip(max=1)
    atol = np.where(start > 0, 1e-140, 1e-7 * rtol * smallest)
    result = np.empty((*start.shape, len(times)))
    result[..., 0] = start
    lowest = np.where(start > 0, start, np.inf).ravel()
    done, most_calls = 1, 3000 + 40 * start.shape[1]  # beyond this it is stiff: LSODA does better
    with np.errstate(all="ignore"):
        if not np.isfinite(field(0, start)).all():
            return result, np.zeros(start.shape[1], dtype=bool)
        solver = _WorstRun(field, times[0], start.ravel(), times[-1], rtol=rtol, atol=atol.ravel())
        while solver.status == "running" and solver.nfev < most_calls:
            solver.step()
            np.minimum(lowest, solver.y, out=lowest, where=np.isfinite(lowest))
            reached = int(np.searchsorted(times, solver.t, side="right"))
            if reached > done:
                between = solver.dense_output()(times[done:reached])
                result[..., done:reached], done = between.reshape(*start.shape, -1), reached
    if solver.status != "finished":
        return result, np.zeros(start.shape[1], dtype=bool)
    doubtful = ((result != 0) & ~(result > 1e4 * atol[..., None])).any(axis=(0, 2))
    return result, ~doubtful & (lowest.reshape(start.shape) > 1e-120).all(axis=0)
