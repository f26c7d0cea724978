"""Typesetting puts parameters before compartments, and never changes what a formula says."""

import random
import re

import sympy as sp

from tbkit.display import latex, number, table

S, I, beta, mu = sp.symbols("S I beta mu")


def test_parameters_come_first():
    assert latex(-S * beta * I**2 / mu) == r"- \frac{\beta I^{2} S}{\mu}"


def test_only_the_order_differs_from_sympy():
    generator = random.Random(0)

    def formula(depth):
        if not depth:
            return generator.choice([S, I, beta, mu, sp.Integer(2), sp.Rational(3, 7)])
        a, b = formula(depth - 1), formula(depth - 1)
        return generator.choice(
            [
                a + b,
                a - b,
                a * b,
                a / (b**2 + 1),
                -(a**2),
                1 / (a or S),
                (a or S) ** -2,
                sp.sqrt(a),
                sp.exp(-b),
            ]
        )

    def tokens(text):
        return sorted(re.findall(r"\\[a-z]+|\S", text))

    for expected in (formula(3) for _ in range(300)):
        assert tokens(latex(expected)) == tokens(sp.latex(expected))


def test_noise_in_the_last_bits_does_not_show():
    assert number(0.12345 * (1 + 2e-16)) == number(0.12345 * (1 - 2e-16))


def test_a_bar_does_not_end_a_cell():
    assert table(["a"], [["x | $|y|$"]]).text.splitlines()[-1].count("|") == 2
