"""The textbook families, each with its R0 as the textbooks derive it by hand."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

import tbkit


@dataclass
class Family:
    text: str
    infected: str
    r0: str | list[str]  # a list: the largest of these
    options: dict = field(default_factory=dict)

    @cached_property
    def model(self):
        return tbkit.Model.from_equations(self.text, self.infected.split(), **self.options)

    def random_values(self, seed):
        generator = np.random.default_rng(seed)
        values = {name: generator.uniform(0.1, 0.9) for name in self.model.parameters}
        larger = [name for name in values if name.startswith(("beta", "Lambda"))]
        return {name: round(x * (5 if name in larger else 1), 3) for name, x in values.items()}

    def expected_r0(self, values):
        formulas = [self.r0] if isinstance(self.r0, str) else self.r0
        return max(float(self.model.substitute(formula, values)) for formula in formulas)


FAMILIES = {
    "mass action": Family(
        "S' = Λ - β S I - μ S; E' = β S I - (κ + μ) E; I' = κ E - (γ + μ) I",
        "E I",
        "β Λ κ / (μ (κ + μ) (γ + μ))",
    ),
    "standard incidence": Family(
        """
        S' = Λ - β S I / N - μ S
        E' = β S I / N - (κ + μ) E
        I' = κ E - (δ + μ) I
        N = S + E + I
        """,
        "E I",
        "β κ / ((κ + μ) (δ + μ))",
    ),
    "saturating incidence": Family(
        "S' = Λ - β S I / (1 + a I) - μ S; I' = β S I / (1 + a I) - (γ + μ) I",
        "I",
        "β Λ / (μ (γ + μ))",
    ),
    "saturating treatment": Family(
        "S' = Λ - β S I - μ S; I' = β S I - μ I - r I / (1 + a I); R' = r I / (1 + a I) - μ R",
        "I",
        "β Λ / (μ (r + μ))",
    ),
    "staged progression": Family(
        """
        λ = β1 I1 + β2 I2 + β3 I3
        S' = Λ - λ S - μ S
        I1' = λ S - (γ1 + μ) I1
        I2' = γ1 I1 - (γ2 + μ) I2
        I3' = γ2 I2 - (γ3 + μ) I3
        """,
        "I1 I2 I3",
        "(Λ / μ) (β1 + (γ1 / (γ2 + μ)) (β2 + γ2 β3 / (γ3 + μ))) / (γ1 + μ)",
    ),
    "vector and host": Family(
        """
        S_h' = Λ_h - β_h S_h I_v - μ S_h
        I_h' = β_h S_h I_v - (γ + μ) I_h
        S_v' = Λ_v - β_v S_v I_h - ν S_v
        I_v' = β_v S_v I_h - ν I_v
        """,
        "I_h I_v",
        "sqrt(β_h β_v Λ_h Λ_v / (μ ν^2 (γ + μ)))",
    ),
    "two strains": Family(
        """
        S' = Λ - β1 S I1 - β2 S I2 - μ S
        I1' = β1 S I1 - (γ1 + μ) I1
        I2' = β2 S I2 - (γ2 + μ) I2
        """,
        "I1 I2",
        ["β1 Λ / (μ (γ1 + μ))", "β2 Λ / (μ (γ2 + μ))"],
    ),
    "environmental reservoir": Family(
        """
        S' = Λ - β S I - β_w S W / (K + W) - μ S
        I' = β S I + β_w S W / (K + W) - (γ + μ) I
        W' = ξ I - δ W
        """,
        "I W",
        "(Λ / μ) (β + β_w ξ / (K δ)) / (γ + μ)",
    ),
    "fast and slow progression": Family(
        """
        S' = Λ - β S I - μ S
        E' = (1 - p) β S I - (κ + μ) E
        I' = p β S I + κ E - (γ + μ) I
        """,
        "E I",
        "(β Λ / μ) (p + (1 - p) κ / (κ + μ)) / (γ + μ)",
        {"fractions": ["p"]},
    ),
    "relapse": Family(
        "S' = Λ - β S I - μ S; I' = β S I + σ R - (γ + μ) I; R' = γ I - (σ + μ) R",
        "I R",
        "(β Λ / μ) / (γ + μ - γ σ / (σ + μ))",
    ),
    "closed population": Family(
        "S' = -β S I + ω R; I' = β S I - γ I; R' = γ I - ω R",
        "I",
        "β N0 / γ",
        {"disease_free": {"S": "N0"}},
    ),
}
