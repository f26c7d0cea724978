"""Read the flows between compartments off the right-hand sides."""

import itertools
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import sympy as sp

from .display import latex


@dataclass(frozen=True)
class Flow:
    """People moving at `rate`. A source or target of None is the outside."""

    source: str | None
    target: str | None
    rate: sp.Expr


def looks_positive(expression: sp.Expr) -> bool:
    """The sign as a modeller reads it, with each symbol small: 1 − p is positive. No proof."""
    small = sp.Rational(1, 1009)
    value = expression.xreplace(dict.fromkeys(expression.free_symbols, small))
    return value.is_negative is not True


def factored(formula: sp.Expr) -> sp.Expr:
    """Factor as an author would: (1 − p), never −(p − 1)."""
    factors = []
    for factor in sp.Mul.make_args(sp.factor(formula)):
        base, power = factor.as_base_exp()
        flips = base.is_Add and power.is_Integer and not looks_positive(base)
        factors += [sp.S.NegativeOne**power, (-base) ** power] if flips else [factor]
    return sp.Mul(*factors)


def grouped(formula: sp.Expr) -> sp.Expr:
    """Factor, and write a long sum as its gains less its losses if these factor in turn."""

    def shorter(factor: sp.Expr) -> sp.Expr:
        base, power = factor.as_base_exp()
        terms = sp.Add.make_args(base)
        gains = sp.Add(*(term for term in terms if not term.could_extract_minus_sign()))
        if not 4 < len(terms) < 200:
            return factor
        return min(base, factored(gains) - factored(gains - base), key=sp.count_ops) ** power

    return sp.Mul(*map(shorter, sp.Mul.make_args(factored(formula))))


def split_terms(expression: sp.Expr, varying: set[sp.Symbol]) -> list[sp.Expr]:
    """Multiply out, but keep whole a share such as 1 − p and a remainder such as N − I."""
    if expression.is_Add:
        return [term for part in expression.args for term in split_terms(part, varying)]
    if not expression.is_Mul:
        return [expression] if expression != 0 else []
    choices = [
        [factor] if _is_remainder(factor, varying) else split_terms(factor, varying)
        for factor in expression.args
    ]
    return [sp.Mul(*choice) for choice in itertools.product(*choices)]


def _is_remainder(factor: sp.Expr, varying: set[sp.Symbol]) -> bool:
    if not factor.is_Add:
        return False
    whole, taken = factor.as_independent(*(varying & factor.free_symbols), as_Add=True)
    if not factor.free_symbols & varying:
        whole, taken = factor.as_coeff_Add()
    if whole == 0 or whole.is_Add:
        return False
    sign = looks_positive(whole)
    return all(looks_positive(part) != sign for part in sp.Add.make_args(taken))


def _share(part: sp.Expr, whole: sp.Expr) -> sp.Expr | None:
    """`part / whole`, if that reads as a fraction: p, 1 − p or 0.3."""
    ratio = part / whole
    if ratio.is_number:
        return ratio if 0 < ratio <= 1 else None
    is_share = whole.free_symbols and sp.denom(ratio).is_number and looks_positive(ratio)
    return ratio if is_share else None


def _merge_corrections(coefficients: list[sp.Expr]) -> list[sp.Expr]:
    """Read β − pβ as the one term (1 − p)β."""
    for (i, whole), (j, part) in itertools.permutations(enumerate(coefficients), 2):
        if (share := _share(-part, whole)) is not None:
            rest = [c for k, c in enumerate(coefficients) if k not in (i, j)]
            return _merge_corrections(rest + [whole * (1 - share)] * (share != 1))
    return coefficients


def find_flows(equations: Mapping[str, sp.Expr], varying: set[sp.Symbol]) -> list[Flow]:
    """Match each gain with the loss that it is a share of. The flows add up to the equations."""
    by_shape: dict[sp.Expr, dict[str, list[sp.Expr]]] = defaultdict(lambda: defaultdict(list))
    for name, equation in equations.items():
        for term in split_terms(equation, varying):
            present = varying & term.free_symbols
            coefficient, shape = (
                term.as_independent(*present, as_Add=False) if present else (term, sp.S.One)
            )
            if not looks_positive(shape):
                coefficient, shape = -coefficient, -shape
            by_shape[shape][name].append(coefficient)

    rates: dict[tuple[str | None, str | None], sp.Expr] = defaultdict(lambda: sp.S.Zero)
    for shape, by_state in by_shape.items():
        terms = [(name, c) for name, cs in by_state.items() for c in _merge_corrections(cs)]
        losses = [(name, -c) for name, c in terms if not looks_positive(c)]
        left_over = {loss: loss[1] * losses.count(loss) for loss in losses}
        for target, gain in (term for term in terms if looks_positive(term[1])):
            sources = [
                loss
                for loss, left in left_over.items()
                if loss[0] != target and left != 0 and _share(gain, loss[1]) is not None
            ]
            source = min(sources, key=lambda loss: sp.count_ops(gain / loss[1]), default=None)
            if source:
                left_over[source] = sp.expand(left_over[source] - gain)
            rates[source[0] if source else None, target] += gain * shape
        for (name, _), left in left_over.items():
            rates[name, None] += left * shape
    return [Flow(*ends, sp.factor_terms(rate)) for ends, rate in rates.items() if rate != 0]


def rate_latex(rate: sp.Expr, varying: Sequence[sp.Symbol]) -> str:
    """LaTeX in a modeller's order: gains before losses, and parameters before compartments."""
    if rate.is_Add:
        terms = sorted(rate.as_ordered_terms(), key=lambda term: not looks_positive(term))
        return " + ".join(rate_latex(term, varying) for term in terms).replace("+ -", "-")
    if not looks_positive(rate) and rate.is_Mul:
        flipped = [-f if not looks_positive(f) else f for f in rate.args]
        return "- " + rate_latex(sp.Mul(*flipped), varying)
    above, below = sp.fraction(rate)
    if below != 1:
        return rf"\frac{{{rate_latex(above, varying)}}}{{{rate_latex(below, varying)}}}"
    if not rate.is_Mul:
        return latex(rate)

    def place(factor: sp.Expr) -> tuple[bool, int]:
        last = max((i for i, x in enumerate(varying) if factor.has(x)), default=-1)
        return last >= 0, last * (not factor.is_Add)

    return " ".join(
        rf"\left({rate_latex(f, varying)}\right)" if f.is_Add else latex(f)
        for f in sorted(rate.as_ordered_factors(), key=place)
    )
