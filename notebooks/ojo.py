# ---
# jupyter:
#   jupytext:
#     cell_metadata_filter: tags,-all
#     formats: ipynb,py:percent
#     notebook_metadata_filter: kernelspec,jupytext,-jupytext.text_representation
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Ojo et al.: vaccination without a backward bifurcation
#
# M. M. Ojo, O. J. Peter, E. F. Doungmo Goufo, H. S. Panigoro and F. A. Oguntolu, *Mathematical
# model for control of tuberculosis epidemiology*, published online in 2022.
#
# The paper vaccinates susceptible people with a vaccine that leaks and wanes. It derives a
# reproduction number $\mathcal R_0$, gives conditions for a backward bifurcation, and varies the
# vaccination rate, the efficacy and the contact rate.
#
# **What holds.** Positivity, the disease-free state, $\mathcal R_0$ and the critical coverage are
# right. So are the three thresholds of section 4, to every printed digit, and what the text says
# of Figures 5 to 10.
#
# **What does not.**
#
# - The coefficient $a_2$ [lacks a factor](#the-endemic-quadratic). Restoring it shows that the
#   model can never bifurcate backward: Theorem 6 describes a case that does not arise.
# - Theorem 3 is true, but [trace and determinant](#local-stability) do not prove it.
# - The thresholds given for [Figures 3 and 4](#figures-3-and-4) do not follow from Table 2,
#   whose recruitment rate is 100 times that of section 4.
# - The call for an efficacy [above 95%](#the-efficacy-that-is-needed) fits the baseline of
#   section 4, but is no general rule. With the faster vaccination of Figure 6, 70% is enough.
#
# **What to use instead.** In the paper's abbreviations,
#
# $$
# a_2 = \omega k_3k_4(k_2 + k_1k_6) - \beta\omega^2\theta\,k_6 .
# $$
#
# [From any start](#global-stability) the disease dies out if $\mathcal R_0 \le 1$. Otherwise, once
# present, it settles at a single endemic level, as in the paper's simulations.

# %% tags=["hide-input"]
import itertools
from functools import partial

import numpy as np
import sympy as sp
from support import ojo_figures as figures

import tbkit
from tbkit import is_zero, plots
from tbkit.display import equations, number, table
from tbkit.ledger import rounds_to
from tbkit.papers.ojo import equation_13, model, table_2

plots.use_style()
ledger = tbkit.Ledger("ojo")
S, V, L, A, T, R = model.symbols("S V L A T R")
theta, mu, omega, tau, rho = model.symbols("θ μ ω τ ρ")
epsilon, beta, gamma, phi, delta = model.symbols("ε β γ φ δ")

k1, k2, k3, k4, k5, k6 = sp.symbols("k_1:7")
R0, R_basic, psi = sp.Symbol(r"\mathcal{R}_0"), sp.Symbol(r"\mathcal{R}_\Delta"), sp.Symbol("psi")
S_free, V_free = sp.Symbol("S^*"), sp.Symbol("V^*")
abbreviations = {
    k1: mu + tau,
    k2: mu + rho,
    k3: beta + mu,
    k4: mu + delta + gamma,
    k5: mu + phi,
    k6: 1 - epsilon,
}
# What each short symbol stands for. Derived quantities join as they are found.
meaning = dict(abbreviations)
sets = {r"Table 2, $\theta = 5$": table_2, r"Equation (13), $\theta = 0.05$": equation_13}


def in_full(formula):
    """The formula in the model's own parameters."""
    return formula.xreplace(meaning)


def sign(formula):
    """The certified sign for positive rates and 0 < ε < 1, or None."""
    return tbkit.sign_certificate(in_full(formula), model.fractions).sign


def at(formula, values, **changes):
    """The exact value at a parameter set, with some parameters changed."""
    return model.substitute(in_full(formula), values | changes)


def at_both_sets(formulas):
    """A table with a column for each formula, under its key."""
    rows = [[name, *(float(at(f, v)) for f in formulas.values())] for name, v in sets.items()]
    return table(["Values", *formulas], rows)


# %% [markdown]
# ## The model
#
# People are susceptible ($S$), vaccinated ($V$), latently infected ($L$), actively ill ($A$), under
# treatment ($T$) or recovered ($R$). Only $A$ infects. The vaccine cuts the risk of infection by
# the share $\epsilon$ and wanes at the rate $\rho$. Nobody is infected twice.

# %%
model

# %% tags=["hide-input"]
places = {"S": (0, 0.6), "V": (0, -0.6), "L": (1.3, 0), "A": (2.3, 0), "T": (3.3, 0), "R": (4.3, 0)}
plots.picture(
    plots.flow_diagram(model, places),
    alt="S and V exchange people, and both feed L. A chain runs from L through A and T to R.",
    caption="**Figure 1.** The flows, read off system (1). Orange marks infected states and new "
    "infections.",
)

# %% [markdown]
# Nothing returns from $T$ or $R$, so the first four equations decide the dynamics. We use the
# paper's abbreviations throughout:
#
# $$
# \begin{aligned}
# k_1 &= \mu+\tau, & k_2 &= \mu+\rho, & k_3 &= \beta+\mu, \\
# k_4 &= \mu+\delta+\gamma, & k_5 &= \mu+\phi, & k_6 &= 1-\epsilon.
# \end{aligned}
# $$
#
# The paper has two sets of values, in Table 2 and in equation (13), with no unit of time.
# Table 2 leaves three parameters open: $\rho$ is 0.067 or 0.1, $\tau$ runs from 0.1 to 0.98, and
# $\epsilon$ from 0 to 1. Where we need one value for each, we take that of equation (13).

# %%
model.parameter_table({"Table 2": table_2, "Equation (13)": equation_13})

# %% [markdown]
# The sets differ only in recruitment, but by a factor of 100. Infection is by mass action, so that
# factor passes straight into the reproduction number.

# %% tags=["hide-input"]
printed_system = [
    theta + rho * V - omega * S * A - (mu + tau) * S,
    tau * S - omega * (1 - epsilon) * V * A - (mu + rho) * V,
    omega * S * A + omega * (1 - epsilon) * V * A - (beta + mu) * L,
    beta * L - (mu + delta + gamma) * A,
    gamma * A - (mu + phi) * T,
    phi * T - mu * R,
]
described_transfers = {
    ("S", "V"): tau * S,
    ("V", "S"): rho * V,
    ("S", "L"): omega * S * A,
    ("V", "L"): omega * (1 - epsilon) * V * A,
    ("L", "A"): beta * L,
    ("A", "T"): gamma * A,
    ("T", "R"): phi * T,
}
transfers = {(f.source, f.target): f.rate for f in model.flows if f.source and f.target}

table_2_fixed = {theta: "5", omega: "0.6501", gamma: "0.1", phi: "0.01", mu: "1/67.7"}
table_2_fixed |= {delta: "0.1", beta: "0.00375"}
table_2_open = {"rho": (0.067, 0.1), "tau": (0.1, 0.98), "epsilon": (0, 1)}
printed_13 = {theta: "0.05", rho: "0.067", omega: "0.6501", tau: "0.1", epsilon: "0.7"}
printed_13 |= {gamma: "0.1", phi: "0.01", mu: "1/67.7", delta: "0.1", beta: "0.00375"}


def agrees(values, printed):
    return all(at(name, values) == sp.Rational(text) for name, text in printed.items())


reproduction = {"Table 2": table_2, "(13)": equation_13}
reproduction = {name: tbkit.reproduction_number(model, v) for name, v in reproduction.items()}
ledger.table(
    ledger.statement(
        "eq-1",
        "The system",
        "Six equations, for $S$, $V$, $L$, $A$, $T$ and $R$.",
        "What leaves one class enters another, apart from recruitment and deaths.",
        evidence="identity",
        stands=is_zero(sum(printed_system) - theta + mu * (S + V + L + A + T + R) + delta * A),
        checks={
            "they are the equations used here": is_zero(
                sp.Matrix(printed_system) - sp.Matrix(list(model.rhs.values()))
            )
        },
    ),
    ledger.statement(
        "fig-1",
        "The flow chart",
        "A chart of system (1), whose flows section 2 describes.",
        "The transfers described are those of the system. We have not seen the image.",
        evidence="identity",
        stands=transfers.keys() == described_transfers.keys()
        and all(is_zero(transfers[link] - rate) for link, rate in described_transfers.items()),
    ),
    ledger.statement(
        "table-1",
        "The variables",
        "Susceptible, vaccinated, latent, active, treated and recovered classes.",
        "These are the states of system (1).",
        evidence="argument",
        checks={"the letters agree": model.states == ("S", "V", "L", "A", "T", "R")},
    ),
    ledger.statement(
        "eq-13",
        "The values for section 4",
        r"Ten values, with $\theta = 0.05$.",
        r"Apart from $\theta$, each is in Table 2 or within its range there.",
        evidence="numerical",
        stands=agrees(equation_13, {p: x for p, x in table_2_fixed.items() if p != theta})
        and all(low <= equation_13[name] <= high for name, (low, high) in table_2_open.items()),
        checks={"they are the values used here": agrees(equation_13, printed_13)},
    ),
    ledger.statement(
        "table-2",
        "The recruitment rate",
        r"$\theta = 5$, where equation (13) has $\theta = 0.05$.",
        rf"With the other values of (13), $\mathcal R_0$ is ${number(reproduction['Table 2'])}$ or "
        rf"${number(reproduction['(13)'])}$. The text does not mention the change, so we cannot "
        "tell whether it is meant.",
        "undecidable",
        evidence="numerical",
        checks={
            "the table's values are the ones used here": agrees(
                table_2, printed_13 | table_2_fixed
            ),
            "the two numbers differ by a factor of 100": np.isclose(
                reproduction["Table 2"], 100 * reproduction["(13)"]
            ),
        },
    ),
)

# %% [markdown]
# ## Positivity and boundedness
#
# Theorem 1 says that positive solutions stay positive. The paper proves it for $S$ with an
# integrating factor, and leaves the other five states to the reader. The same step works for each,
# because no state's rate is negative where that state is zero.

# %%
tbkit.positivity(model)

# %% [markdown]
# Each equation is linear in its own state $x$, so it reads $x' = p - qx$ with $p$ from this table.
# While all states are positive, $x(t) \ge x(0)\exp(-\int_0^t q) > 0$, and so none can be the first
# to reach zero. For Theorem 2, add the six equations.

# %%
tbkit.boundedness(model)

# %% [markdown]
# That is the paper's region $\Omega$, where $N$ is the total population. Both theorems stand.

# %% tags=["hide-input"]
t, start = sp.symbols("t S_0")
exposure = sp.Function("exposure")(t)  # the integral of ω A
factor = sp.exp((mu + tau) * t + exposure)
lower_bound = (start + sp.Integral(theta * factor, t)) / factor
bounding_rate = theta - omega * A * S - (mu + tau) * S
residual = lower_bound.diff(t) - bounding_rate.subs({A: exposure.diff(t) / omega, S: lower_bound})
region = tbkit.boundedness(model)
ledger.table(
    ledger.statement(
        "eq-2",
        "The bound on $S$",
        r"$S' \ge \theta - \omega A S - (\mu+\tau)S$, solved with an integrating factor.",
        r"The term dropped is $\rho V \ge 0$, and the printed bound solves the equality.",
        evidence="identity",
        stands=is_zero(model.rhs["S"] - bounding_rate - rho * V) and sp.expand(residual) == 0,
    ),
    ledger.statement(
        "thm-1",
        "Positivity",
        "Solutions with positive initial data stay positive.",
        "True. Data that are only non-negative give non-negative solutions.",
        evidence="certificate",
        stands=tbkit.positivity(model).holds,
        checks={
            "each equation is linear in its own state": all(
                model.rhs[x.name].diff(x, 2) == 0 for x in model.state_symbols
            )
        },
    ),
    ledger.statement(
        "thm-2",
        "The invariant region",
        r"The non-negative states with total $N \le \theta/\mu$ are positively invariant.",
        r"True, since $N' \le \theta - \mu N$.",
        evidence="certificate",
        stands=region.holds and is_zero(region.bound - theta / mu),
    ),
)

# %% [markdown]
# ## The reproduction number
#
# Without infection, vaccination and waning divide a population of $\theta/\mu$ between $S$ and $V$.
# The [next-generation method](methods.ipynb#the-reproduction-number) then gives $\mathcal R_0$. Its
# value without vaccination is what the paper calls $\mathcal R_\Delta$.

# %%
free = tbkit.disease_free_equilibrium(model)
meaning |= {S_free: free["S"], V_free: free["V"]}
meaning[R0] = tbkit.reproduction_number(model)
meaning[R_basic] = tbkit.reproduction_number(model.fix({"τ": 0}))
equations({symbol: meaning[symbol] for symbol in (S_free, V_free, R0, R_basic)})

# %% [markdown]
# All of this is as printed. Note that the paper's $\mathcal R_0$ includes the vaccine.

# %% tags=["hide-input"]
matrices = tbkit.next_generation(model)
printed_F = sp.Matrix([[0, omega * (S + (1 - epsilon) * V)], [0, 0]])
printed_V = sp.Matrix([[beta + mu, 0], [-beta, mu + delta + gamma]])
printed_free = [theta * (mu + rho), theta * tau, 0, 0, 0, 0]
ledger.table(
    ledger.formula(
        "eq-3",
        r"The disease-free state $\mathcal E_0$",
        [entry / (mu * (mu + rho + tau)) for entry in printed_free],
        list(free.values()),
    ),
    ledger.statement(
        "sec-3.2-matrices",
        "New infections and transfers",
        r"$F$ has the one entry $\omega[S + (1-\epsilon)V]$, and the transfer matrix has "
        r"$\beta+\mu$, $-\beta$ and $\mu+\delta+\gamma$.",
        "The derivation gives the same, at the disease-free state.",
        evidence="identity",
        stands=is_zero([model.substitute(printed_F, free) - matrices.F, printed_V - matrices.V]),
    ),
    ledger.formula(
        "eq-4",
        r"$\mathcal R_0$",
        (beta * omega * theta * (mu + rho + (1 - epsilon) * tau))
        / (mu * (mu + rho + tau) * (beta + mu) * (mu + delta + gamma)),
        meaning[R0],
    ),
    ledger.formula(
        "eq-5",
        r"$\mathcal R_\Delta$, without vaccination",
        beta * omega * theta / (mu * (beta + mu) * (mu + delta + gamma)),
        meaning[R_basic],
    ),
)

# %% [markdown]
# ## Local stability
#
# Theorem 3 says that the disease-free state $\mathcal E_0$ is stable if $\mathcal R_0 < 1$ and
# unstable if $\mathcal R_0 > 1$. The states $T$ and $R$ give the eigenvalues $-k_5$ and $-\mu$, and
# the rest belong to the upper left block of the Jacobian.

# %% tags=["hide-input"]
jacobian = model.substitute(model.jacobian, free)
printed_jacobian = sp.Matrix(
    [
        [-k1, rho, 0, -omega * S_free, 0, 0],
        [tau, -k2, 0, -omega * k6 * V_free, 0, 0],
        [0, 0, -k3, omega * (S_free + k6 * V_free), 0, 0],
        [0, 0, beta, -k4, 0, 0],
        [0, 0, 0, gamma, -k5, 0],
        [0, 0, 0, 0, 0, -mu],
    ]
)
M = jacobian[:4, :4]
assert is_zero(in_full(printed_jacobian[:4, :4]) - M)
equations({r"\mathcal M": printed_jacobian[:4, :4]})

# %% [markdown]
# The paper finds a negative trace and, for $\mathcal R_0 < 1$, a positive determinant, and cites
# Routh and Hurwitz. Both formulas are right. But those two signs settle only a $2 \times 2$ matrix.
# With four eigenvalues, two positive ones cancel in the sign of the determinant, and two large
# negative ones can outweigh them in the trace.

# %%
unstable = sp.diag(1, 1, -2, -2)
hurwitz = tbkit.routh_hurwitz(tbkit.characteristic_polynomial(unstable))
row = [unstable, unstable.trace(), unstable.det(), hurwitz]
table(["Matrix", "Trace", "Determinant", "Hurwitz determinants"], [row])

# %% [markdown]
# This matrix passes the paper's test and is unstable. The full criterion, which asks all four
# Hurwitz determinants to be positive, rejects it.
#
# The repair is short. $\mathcal M$ is block triangular, so its characteristic polynomial splits into
# one quadratic for $S$ and $V$ and one for $L$ and $A$.

# %%
lam = sp.Symbol("lambda")
uninfected = (lam + mu) * (lam + k2 + tau)
infected = lam**2 + (k3 + k4) * lam + k3 * k4 * (1 - R0)
polynomial = tbkit.characteristic_polynomial(M).as_expr()
assert is_zero(polynomial - in_full(uninfected * infected))
equations({"S, V:\\quad 0": uninfected, "L, A:\\quad 0": infected})

# %% [markdown]
# For a quadratic the two signs do suffice. The discriminant of the second is
# $(k_3-k_4)^2 + 4k_3k_4\mathcal R_0 > 0$, so all eigenvalues are real, as the paper says. They are
# negative if $\mathcal R_0 < 1$, and exactly one is positive if $\mathcal R_0 > 1$.

# %% tags=["hide-input"]
ledger.statement(
    "thm-3",
    "Local stability of the disease-free state",
    r"It is stable if $\mathcal R_0 < 1$ and unstable if $\mathcal R_0 > 1$. The proof takes a "
    r"negative trace and a positive determinant to make a $4 \times 4$ block stable.",
    r"True, but $\operatorname{diag}(1, 1, -2, -2)$ passes that test too. The block's eigenvalues are "
    r"$-\mu$, $-(k_2+\tau)$ and the roots of $\lambda^2 + (k_3+k_4)\lambda + k_3k_4(1-\mathcal R_0)$, "
    "which proves the theorem.",
    "proof-gap",
    evidence="identity",
    stands=is_zero(polynomial - in_full(uninfected * infected)),
    note="The unstable half does follow from the determinant alone. The whole theorem also follows "
    "from the result of van den Driessche and Watmough that the paper cites just before it.",
    checks={
        "the unstable matrix passes the paper's test": unstable.trace() < 0 < unstable.det(),
        "it fails the full criterion": min(hurwitz) < 0,
        "the eigenvalues are real": is_zero(
            sp.discriminant(infected, lam) - (k3 - k4) ** 2 - 4 * k3 * k4 * R0
        ),
    },
)

# %% [markdown]
# The formulas in the paper's proof are all right, apart from one harmless entry of the full Jacobian
# that is listed under [small slips](#small-slips).

# %% tags=["hide-input"]
determinant = polynomial.subs(lam, 0)
ledger.table(
    ledger.statement(
        "eq-7",
        r"The block $\mathcal M$",
        r"The rows and columns of $S$, $V$, $L$ and $A$. The other eigenvalues are $-\mu$ and $-k_5$.",
        "The derivation gives the same.",
        evidence="identity",
        stands=is_zero([in_full(printed_jacobian[:4, :4]) - M, jacobian[:4, 4:], jacobian[4, 5]])
        and is_zero([jacobian[4, 4] + in_full(k5), jacobian[5, 5] + mu]),
    ),
    ledger.formula(
        "eq-7-trace", r"The trace of $\mathcal M$", -(k1 + k2 + k3 + k4), M.trace(), where=meaning
    ),
    ledger.formula(
        "eq-7-determinant",
        r"The determinant of $\mathcal M$, in two forms",
        [k3 * k4 * (k1 * k2 - rho * tau) * (1 - R0), mu * k3 * k4 * (tau + k2) * (1 - R0)],
        [determinant, determinant],
        where=meaning,
    ),
)

# %% [markdown]
# ## The critical coverage
#
# Let $\psi = V^*/(S^*+V^*)$ be the vaccinated share of the disease-free population. Then
# $\mathcal R_0 = \mathcal R_\Delta(1-\epsilon\psi)$, so only the product $\epsilon\psi$ matters.
# Setting $\mathcal R_0 = 1$ gives the critical share $\psi_c$ of Theorem 4.

# %%
meaning[psi] = sp.factor(free["V"] / (free["S"] + free["V"]))
by_coverage = R_basic * (1 - epsilon * psi)
(psi_c,) = sp.solve(by_coverage - 1, psi)
at_both_sets({R_basic: R_basic, R0: R0, psi: psi, r"$\psi_c$": psi_c})

# %% [markdown]
# Neither set reaches its critical share. With $\theta = 5$ that share is above 1, so no coverage
# would do at this efficacy. Figure 2 shows the whole plane.

# %% tags=["hide-input"]
basic_numbers = {name: float(at(R_basic, values)) for name, values in sets.items()}
needed = [1 - 1 / basic for basic in basic_numbers.values()]
assert all(map(rounds_to, needed, ["0.9952", "0.518"]))
assert at(psi, equation_13) < at(psi_c, equation_13) < 1 < at(psi_c, table_2)
plots.picture(
    figures.draw_contours(basic_numbers, sp.lambdify((R_basic, psi, epsilon), by_coverage)),
    alt="Two contour plots of R0 over coverage and efficacy. With theta = 5, R0 is below 1 only at "
    "the top right corner. With theta = 0.05 it is below 1 in a sizeable region there.",
    caption=r"**Figure 2.** Contours of $\mathcal R_0$, shaded where it is below 1. The paper's "
    "caption names Table 2 (left), and we add equation (13) (right). Elimination needs "
    rf"$\epsilon\psi > {number(needed[0])}$ on the left, a corner hidden by the dot, and "
    rf"$\epsilon\psi > {number(needed[1])}$ on the right.",
)

# %% [markdown]
# Both panels bear out the paper's reading: coverage and efficacy must be high together.

# %% tags=["hide-input"]
printed_psi_c = (1 - 1 / R_basic) / epsilon
ledger.table(
    ledger.formula(
        "eq-8",
        r"$\mathcal R_0$ by the vaccinated share $\psi$",
        by_coverage,
        meaning[R0],
        where=meaning,
        checks={
            "the middle form agrees": is_zero(
                in_full(R_basic * (mu + rho + (1 - epsilon) * tau) / (mu + rho + tau) - R0)
            ),
            r"$\mathcal R_0 \le \mathcal R_\Delta$": sign(R_basic - R0) == 1,
        },
    ),
    ledger.formula("eq-9", r"The critical share $\psi_c$", printed_psi_c, psi_c),
    ledger.statement(
        "thm-4",
        "Elimination by coverage",
        r"Tuberculosis can be eliminated if $\psi > \psi_c$.",
        r"True, as $1 - \mathcal R_0 = \epsilon\mathcal R_\Delta(\psi - \psi_c)$. Theorem 3 gives "
        "elimination from nearby, and a Lyapunov function gives it from any start.",
        evidence="identity",
        stands=is_zero(in_full(1 - R0 - epsilon * R_basic * (psi - printed_psi_c))),
    ),
    ledger.statement(
        "fig-2",
        r"Contours of $\mathcal R_0$",
        "Control needs a high vaccinated share together with a high efficacy.",
        rf"$\mathcal R_0 < 1$ needs $\epsilon\psi > {number(needed[0])}$ at $\theta = 5$, and "
        rf"$\epsilon\psi > {number(needed[1])}$ at $\theta = 0.05$.",
        evidence="numerical",
        stands=all(1 / 2 < product < 1 for product in needed),
    ),
)

# %% [markdown]
# ## The endemic quadratic
#
# Fix the number $A$ of active cases. The other five steady-state equations are then linear, and
# their solution is the paper's equation (10). With
# $D = (\omega A + k_1)(\omega k_6A + k_2) - \rho\tau$ it reads:

# %% tags=["hide-input"]
D = sp.Symbol("D")
printed_endemic = {
    S: theta * (omega * k6 * A + k2) / D,
    V: tau * theta / D,
    L: omega * A * (theta * (omega * k6 * A + k2) + k6 * tau * theta) / (k3 * D),
    T: gamma * A / k5,
    R: phi * gamma * A / (mu * k5),
}
meaning[D] = in_full((omega * A + k1) * (omega * k6 * A + k2) - rho * tau)
endemic = {state: in_full(formula) for state, formula in printed_endemic.items()}
residuals = {name: rate.xreplace(endemic) for name, rate in model.rhs.items()}
assert is_zero([residual for name, residual in residuals.items() if name != "A"])
equations(printed_endemic)

# %% [markdown]
# One equation is left, $\beta L = k_4A$. Dividing by $A$ and clearing the denominator gives
#
# $$
# k_3k_4D - \beta\omega\theta\,(\omega k_6A + k_2 + k_6\tau) = a_1A^2 + a_2A + a_3 = 0 .
# $$
#
# The term in $A$ inside the bracket carries $k_6$. The printed $a_2$ does not. We compare both
# versions with the polynomial that `tbkit` finds by elimination from system (1).

# %%
a1, a3 = k3 * k4 * k6 * omega**2, mu * k3 * k4 * (tau + k2) * (1 - R0)
printed_a2 = omega * k3 * k4 * (k2 + k1 * k6) - beta * omega**2 * theta
a2 = omega * k3 * k4 * (k2 + k1 * k6) - beta * omega**2 * theta * k6

printed_coefficients = [in_full(a) for a in (a1, printed_a2, a3)]
derived_coefficients = tbkit.endemic_polynomial(model, "A").all_coeffs()
assert is_zero(in_full(sp.Matrix([a1, a2, a3])) - sp.Matrix(derived_coefficients))

# %% tags=["hide-input"]
by_hand = k3 * k4 * D - beta * omega * theta * (omega * k6 * A + k2 + k6 * tau)
assert is_zero(in_full(by_hand - (a1 * A**2 + a2 * A + a3)))


def positive_roots(coefficients, values):
    """The positive roots of the quadratic, isolated exactly."""
    quadratic = sp.Poly([at(a, values) for a in coefficients], A)
    return [root for root in quadratic.real_roots() if root > 0]


(printed_level,) = positive_roots(printed_coefficients, equation_13)
(true_level,) = positive_roots(derived_coefficients, equation_13)
ledger.formula(
    "eq-11-a2",
    "The middle coefficient of the endemic quadratic lacks the factor $k_6 = 1 - \\epsilon$.",
    printed_a2,
    a2,
    "wrong-formula",
    where=meaning,
    note=r"The two agree only if $\epsilon = 0$. At the values of equation (13) the printed "
    f"quadratic gives $A = {number(printed_level)}$, and the equilibrium has "
    f"$A = {number(true_level)}$. No threshold moves, as $a_3$ is right.",
    checks={
        "the corrected form is the derived one": is_zero(in_full(a2) - derived_coefficients[1]),
        r"the difference is $\epsilon\beta\omega^2\theta$": is_zero(
            in_full(a2 - printed_a2) - epsilon * beta * omega**2 * theta
        ),
        "its root is the equilibrium": np.isclose(
            float(true_level), tbkit.equilibria(model, equation_13)[-1].state["A"]
        ),
    },
    headline="The coefficient $a_2$ of the endemic quadratic lacks a factor $1 - \\epsilon$, and "
    "only this slip lets the quadratic have two positive roots.",
)

# %% [markdown]
# ### No backward bifurcation
#
# Two positive roots need $a_3 > 0$ and $a_2 < 0$. But the one negative term of $a_2$ is a multiple
# of the one negative term of $a_3$. Subtracting that multiple leaves only positive terms.

# %%
surplus = omega * k3 * k4 * (k2**2 + k6 * tau * (mu + 2 * rho) + k6**2 * k1 * tau)
_, derived_a2, derived_a3 = derived_coefficients
combination = (k2 + k6 * tau) * derived_a2 - omega * k6 * derived_a3
assert is_zero(in_full(combination - surplus)) and sign(combination) == 1
equations({r"(k_2 + k_6\tau)\,a_2 - \omega k_6\,a_3": surplus})

# %% [markdown]
# This [certificate](methods.ipynb#global-stability-and-certificates) covers all positive rates and
# every efficacy. If $\mathcal R_0 \le 1$, then $a_3 \ge 0$, so $a_2 > 0$ and no root is positive. If
# $\mathcal R_0 > 1$, then $a_3 < 0$ and exactly one is. (At $\epsilon = 1$ the equation is linear
# with $a_2 > 0$, and the count is the same.) The
# [centre-manifold test](methods.ipynb#forward-or-backward), which does not use the quadratic, agrees.

# %%
tbkit.centre_manifold(model, "ω").direction

# %% [markdown]
# With the printed $a_2$, on the other hand, a backward branch does appear. It takes fast
# vaccination with a very good vaccine, and Table 2 allows both.

# %% tags=["hide-input"]
strong = table_2 | {"tau": 0.98, "epsilon": 0.99}
witness = strong | {"omega": 0.036}
false_roots = positive_roots(printed_coefficients, witness)
assert len(false_roots) == 2 and not positive_roots(derived_coefficients, witness)

# Each level A is a root of the printed quadratic at one contact rate, itself a quadratic's root.
in_omega = sp.Poly(sp.Poly(printed_coefficients, A).as_expr(), omega).all_coeffs()
in_omega = sp.lambdify(A, [at(coefficient, strong) for coefficient in in_omega])
levels = np.geomspace(1e-5, 2 * float(false_roots[-1]), 400)
contact_rates = np.array([np.roots(in_omega(level)).real.max() for level in levels])
false_branch = float(at(R0, strong, omega=1)) * contact_rates
true_diagram = tbkit.bifurcation_diagram(model, strong, "ω", (0, 0.08))
assert figures.is_forward(true_diagram, "above") and false_branch.min() < 1
assert np.isclose(false_branch[0], 1, atol=1e-3)
plots.picture(
    figures.draw_false_branch(true_diagram, levels, false_branch),
    alt="The model's endemic branch rises to the right of R0 = 1. The curve from the printed "
    "coefficient instead bends far back to the left of R0 = 1.",
    caption=r"The values of Table 2, with our choice of $\rho = 0.067$, $\tau = 0.98$ and "
    r"$\epsilon = 0.99$, as $\omega$ varies. The vertical scale is logarithmic above $0.01$.",
)


# %% [markdown]
# No point of the dotted curve is an endemic equilibrium. So there are two ways to read Theorems 5
# and 6. With $a_2$ as printed they fail, as the first card shows. With $a_2$ corrected they are
# true, but the cases that concern a backward bifurcation are empty. The other verdicts take this
# second reading. All of them trace back to the one missing factor.


# %% tags=["hide-input"]
def discriminant(middle):
    return middle**2 - 4 * a1 * a3


def critical_number(middle, leading=a1):
    """Equation (12)."""
    return 1 - middle**2 / (4 * leading * mu * k3 * k4 * (tau + k2))


ledger.statement(
    "thm-5",
    "The number of endemic states, with the coefficients as printed",
    r"The signs of $a_2$, $a_3$ and $a_2^2 - 4a_1a_3$ decide whether there are none, one or two.",
    r"Take Table 2 with $\rho = 0.067$, $\tau = 0.98$ and $\epsilon = 0.99$, and $\omega = 0.036$ "
    rf"from the range of Figure 3. Then $\mathcal R_0 = {number(at(R0, witness))}$, and the printed "
    f"coefficients meet case (iii), with roots ${number(false_roots[0])}$ and "
    f"${number(false_roots[1])}$. The model has no endemic state there.",
    "false",
    evidence="counterexample",
    stands=sum(e.endemic for e in tbkit.equilibria(model, witness)) == len(false_roots),
    note="The fault is inherited from $a_2$. With that corrected, the theorem is true. Even as "
    "printed, it gives the right count throughout section 4.",
    checks={
        # The printed a2/ω falls with ω and ε and rises with τ, so one corner bounds section 4.
        "the printed $a_2$ is positive in section 4": (
            at(printed_a2, equation_13, omega=0.7, epsilon=1) > 0
        ),
        "case (iii) holds, in exact rationals": at(printed_a2, witness) < 0 < at(a3, witness)
        and at(discriminant(printed_a2), witness) > 0,
        "so does the condition of Theorem 6": (
            at(critical_number(printed_a2), witness) < at(R0, witness) < 1
        ),
    },
)

# %% tags=["hide-input"]
a2_is_positive_below_threshold = sign(combination) == 1 and sign(a3 / (1 - R0)) == 1
ledger.statement(
    "thm-6",
    "Backward bifurcation, with $a_2$ corrected",
    r"There is a backward bifurcation if case (iii) of Theorem 5 holds and "
    r"$\mathcal R_0^c < \mathcal R_0 < 1$.",
    r"For all parameters, $(k_2 + k_6\tau)a_2 > \omega k_6a_3$. So "
    r"$\mathcal R_0 \le 1$ forces $a_2 > 0$, and case (iii) never holds. The bifurcation is always "
    "forward.",
    "vacuous",
    evidence="certificate",
    stands=not a2_is_positive_below_threshold,
    note="Inherited from $a_2$: as printed, it lets the hypothesis be met, and the conclusion then "
    "fails. The paper offers this case as a possibility, and reports none in its simulations.",
    checks={
        "the centre-manifold coefficient $a$ is always negative": (
            tbkit.centre_manifold(model, "ω").direction == "forward"
        )
    },
    headline=r"The model can never bifurcate backward: $\mathcal R_0 \le 1$ is enough to eliminate "
    "the disease.",
)

# %% [markdown]
# The rest of section 3.4's algebra is sound. The discriminant can be written as a square plus a
# positive term, so it never vanishes for $\epsilon < 1$, and $\mathcal R_0$ never comes down to
# the value $\mathcal R_0^c$ of equation (12). With $B = \mu\mathcal R_\Delta$:

# %% tags=["hide-input"]
B, leading, middle = sp.symbols("B a_1 a_2")
meaning[B] = in_full(mu * R_basic)
as_square = (k2 - k6 * (k1 - B)) ** 2 + 4 * k6 * tau * (rho + k6 * B)
assert is_zero(in_full(discriminant(a2) / (omega * k3 * k4) ** 2 - as_square))
equations({r"\frac{a_2^2 - 4a_1a_3}{(\omega k_3k_4)^2}": as_square})

# %% tags=["hide-input"]
one_root_above_threshold = (
    sign(a1) == 1 and sign(a3 / (1 - R0)) == 1 and sign(in_full(a2).subs(epsilon, 1)) == 1
)
ledger.table(
    ledger.statement(
        "eq-10",
        "The endemic state in terms of $A$",
        "Formulas for $S$, $V$, $L$, $T$ and $R$.",
        "They solve the five steady-state equations other than that of $A$.",
        evidence="identity",
        stands=is_zero([residuals[name] for name in "SVLTR"]),
    ),
    ledger.formula(
        "eq-11-a1",
        "$a_1$",
        a1,
        derived_coefficients[0],
        where=meaning,
        note=r"It is positive for $\epsilon < 1$.",
    ),
    ledger.formula("eq-11-a3", "$a_3$", a3, derived_coefficients[2], where=meaning),
    ledger.statement(
        "thm-5-i",
        "Case (i)",
        r"One endemic state if $a_3 < 0$, that is if $\mathcal R_0 > 1$.",
        r"True. The root gives a positive state by equation (10).",
        evidence="certificate",
        stands=one_root_above_threshold,
        checks={"equation (10) is positive": all(sign(f) == 1 for f in endemic.values())},
    ),
    ledger.statement(
        "thm-5-ii",
        "Case (ii), with $a_2$ corrected",
        "One endemic state if $a_2 < 0$, and $a_3 = 0$ or $a_2^2 = 4a_1a_3$.",
        r"Either equality needs $a_3 \ge 0$, and $a_2$ is then positive. Inherited from $a_2$.",
        "vacuous",
        evidence="certificate",
        stands=not a2_is_positive_below_threshold,
    ),
    ledger.statement(
        "thm-5-iii",
        "Case (iii), with $a_2$ corrected",
        "Two endemic states if $a_3 > 0$, $a_2 < 0$ and $a_2^2 > 4a_1a_3$.",
        "If $a_3 > 0$, then $a_2 > 0$. Inherited from $a_2$, whose printed form can meet the "
        "conditions.",
        "vacuous",
        evidence="certificate",
        stands=not a2_is_positive_below_threshold,
    ),
    ledger.statement(
        "thm-5-iv",
        "Case (iv)",
        "No endemic state in any other case.",
        r"True. For $\mathcal R_0 \le 1$ there is none.",
        evidence="certificate",
        stands=a2_is_positive_below_threshold and sign(a1) == 1,
    ),
    ledger.formula(
        "eq-12",
        r"$\mathcal R_0^c$, where the discriminant would vanish",
        critical_number(middle, leading),
        sp.solve(discriminant(middle), R0)[0],
        where={leading: a1},
        note=r"With $a_2$ corrected, $\mathcal R_0$ is always above it.",
    ),
)

# %% [markdown]
# ## Global stability
#
# The paper warns that elimination may depend on the initial state, and it shows the stability of
# the endemic state $\mathcal E_1$ by simulation. Two
# [Lyapunov functions](methods.ipynb#global-stability-and-certificates) settle both points. They are
# this book's addition. All rates are positive here.
#
# Let $s$ and $v$ be the values of $S$ and $V$ at the equilibrium in question, and put $x = S/s$,
# $y = V/v$ and $g(z) = z - 1 - \ln z$. The function $g$ is positive except at $g(1) = 0$. Both proofs
# use
#
# $$
# H = \mu s\Big(2 - x - \frac1x\Big) + \mu v\Big(3 - \frac1x - \frac xy - y\Big)
#   + \rho v\Big(2 - \frac xy - \frac yx\Big).
# $$
#
# Each bracket is a number $n$, less $n$ positive terms whose product is 1. Their arithmetic mean is
# at least their geometric mean, so $H \le 0$, with equality only at $x = y = 1$. In the code,
# `deficit` builds such a bracket and checks the product.

# %% tags=["hide-input"]
s, v, l, a = sp.symbols("s v l a")
x, y = S / s, V / v


def g(z):
    return z - 1 - sp.log(z)


def deficit(*terms):
    """n minus n terms of product 1, which the inequality of the means makes at most 0."""
    assert is_zero(sp.Mul(*terms) - 1)
    return len(terms) - sum(terms)


H = mu * s * deficit(x, 1 / x) + mu * v * deficit(1 / x, x / y, y) + rho * v * deficit(x / y, y / x)

# %% [markdown]
# **The disease-free state, for $\mathcal R_0 \le 1$.** Take $U = s\,g(x) + v\,g(y) + L + k_3A/\beta$.
# The next cell checks that
#
# $$
# U' = H + \frac{k_3k_4}{\beta}(\mathcal R_0 - 1)A \le 0 .
# $$

# %%
U = s * g(x) + v * g(y) + L + in_full(k3) * A / beta
claimed = H + in_full(k3 * k4 * (R0 - 1)) * A / beta
error = tbkit.lyapunov_derivative(model, U) - claimed
free_state_attracts = is_zero(error.xreplace({s: free["S"], v: free["V"]}))
free_state_attracts

# %% [markdown]
# On a solution with $U' = 0$ throughout, $S$ and $V$ rest at $s$ and $v$. The equation of $S$ then
# gives $A = 0$, and that of $A$ gives $L = 0$. Every solution has $S, V > 0$ for $t > 0$ and is
# bounded, so by LaSalle's principle it tends to $\mathcal E_0$. The states $T$ and $R$ follow, as their
# equations are linear and driven by $A$. This includes $\mathcal R_0 = 1$, where eigenvalues say
# nothing. So where the abstract calls $\mathcal E_0$ unstable "otherwise", read $\mathcal R_0 > 1$, as in
# Theorem 3.
#
# **The endemic state, for $\mathcal R_0 > 1$.** Let $l$ and $a$ be the endemic values of $L$ and $A$,
# and put $p = L/l$ and $q = A/a$. For $W = s\,g(x) + v\,g(y) + l\,g(p) + k_3a\,g(q)/\beta$, we find
#
# $$
# W' = H + \omega sa\Big(3 - \frac1x - \frac{xq}{p} - \frac pq\Big)
#   + \omega k_6va\Big(4 - \frac1x - \frac xy - \frac{yq}{p} - \frac pq\Big) \le 0 .
# $$
#
# The check needs no formula for the equilibrium. It solves the four steady-state equations for four
# of the parameters instead.

# %%
p, q = L / l, A / a
W = s * g(x) + v * g(y) + l * g(p) + in_full(k3) * a * g(q) / beta
claimed = H + omega * s * a * deficit(1 / x, x * q / p, p / q)
claimed += omega * k6 * v * a * deficit(1 / x, x / y, y * q / p, p / q)
error = tbkit.lyapunov_derivative(model, W) - in_full(claimed)
steady = [model.rhs[n].subs({S: s, V: v, L: l, A: a}) for n in "SVLA"]
(at_rest,) = sp.solve(steady, [theta, tau, beta, delta], dict=True)
endemic_state_attracts = is_zero(error.xreplace(at_rest))
endemic_state_attracts

# %% [markdown]
# Here $W' = 0$ needs $x = y = 1$ and $p = q$, and the equation of $S$ then gives $q = 1$. A solution
# with $L(0) + A(0) > 0$ has all four states positive for $t > 0$, and $W$ grows without bound near
# the faces. So it tends to $\mathcal E_1$. The model has no cycle, and never two stable states.

# %% tags=["hide-input"]
ledger.table(
    ledger.statement(
        "sec-3.2-basin",
        "Control below the threshold",
        r"The disease can be controlled if $\mathcal R_0 < 1$ and the start lies in the basin of "
        "the disease-free state.",
        r"True, and the proviso can go. For $\mathcal R_0 \le 1$ a Lyapunov function shows that the "
        "basin holds every non-negative state.",
        evidence="certificate",
        stands=free_state_attracts,
    ),
    ledger.statement(
        "sec-3.4-elimination",
        "A stricter condition for elimination, with $a_2$ corrected",
        r"Where Theorem 6 applies, $\mathcal R_0 < 1$ is not enough, and "
        r"$\mathcal R_0 < \mathcal R_0^c$ is needed.",
        r"It never applies, and $\mathcal R_0 \le 1$ is always enough. Inherited from $a_2$.",
        "vacuous",
        evidence="certificate",
        stands=not (a2_is_positive_below_threshold and free_state_attracts),
    ),
    ledger.statement(
        "sec-3.4-stability",
        "Stability of the endemic state",
        "It is stable beyond the threshold, as the diagrams and simulations show.",
        r"True for all parameters with $\mathcal R_0 > 1$. By a Lyapunov function it attracts every "
        "solution that starts with some infection.",
        evidence="certificate",
        stands=endemic_state_attracts,
    ),
)

# %% [markdown]
# ## Figures 3 and 4
#
# Both captions name Table 2. The text puts the threshold of Figure 3 at $\omega = 0.3249$, and that
# of Figure 4 at $\epsilon = 0.9626$. The equation $\mathcal R_0 = 1$ is linear in each of $\omega$,
# $\epsilon$ and $\tau$ once its denominator is cleared, so each threshold has a closed form.

# %%
excess = sp.numer(sp.together(in_full(R0) - 1))
varied = (omega, epsilon, tau)
threshold = {p: -excess.subs(p, 0) / excess.diff(p) for p in varied}
at_both_sets({p: threshold[p] for p in (omega, epsilon)})

# %% [markdown]
# Neither set gives either number, and an efficacy above 1 means that there is no threshold at all.
# With equation (13), the printed values give $\mathcal R_0 = 0.6375$ and $0.9759$. We draw both sets.

# %% tags=["hide-input"]
printed_omega, printed_epsilon = "0.3249", "0.9626"
assert rounds_to(at(R0, equation_13, omega=printed_omega), "0.6375")
assert rounds_to(at(R0, equation_13, epsilon=printed_epsilon), "0.9759")
by_contact, by_efficacy = (
    {name: tbkit.bifurcation_diagram(model, values, p, span) for name, values in sets.items()}
    for p, span in (("ω", (0, 3)), ("ε", (0, 1)))
)
for name, values in sets.items():
    assert figures.is_forward(by_contact[name], "above")
    assert np.isclose(by_contact[name].points[0].value, float(at(threshold[omega], values)))
plots.picture(
    figures.draw_against_printed(by_contact, printed_omega),
    alt="Two forward bifurcation diagrams in the contact rate. The endemic branch starts almost at "
    "zero on the left and near 0.51 on the right, and in neither at the printed threshold.",
    caption=r"**Figure 3.** The paper gives the range of $\omega$ and names Table 2 (left). We chose "
    r"$\rho = 0.067$, $\tau = 0.1$ and $\epsilon = 0.7$, and add equation (13) (right).",
)

# %% tags=["hide-input"]
with_table_2, with_13 = by_efficacy.values()
assert not with_table_2.points and figures.is_forward(with_13, "below")
plots.picture(
    figures.draw_against_printed(by_efficacy, printed_epsilon),
    alt="Two diagrams in the efficacy. On the left the endemic level is almost constant. On the "
    "right it falls to zero near 0.94, a little before the printed threshold.",
    caption=r"**Figure 4.** The paper gives the range of $\epsilon$ and names Table 2 (left). We "
    r"chose $\rho = 0.067$ and $\tau = 0.1$, and add equation (13) (right).",
)

# %% [markdown]
# All but the left panel of Figure 4 have the shape that the text describes, with other thresholds.
# On the left, no other choice of the open parameters would help. $\mathcal R_0$ rises with $\rho$
# and falls with $\tau$ and $\epsilon$, so two corners of Table 2's ranges bound all that it allows.

# %% tags=["hide-input"]
is_monotone = [sign(in_full(R0).diff(p)) for p in (rho, tau, epsilon)] == [1, -1, -1]
corners = [
    table_2 | dict(zip(table_2_open, corner, strict=True))
    for corner in itertools.product(*table_2_open.values())
]
corners.sort(key=lambda values: at(R0, values))
least_R0 = at(R0, corners[0])
lowest, highest = (at(threshold[omega], corners[i]) for i in (-1, 0))
assert all(map(rounds_to, [least_R0, lowest, highest], ["15.98", "0.003134", "0.04069"]))
contact_13, efficacy_13 = (at(threshold[p], equation_13) for p in (omega, epsilon))
ledger.statement(
    "fig-3",
    "The threshold contact rate",
    rf"With the values of Table 2, $\mathcal R_0 = 1$ at $\omega = {printed_omega}$.",
    rf"Over all of Table 2's ranges the threshold lies between ${number(lowest)}$ and "
    f"${number(highest)}$. With the values of equation (13) it is ${number(contact_13)}$, as section "
    "4.3 says.",
    "wrong-number",
    evidence="certificate",
    stands=lowest <= sp.Rational(printed_omega) <= highest or rounds_to(contact_13, printed_omega),
    note=r"The fault may lie in the table or the caption, and not in the figure. With $\theta = 0.05$ "
    "in place of 5, the ranges of Table 2 would allow the printed number.",
    checks={r"$\mathcal R_0$ is monotone in $\rho$, $\tau$ and $\epsilon$": is_monotone},
    headline=r"The thresholds of Figures 3 and 4, $\omega = 0.3249$ and $\epsilon = 0.9626$, follow "
    "neither from Table 2, which their captions name, nor from equation (13).",
)

# %% tags=["hide-input"]
ledger.statement(
    "fig-4",
    "The threshold efficacy",
    rf"With the values of Table 2, the disease-free state takes over at $\epsilon = {printed_epsilon}$.",
    rf"Over all of Table 2's ranges $\mathcal R_0$ is at least ${number(least_R0)}$, so it never does. "
    f"With the values of equation (13) the threshold is ${number(efficacy_13)}$, as section 4.2 says.",
    "wrong-number",
    evidence="certificate",
    stands=least_R0 <= 1 or rounds_to(efficacy_13, printed_epsilon),
    note=r"This may be the same slip as in Figure 3. With $\theta = 0.05$ in place of 5, one setting "
    "within the ranges of Table 2 gives both printed numbers.",
    checks={r"$\mathcal R_0$ is monotone in $\rho$, $\tau$ and $\epsilon$": is_monotone},
)

# %% [markdown]
# Could the two numbers come from a mixture of values? We try every combination of the settings
# that the paper mentions for $\theta$, $\rho$, $\tau$, $\epsilon$ and $\omega$. The three thresholds of
# section 4 serve as a control.

# %% tags=["hide-input"]
mentioned = {
    theta: [5, 0.05],
    rho: [0.067, 0.1],
    tau: [0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.98],
    epsilon: [0, 0.7, 0.85, 0.88, 0.91, 0.93, 0.97, 1],
    omega: [0.4, 0.45, 0.55, 0.6, 0.6501, 0.7, 3],
}
unmentioned = {name: x for name, x in equation_13.items() if sp.Symbol(name) not in mentioned}
printed_thresholds = {tau: "0.2327", epsilon: "0.9415", omega: "0.5096"}


def search(parameter, printed):
    """How many combinations there are, and those whose threshold has the printed digits."""
    others = [p for p in mentioned if p != parameter]
    formula = sp.lambdify(others, at(threshold[parameter], unmentioned))
    tried = list(itertools.product(*(mentioned[p] for p in others)))
    found = [combination for combination in tried if rounds_to(formula(*combination), printed)]
    # Any match must be equation (13) itself.
    assert found in ([], [tuple(equation_13[p.name] for p in others)])
    return len(tried), len(found)


targets = [("Figure 3", omega, printed_omega), ("Figure 4", epsilon, printed_epsilon)]
targets += [(f"Section 4.{n}", *item) for n, item in enumerate(printed_thresholds.items(), 1)]
rows = [[*target, *search(*target[1:])] for target in targets]
assert [row[-1] for row in rows] == [0, 0, 1, 1, 1]
table(["Place", "Parameter", "Printed threshold", "Combinations", "Matches"], rows)

# %% [markdown]
# Each control is matched once, by equation (13). The other two are never matched. The slip in $a_2$
# is not the cause either, since $\mathcal R_0$ does not involve it. But if Table 2 was meant to have
# $\theta = 0.05$, its ranges do hold a setting that gives both numbers. With $\rho = 0.1$ it is:

# %% tags=["hide-input"]
smaller = equation_13 | {"rho": table_2_open["rho"][1]}
fitted_tau = at(threshold[tau], smaller, epsilon=printed_epsilon)
fitted_epsilon = at(threshold[epsilon], smaller, tau=fitted_tau, omega=printed_omega)
fitted = smaller | {"tau": fitted_tau, "epsilon": fitted_epsilon}
assert all(low <= fitted[name] <= high for name, (low, high) in table_2_open.items())
assert rounds_to(tbkit.centre_manifold(model, "ω", fitted).critical, printed_omega)
assert rounds_to(tbkit.centre_manifold(model, "ε", fitted).critical, printed_epsilon)
equations({tau: float(fitted_tau), epsilon: float(fitted_epsilon)})

# %% [markdown]
# Two free values fitted to two numbers are no evidence, and neither value is in the text. So we leave
# the origin of the printed thresholds open.
#
# ## Figures 5 to 10
#
# Section 4 starts from equation (13) and varies one parameter at a time. For each it gives a
# bifurcation diagram and four time courses. We locate each threshold on the diagram, from the
# eigenvalues, and compare it with the closed form and with the printed digits.

# %%
vary = partial(figures.Sweep, equation_13)
vaccination = vary("τ", (0.1, 0.35), [0.15, 0.2, 0.25, 0.3])
efficacy = vary("ε", (0.85, 1), [0.88, 0.91, 0.97, 1])
contact = vary("ω", (0.4, 0.7), [0.4, 0.45, 0.55, 0.6])
sweeps = {tau: vaccination, epsilon: efficacy, omega: contact}

# %% tags=["hide-input"]
assert all({*one.span, *one.levels} <= set(mentioned[p]) for p, one in sweeps.items())
ledger.table(
    *(
        ledger.number(
            f"sec-4.{n}",
            rf"The threshold $\hat{{{sweep.symbol}}}$",
            printed_thresholds[p],
            sweep.threshold,
            checks={
                r"$\mathcal R_0 = 1$ there": np.isclose(
                    sweep.threshold, float(at(threshold[p], equation_13)), rtol=1e-8, atol=0
                )
            },
        )
        for n, (p, sweep) in enumerate(sweeps.items(), 1)
    )
)

# %% [markdown]
# All three agree. The text gives no initial state for the time courses, so only their limits can be
# compared. We start each run at the endemic state of equation (13), as if the parameter had just
# been changed.
#
# ### The vaccination rate
#
# Faster vaccination lowers the endemic level until it meets zero.

# %% tags=["hide-input"]
DIAGRAM = "The paper gives the values of equation (13), and the range of ${}$."
RUNS = (
    "The paper gives the values of equation (13), and those of ${}$. The initial state and the "
    "span of time are ours."
)
plots.picture(
    vaccination.draw_diagrams(),
    alt="The endemic level falls to zero as the vaccination rate rises to 0.23. Against R0, it rises "
    "from zero at R0 = 1.",
    caption="**Figure 5.** " + DIAGRAM.format(vaccination.symbol),
)

# %% tags=["hide-input"]
plots.picture(
    vaccination.draw_runs(),
    alt="Four time courses of active cases. Those for the two lower vaccination rates level off, and "
    "the other two keep falling.",
    caption="**Figure 6.** " + RUNS.format(vaccination.symbol),
)

# %% [markdown]
# The approach takes thousands of time units, since $\mathcal R_0$ is near 1 and latency is long. On the
# logarithmic scale a run that dies out becomes a falling straight line.
#
# ### The efficacy
#
# A better vaccine acts in the same way, but at this vaccination rate it must be nearly perfect.

# %% tags=["hide-input"]
plots.picture(
    efficacy.draw_diagrams(),
    alt="The endemic level falls to zero as the efficacy rises to 0.94. Against R0, it rises from "
    "zero at R0 = 1.",
    caption="**Figure 7.** " + DIAGRAM.format(efficacy.symbol),
)

# %% tags=["hide-input"]
plots.picture(
    efficacy.draw_runs(),
    alt="Four time courses of active cases. Those for the two lower efficacies level off, and the "
    "other two keep falling.",
    caption="**Figure 8.** " + RUNS.format(efficacy.symbol),
)

# %% [markdown]
# ### The contact rate
#
# $\mathcal R_0$ is proportional to $\omega$, so here the two diagrams differ only in scale.

# %% tags=["hide-input"]
plots.picture(
    contact.draw_diagrams(),
    alt="The endemic level rises from zero as the contact rate passes 0.51, where R0 = 1.",
    caption="**Figure 9.** " + DIAGRAM.format(contact.symbol),
)

# %% tags=["hide-input"]
plots.picture(
    contact.draw_runs(),
    alt="Four time courses of active cases. Those for the two higher contact rates level off, and "
    "the other two keep falling.",
    caption="**Figure 10.** " + RUNS.format(contact.symbol),
)

# %% [markdown]
# Each diagram is forward, and each run ends where the paper says. The trends hold far beyond these
# values. The endemic level solves $\beta L/A = k_4$, with $L$ from equation (10), so it is enough to
# know the signs of the derivatives of $L/A$.

# %%
latent_per_case = endemic[L] / A
trends = {p: sign(latent_per_case.diff(p)) for p in (A, tau, epsilon, omega)}
table(["Derivative of $L/A$ by", *trends], [["Certified sign", *trends.values()]])


# %% [markdown]
# $L/A$ falls with $A$. So whatever lowers it, a higher $\tau$ or $\epsilon$ or a lower $\omega$,
# must lower the endemic level too.


# %% tags=["hide-input"]
def diagram_claim(figure, sweep, side):
    return ledger.statement(
        f"fig-{figure}",
        f"The diagram in ${sweep.symbol}$",
        rf"A forward bifurcation at $\mathcal R_0 = 1$, with a stable endemic state {side} the "
        "threshold.",
        f"The same, and no other bifurcation between ${sweep.span[0]}$ and ${sweep.span[1]}$.",
        evidence="numerical",
        stands=figures.is_forward(sweep.diagram, side),
    )


def runs_claim(figure, sweep, printed, persists):
    limits = sweep.limits()
    return ledger.statement(
        f"fig-{figure}",
        f"Time courses at ${sweep.symbol}$ = {', '.join(map(str, sweep.levels))}",
        printed,
        "$A$ tends to " + ", ".join(f"${number(limit)}$" for limit in limits) + ".",
        evidence="numerical",
        stands=[limit > 0 for limit in limits] == persists,
    )


ledger.table(
    diagram_claim(5, vaccination, "below"),
    runs_claim(
        6,
        vaccination,
        r"Faster vaccination reduces the active cases, and ends the disease above $\hat\tau$.",
        [True, True, False, False],
    ),
    diagram_claim(7, efficacy, "below"),
    runs_claim(
        8,
        efficacy,
        "The disease persists at the first two values, and dies out at the last two.",
        [True, True, False, False],
    ),
    diagram_claim(9, contact, "above"),
    runs_claim(
        10,
        contact,
        r"The disease dies out at the two values below $\hat\omega$, and persists above it.",
        [False, False, True, True],
    ),
    ledger.statement(
        "sec-5-trends",
        "What lowers the burden",
        r"More vaccination, a better vaccine and less contact lower $\mathcal R_0$ and the number of "
        "active cases.",
        r"True for all positive rates and $0 < \epsilon < 1$. We read section 4's direct and "
        "inverse proportionality as rising and falling.",
        evidence="certificate",
        stands=list(trends.values()) == [-1, -1, -1, 1]
        and [sign(in_full(R0).diff(p)) for p in (tau, epsilon, omega)] == [-1, -1, 1],
    ),
)

# %% [markdown]
# ## The efficacy that is needed
#
# The paper concludes that efficacy has to stay above 95% for the burden to be reduced effectively.
# It names no values. Read as elimination at equation (13), this is the threshold 0.9415 of
# section 4.2, rounded up. But that threshold belongs to $\tau = 0.1$, the slowest vaccination in
# Table 2. In general, elimination needs
#
# $$
# \epsilon \ge \frac1\psi\Big(1 - \frac1{\mathcal R_\Delta}\Big),
# \qquad \psi = \frac{\tau}{\mu+\rho+\tau} .
# $$

# %% tags=["hide-input"]
assert is_zero(threshold[epsilon] - in_full((1 - 1 / R_basic) / psi))
assert is_zero(in_full(psi) - tau / (mu + rho + tau))
required = 0.95
rates = np.linspace(*table_2_open["tau"], 200)
least_efficacy = sp.lambdify((tau, rho), at(threshold[epsilon], equation_13, tau=tau, rho=rho))
eliminating = [v for v in vaccination.settings if at(R0, v) < 1]
assert all(v["epsilon"] > least_efficacy(v["tau"], v["rho"]) for v in eliminating)
assert rounds_to(least_efficacy(rates[-1], equation_13["rho"]), "0.56")
assert least_efficacy(rates[0], table_2_open["rho"][1]) > 1
plots.picture(
    figures.draw_needed_efficacy(
        rates,
        {rf"$\rho = {waning}$": least_efficacy(rates, waning) for waning in table_2_open["rho"]},
        required,
        {
            "threshold of Figure 7": [(equation_13["tau"], efficacy.threshold)],
            "runs of Figure 6 that die out": [(v["tau"], v["epsilon"]) for v in eliminating],
        },
    ),
    alt="The efficacy needed for elimination falls steeply with the vaccination rate, from about "
    "0.94 to below 0.6. It is near the paper's 95% only at the slowest vaccination.",
    caption=r"The disease dies out above the curve. The values are those of equation (13), with "
    r"$\tau$ over its range in Table 2 and both of that table's waning rates. The marks belong to "
    "the blue curve.",
)

# %% [markdown]
# At the fastest vaccination in Table 2 the bar falls to 0.56. With the faster waning and the slowest
# vaccination, even a perfect vaccine falls short.

# %% tags=["hide-input"]
faster = eliminating[0]
ledger.statement(
    "sec-5-efficacy",
    "The efficacy that control requires",
    "To reduce the burden effectively, the vaccine's efficacy must stay above 95%.",
    rf"Right as the threshold for elimination at equation (13), ${number(efficacy.threshold)}$, rounded "
    rf"up. Not so in general: at $\epsilon = {faster['epsilon']}$ and $\tau = {faster['tau']}$, a "
    rf"setting of Figure 6, $\mathcal R_0 = {number(at(R0, faster))}$ and the disease dies out.",
    "undecidable",
    evidence="numerical",
    note="The sentence says neither at which values it is meant, nor what counts as effective. It "
    "sums up section 4, but follows a sentence on raising the vaccination rate.",
    checks={
        "95% is that threshold rounded up": np.ceil(100 * efficacy.threshold) / 100 == required,
        "a lower efficacy eliminates in Figure 6, in exact rationals": (
            faster["epsilon"] < required and at(R0, faster) < 1
        ),
    },
    headline="The 95% efficacy that the conclusion calls for belongs to one vaccination rate. At a "
    "faster rate that the paper itself simulates, 70% eliminates the disease.",
)

# %% [markdown]
# ## Explore
#
# Start from equation (13), and move $\tau$, $\epsilon$ or $\omega$ through its threshold. Then try
# to keep the disease alive at $\mathcal R_0 < 1$ by starting with many cases: it cannot be done.
#
# The explorer also switches between the printed and the corrected $a_2$. At equation (13) the
# printed one only misplaces the endemic level. Now choose the last preset, the counterexample to
# Theorem 5. The printed $a_2$ gives two endemic levels, yet the time course heads for neither.

# %% tags=["hide-input"]
tbkit.explore(
    model,
    equation_13,
    {"S": 1.5, "V": 1.5, "L": 0.3, "A": 0.02, "T": 0, "R": 0},
    ranges={
        "theta": (0.01, 10),
        "mu": (0.005, 0.055),
        "omega": (0.003, 3),
        "tau": (0, 1),
        "rho": (0, 0.2),
        "beta": (0.001, 0.021),
        "gamma": (0, 0.5),
        "phi": (0, 0.1),
        "delta": (0, 0.5),
        **dict.fromkeys("SV", (0.1, 400)),
        **dict.fromkeys("LA", (0.001, 100)),
        **dict.fromkeys("TR", (0, 10)),
        "until": (100, 10_000),
    },
    presets={
        "Equation (13)": equation_13,
        "Figure 3: Table 2, along ω": table_2 | {"until": 500},
        "Figure 4: Table 2, along ε": table_2 | {"along": "epsilon", "until": 500},
        "Figures 5, 6: τ = 0.15": {"tau": 0.15, "along": "tau"},
        "Figures 5, 6: τ = 0.3": {"tau": 0.3, "along": "tau"},
        "Figures 7, 8: ε = 0.88": {"epsilon": 0.88, "along": "epsilon"},
        "Figures 7, 8: ε = 0.97": {"epsilon": 0.97, "along": "epsilon"},
        "Figures 9, 10: ω = 0.4": {"omega": 0.4},
        "Figures 9, 10: ω = 0.6": {"omega": 0.6},
        "Two roots at R₀ < 1": table_2
        | {"tau": 0.98, "epsilon": 0.99, "omega": 0.036, "S": 25, "V": 300, "L": 20, "A": 1},
    },
    until=2000,
    along="omega",
    show="A",
    polynomials={"corrected a₂": derived_coefficients, "printed a₂": printed_coefficients},
)

# %% [markdown]
# ## Small slips
#
# None of these affects a result. We had two extractions of the paper's text, and list only what is
# in both.

# %% tags=["hide-input"]
displayed_for_V = theta + rho * V - omega * S * A - (mu + tau) * S
jacobian_errors = in_full(printed_jacobian) - jacobian
wrong_entries = [(i + 1, j + 1) for i, j in np.ndindex(6, 6) if not is_zero(jacobian_errors[i, j])]
eigenvalues = tbkit.eigenvalues(model, table_2, tbkit.disease_free_equilibrium(model, table_2))
lower, listed = (at(R0, equation_13, epsilon=e) for e in (efficacy.levels[0], 0.93))
ledger.table(
    ledger.formula(
        "sec-2-vaccinated",
        "The display for the vaccinated class",
        displayed_for_V,
        model.rhs["V"],
        "typo",
        note="It repeats the display for $S$. System (1) is right.",
        checks={"it is the rate of $S$": is_zero(displayed_for_V - model.rhs["S"])},
    ),
    ledger.statement(
        "sec-2-initial",
        "The initial conditions",
        r"$A \ge 0$ and $R \ge 0$",
        r"$A(0) \ge 0$ and $R(0) \ge 0$, as in Theorem 1.",
        "typo",
        evidence="argument",
    ),
    ledger.formula(
        "eq-6",
        "Row 6, column 5 of the Jacobian",
        printed_jacobian[5, 4],
        jacobian[5, 4],
        "typo",
        note="The eigenvalues are unchanged.",
        checks={
            "no other entry differs": wrong_entries == [(6, 5)],
            r"only $\phi$ is missing": is_zero(jacobian_errors[5, 4] + phi),
            "the characteristic polynomial is the same": is_zero(
                tbkit.characteristic_polynomial(printed_jacobian).as_expr()
                - tbkit.characteristic_polynomial(
                    printed_jacobian + sp.SparseMatrix(6, 6, {(5, 4): jacobian[5, 4]})
                ).as_expr()
            ),
        },
    ),
    ledger.statement(
        "eq-8-equality",
        r"When $\mathcal R_0 = \mathcal R_\Delta$",
        r"Only if $\epsilon = \tau = \rho = 0$, that is $\psi = 0$.",
        r"Whenever $\epsilon = 0$ or $\tau = 0$. The paper's next sentence uses the right condition for "
        r"a reduction, $\epsilon > 0$ and $\tau > 0$.",
        "typo",
        evidence="counterexample",
        stands=at(R0 - R_basic, equation_13, epsilon=0) != 0,
        checks={
            r"$\psi > 0$ in equation (13) with $\epsilon = 0$": at(psi, equation_13, epsilon=0) > 0,
            r"the gap is a positive multiple of $\epsilon\tau$": is_zero(
                in_full(R_basic - R0 - R_basic * epsilon * tau / (k2 + tau))
            ),
        },
    ),
    ledger.statement(
        "sec-3.3-goal",
        "The goal of control",
        r"To attain $\mathcal R_0$.",
        r"To attain $\mathcal R_0 < 1$.",
        "typo",
        evidence="argument",
    ),
    ledger.statement(
        "sec-3.4-substitution",
        "How the quadratic is reached",
        "$L^{**}$ is put into the third equation of (1).",
        "The fourth. Equation (10) satisfies the third for every $A$.",
        "typo",
        evidence="identity",
        stands=not is_zero(residuals["L"]),
        checks={
            "the fourth gives the quadratic": is_zero(
                residuals["A"] + in_full(A * by_hand / (k3 * D))
            )
        },
    ),
    ledger.statement(
        "sec-3.4-reference",
        r"The diagram in $\omega$",
        "It is once called Figure 4.",
        "Figure 3.",
        "typo",
        evidence="argument",
    ),
    ledger.statement(
        "fig-3-fold",
        "The name of the bifurcation",
        "A fold, at which the disease-free state hands its stability to the endemic one.",
        "That exchange is a transcritical bifurcation, which section 4 rightly calls forward. At a "
        "fold two equilibria vanish together.",
        "typo",
        evidence="numerical",
        stands=any(point.kind == "fold" for d in by_contact.values() for point in d.points),
    ),
    ledger.statement(
        "sec-4.2-inequality",
        "The endemic side",
        r"$\epsilon < \hat\epsilon$, or $\mathcal R_0 < 1$.",
        rf"$\mathcal R_0 > 1$ there: it is ${number(lower)}$ at $\epsilon = {efficacy.levels[0]}$.",
        "typo",
        evidence="numerical",
        stands=lower < 1,
    ),
    ledger.statement(
        "sec-4.2-values",
        "The efficacies of Figure 8",
        "The list ends with $0.97$ and $0.93$.",
        "The caption and the next lines have $1$ for the last. At $0.93$ the disease would persist, "
        rf"with $\mathcal R_0 = {number(listed)}$.",
        "typo",
        evidence="numerical",
        stands=listed < 1,
    ),
    ledger.statement(
        "sec-5-stability",
        "The disease-free state",
        r"Stable if $\mathcal R_0 < 1$, and stable otherwise.",
        r"Unstable if $\mathcal R_0 > 1$, as Theorem 3 says.",
        "typo",
        evidence="numerical",
        stands=eigenvalues.real.max() < 0,
        checks={r"$\mathcal R_0 > 1$ at the values tried": at(R0, table_2) > 1},
    ),
    ledger.statement(
        "data-statement",
        "Where the parameter values are",
        "Table 1.",
        "Table 2.",
        "typo",
        evidence="argument",
        location="Data availability",
    ),
    collapsed="Small slips",
)

# %% tags=["hide-input"]
ledger.scorecard()
