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
# # Saputra et al.: a leaky vaccine and fast progression
#
# H. L. Saputra, I. Darti and A. Suryanto (2023). [Analysis of SVEIL model of tuberculosis disease
# spread with imperfect vaccination](https://doi.org/10.31764/jtam.v7i1.11033). *JTAM* 7(1).
#
# The paper argues that one number, $R_v$, decides local stability. Below 1 the disease-free
# state is stable. Above 1 a single endemic state exists and is stable, and the bifurcation between
# the two is forward.
#
# **All of that is true.** The equilibria, $R_v$, the cubic of Lemma 3 and the threshold $\beta^*$
# are right as printed. No slip that we found changes the stability of an equilibrium.
#
# | Where | What needs mending | Use instead |
# |---|---|---|
# | Lemma 3 | The proof and the conclusion add a side condition. | $R_v < 1$ is enough. |
# | Lemma 4 | The formulas for $k_2$, $a$ and $b$ are off, though their signs are right. | The [formulas derived here](#lemma-4-the-bifurcation-is-forward). |
# | Simulations | The values of $l_1$, $\Delta_2$, $k_2$, $a$ and $b$ are off. | The [recomputed values](#five-quantities-that-do-not-reproduce). |
# | Simulations | The eigenvalues listed for the endemic state include zero. | It has no zero eigenvalue. The list belongs to the disease-free state at $\beta^*$. |
# | After Figure 4 | One remark has more vaccination raise $R_v$. | It lowers $R_v$, as the paper concludes. |
#
# The techniques are explained in the [methods chapter](methods.ipynb).

# %% tags=["hide-input"]
import numpy as np
import sympy as sp
from support import saputra as support
from support.notation import Notation

import tbkit
from tbkit import is_zero, plots
from tbkit.display import equations, inline, table
from tbkit.ledger import rounds_to
from tbkit.papers.saputra import initial, model, scenario_1, scenario_2, scenario_3

plots.use_style()
ledger = tbkit.Ledger("saputra")
slips = []  # minor claims, shown together at the end
scenarios = [scenario_1, scenario_2, scenario_3]

S, V, E, I, L = states = model.state_symbols
Lambda, alpha, beta, gamma, delta, theta = model.symbols("Λ α β γ δ θ")
mu, xi, sigma, k, p, q, r = model.symbols("μ ξ σ k p q r")
rates = sp.Matrix(list(model.rhs.values()))
lam = sp.Symbol("lambda")
notation = Notation(model)
short, read, full = notation.short, notation.read, notation.full
define, same = notation.define, notation.same


def sign(formula):
    """1 or -1 if that sign is certified for all admissible values."""
    return tbkit.sign_certificate(full(formula), model.fractions).sign


def value(formula, values):
    return float(model.substitute(full(formula), values))


# %% [markdown]
# ## The model
#
# Susceptible people $S$ are vaccinated at the rate $\xi$. The vaccine wanes, and it leaks: the
# vaccinated $V$ are infected at $\beta_1 = \alpha\beta$ in place of $\beta$. A share $p$ of the
# infections in $S$ go straight to active disease, $I$. All others enter the high-risk latent class
# $E$. Treatment leads to a low-risk latent class $L$, from which people can relapse.

# %%
model

# %% [markdown]
# The paper's Figure 2 is the diagram of these flows. Notice that nobody in $E$ or $L$ is infected
# a second time. That is the main difference from the model of [Sulayman et al.](sulayman.ipynb)

# %% tags=["hide-input"]
plots.picture(
    plots.flow_diagram(
        model, {"S": (0, 1.2), "V": (0, 0), "E": (1.5, 0), "I": (1.5, 1.2), "L": (2.8, 0.0)}
    ),
    alt="Five compartments. S and V exchange people. Infection leads from S to E and I, and from "
    "V to E. E, I and L are joined by progression, treatment and relapse.",
    caption="**Figure 2, redrawn** from the equations. Orange marks infected states and new "
    "infections.",
)

# %% [markdown]
# The simulations use three sets of values from Table 1, which we call scenarios 1 to 3. They
# differ only in $\beta$ and $\xi$.

# %% tags=["hide-input"]
model.parameter_table({f"Scenario {n}": values for n, values in enumerate(scenarios, 1)})

# %% [markdown]
# We first check that the model and the values used here are the paper's.

# %% tags=["hide-input"]
beta1 = define("beta1", "α β")
system = [
    "Λ + θ V - p β S I - (1 - p) β S I - ξ S - μ S",
    "ξ S - θ V - β1 V I - μ V",
    "(1 - p) β S I + β1 V I + q r I + σ L - k E - μ E - γ E",
    "p β S I + k E - q r I - (1 - q) r I - μ I - δ I",
    "γ E + (1 - q) r I - σ L - μ L",
]
described = {
    (None, "S"): "Λ", ("S", "V"): "ξ S", ("V", "S"): "θ V", ("V", "E"): "β1 V I",
    ("S", "E"): "(1 - p) β S I", ("S", "I"): "p β S I", ("E", "I"): "k E", ("E", "L"): "γ E",
    ("I", "E"): "q r I", ("I", "L"): "(1 - q) r I", ("L", "E"): "σ L", ("I", None): "(μ + δ) I",
    **{(name, None): f"μ {name}" for name in "SVEL"},
}  # fmt: skip
flows = {(flow.source, flow.target): flow.rate for flow in model.flows}
table_1 = {
    "Λ": [5] * 3, "θ": [0.067] * 3, "p": [0.1] * 3, "α": [0.2] * 3, "1 - q": [0.832] * 3,
    "r": [0.546] * 3, "γ": [0.153] * 3, "k": [0.02] * 3, "σ": [0.0013] * 3, "μ": [0.15] * 3,
    "δ": [0.17] * 3, "ξ": [0.98, 0.98, 0.3], "β": [0.3, 1.05, 1.05], "β1": [0.06, 0.21, 0.21],
}  # fmt: skip
ledger.table(
    ledger.statement(
        "eq-1",
        "The model",
        "Five equations for $S$, $V$, $E$, $I$ and $L$.",
        r"They are the system analysed in this book, with $\beta_1 = \alpha\beta$.",
        evidence="identity",
        stands=all(same(text, rate) for text, rate in zip(system, rates, strict=True)),
    ),
    ledger.statement(
        "fig-2",
        "The compartment diagram",
        "The flows that section B and Table 1 describe.",
        "They are exactly the flows of system (1). We have not seen the drawing.",
        evidence="identity",
        stands=flows.keys() == described.keys()
        and all(same(described[link], rate) for link, rate in flows.items()),
    ),
    ledger.statement(
        "table-1",
        "Parameters and initial state",
        r"$\beta_1 = 0.06$ or $0.21$, and a start at $(21, 1, 0.2, 0.1, 8)$ million.",
        r"The values of $\beta_1$ are $\alpha\beta$, and the start has $N < \Lambda/\mu$.",
        evidence="numerical",
        stands=all([value(name, s) for s in scenarios] == row for name, row in table_1.items())
        and [initial[name] for name in "SVEIL"] == [21, 1, 0.2, 0.1, 8]
        and sum(initial.values()) < value("Λ/μ", scenario_1),
        note=r"$\alpha$ is called a reduction in risk. It is the risk that remains.",
    ),
)

# %% [markdown]
# ## Lemmas 1 and 2: solutions stay non-negative and bounded
#
# For Lemma 1 the paper checks the rate of $S$ where $S = 0$, and says that the other states are
# analogous. Here are all five faces.

# %%
faces = tbkit.positivity(model)
faces

# %% [markdown]
# Each rate is non-negative on its face, provided that the other states are. By the argument of the
# [methods chapter](methods.ipynb), no solution leaves the orthant.

# %% tags=["hide-input"]
ledger.statement(
    "lemma-1",
    "Non-negative solutions",
    "A solution that starts non-negative stays so.",
    r"True for $t \ge 0$. On each face of the orthant the flow does not point outward.",
    evidence="certificate",
    stands=faces.holds,
    note=r"The printed step for $S$ uses $V \ge 0$. As usual, it is to be read at the first time "
    "that any state would turn negative.",
    checks={"the printed rate on $S = 0$ is right": same("Λ + θ V", model.rhs["S"].subs(S, 0))},
)

# %% [markdown]
# For Lemma 2, adding the equations gives the paper's equation (2).

# %%
total = tbkit.boundedness(model)
total

# %% [markdown]
# The paper concludes that $N \le \Lambda/\mu + N(0)e^{-\mu t}$. That is true, and bounds every
# solution. Invariance comes from (2) itself, by which $N$ cannot rise where $N = \Lambda/\mu$.

# %% tags=["hide-input"]
t, N0 = sp.symbols("t N_0")
sharp = Lambda / mu + (N0 - Lambda / mu) * sp.exp(-mu * t)
ledger.table(
    ledger.statement(
        "eq-2",
        "The total population",
        r"$N' = \Lambda - \mu N - \delta I$",
        "The sum of the five equations is the same.",
        evidence="identity",
        stands=same("Λ - μ (S + V + E + I + L) - δ I", total.derivative),
    ),
    ledger.statement(
        "lemma-2",
        "The feasible region",
        r"The region $N \le \Lambda/\mu$ is invariant, and solutions are bounded.",
        r"Both follow from (2), which gives $N \le \Lambda/\mu + (N(0) - \Lambda/\mu)e^{-\mu t}$.",
        evidence="certificate",
        stands=total.holds and same(total.bound, "Λ/μ"),
        note=r"The printed bound has $N(0)$ for $N(0) - \Lambda/\mu$. It is true, but looser than invariance needs.",
        checks={
            r"the sharp bound solves $N' = \Lambda - \mu N$ from $N(0)$": tbkit.is_zero(
                [sp.expand(sharp.diff(t) - Lambda + mu * sharp), sharp.subs(t, 0) - N0]
            )
        },
    ),
)

# %% [markdown]
# ## Equilibria and the reproduction number
#
# With no infection, vaccination and waning share the population $\Lambda/\mu$ between $S$ and $V$.

# %%
free = tbkit.disease_free_equilibrium(model)
equations({"S^0": free["S"], "V^0": free["V"]})

# %% [markdown]
# The next-generation method gives the paper's $R_v$. To keep formulas short we use its $C_1$, which
# is the determinant of the transition matrix, its $G_3$, and $D$ of our own.

# %% tags=["hide-input"]
abbreviations = {
    "D": "ξ + μ + θ",
    "C1": "[(μ + δ)(μ + σ) + (1 - q) μ r] k + μ (r + δ + μ)(γ + μ + σ)",
    "G3": "(μ + σ)(μ + θ + ξ α) k + μ p (μ + θ)(γ + μ + σ)",
}
D, C1, G3 = (define(name, text) for name, text in abbreviations.items())
R_v = define("R_v", tbkit.reproduction_number(model))
compact_R_v = read("β Λ G3 / (μ D C1)")
assert same(R_v, compact_R_v) and same(C1, tbkit.next_generation(model).V.det(method="berkowitz"))
equations({R_v: compact_R_v} | {symbol: full(symbol) for symbol in (C1, G3, D)})

# %% [markdown]
# The first term of $G_3$ counts every infection as if it passed through latency. The second is what
# fast progression adds, and only $S$ has that route.
#
# At an endemic state, four of the equations give $S$, $V$, $E$ and $L$ in terms of $I$. The fifth
# leaves the quadratic (6), $m_0I^2 + m_1I + m_2 = 0$. We derive it and compare it with the forms
# that show its signs.

# %%
m0, m1, m2 = tbkit.endemic_polynomial(model, "I").all_coeffs()
signed = {
    "m_0": read("β β1 C1"),
    r"(\mu+\theta)\,m_1": read(
        "(1 - R_v) μ D β1 C1 + Λ k ξ β1^2 (μ + σ) + C1 [(μ + θ)^2 β + β1 θ ξ]"
    ),
    "m_2": read("(1 - R_v) μ D C1"),
}
assert all(map(same, signed.values(), [m0, (mu + theta) * m1, m2]))
equations(signed)

# %% [markdown]
# For $R_v \le 1$ no coefficient is negative and $m_1 > 0$, so there is no positive root. For
# $R_v > 1$ the constant term is negative, so there is exactly one. This is the paper's argument,
# and it is sound. Two small misprints in its coefficients are listed [at the end](#small-slips).

# %% tags=["hide-input"]
define("P", "(β I + μ)(β1 I + θ + μ) + ξ (β1 I + μ)")
define("H", "(k + μ)(σ + μ) + γ μ")
endemic = {
    S: full("Λ (β1 I + θ + μ) / P"),
    V: full("Λ ξ / P"),
    E: full(
        "[(1 - p) β Λ I (β1 I + θ + μ)(σ + μ) + β1 I Λ ξ (σ + μ)] / (P H) + q r μ I / H + σ r I / H"
    ),
    L: full(
        "[γ (1 - p) β Λ I (β1 I + θ + μ) + γ β1 I Λ ξ] / (P H) + γ q r μ I / (H (σ + μ))"
        " + γ σ r I / (H (σ + μ)) + (1 - q) r I / (σ + μ)"
    ),
}
new = sp.Matrix([0, 0, full("(1 - p) β S I + β1 V I"), full("p β S I"), 0])
moved = [
    "-Λ - θ V + p β S I + (1 - p) β S I + ξ S + μ S",
    "θ V + β1 V I - ξ S + μ V",
    "-q r I - σ L + (k + μ + γ) E",
    "-k E + q r I + (1 - q) r I + μ I + δ I",
    "-γ I - (1 - q) r I + σ L + μ L",
]
mismatch = new - sp.Matrix(list(map(full, moved))) - rates
beta_star = full("μ D C1 / (Λ G3)")
squared_m1 = "[(1 - R_v) μ D β1 C1 + Λ k ξ β1^2 (μ + σ)^2 + C1 ((μ + θ)^2 β + β1 θ ξ)] / (μ + θ)"
bracketed_m2 = "[-(μ + σ)(β μ + β θ + ξ β1) k + β μ p (θ + μ)(γ + μ + σ)] Λ + μ D C1"
slips += [
    ledger.statement(
        "eq-4",
        r"The splitting $\mathcal F - \mathcal V$",
        r"The last row of $\mathcal V$ starts with $-\gamma I$.",
        r"It should be $-\gamma E$, which $R_v$ uses. All else is right.",
        "typo",
        evidence="identity",
        stands=is_zero(mismatch),
        checks={
            "that is the only difference": same(mismatch, sp.Matrix([0] * 4 + [gamma * (I - E)]))
        },
        extraction=True,
    ),
    ledger.statement(
        "eq-6-m1",
        "The second form of $m_1$",
        r"$\Lambda k\xi\beta_1^2(\mu+\sigma)^2$",
        r"$\Lambda k\xi\beta_1^2(\mu+\sigma)$. The sign argument is unharmed.",
        "typo",
        evidence="identity",
        stands=same(squared_m1, m1),
        checks={
            "that is the only difference": same(
                full(squared_m1) - m1, "Λ k ξ β1^2 [(μ + σ)^2 - (μ + σ)] / (μ + θ)"
            )
        },
        extraction=True,
    ),
    ledger.statement(
        "eq-6-m2",
        "The first form of $m_2$",
        r"$[-(\dots)k + \beta\mu p(\dots)]\Lambda$",
        r"$-[(\dots)k + \beta\mu p(\dots)]\Lambda$. The second form, which is used, is right.",
        "typo",
        evidence="identity",
        stands=same(bracketed_m2, m2),
        checks={
            "that is the only difference": same(
                full(bracketed_m2) - m2, "2 Λ β μ p (θ + μ)(γ + μ + σ)"
            )
        },
        extraction=True,
    ),
]
ledger.table(
    ledger.statement(
        "eq-3",
        "The equilibria",
        "$S^0$ and $V^0$; and $S^*$, $V^*$, $E^*$ and $L^*$ in terms of $I^*$.",
        "Each satisfies its steady-state equation exactly.",
        evidence="identity",
        stands=same("Λ (μ + θ) / (μ D)", free["S"])
        and same("Λ ξ / (μ D)", free["V"])
        and is_zero([model.rhs[name].xreplace(endemic) for name in "SVEL"]),
    ),
    ledger.statement(
        "eq-5",
        "The reproduction number",
        "The formula for $R_v$, with $C_1$.",
        "The next-generation matrix gives the same.",
        evidence="identity",
        stands=same(
            "Λ ((μ + σ)(β μ + β θ + ξ β1) k + β μ p (θ + μ)(γ + μ + σ)) / (μ (ξ + μ + θ) C1)", R_v
        ),
    ),
    ledger.statement(
        "eq-6",
        "The endemic quadratic",
        "$m_0$, the first form of $m_1$ and the second form of $m_2$.",
        "Elimination gives the same.",
        evidence="identity",
        stands=same("β β1 C1", m0)
        and same("-[β β1 (μ + σ) k + β β1 μ p (γ + μ + σ)] Λ + [β (θ + μ) + β1 (ξ + μ)] C1", m1)
        and same("(1 - R_v) μ (ξ + μ + θ) C1", m2),
    ),
    ledger.statement(
        "eq-6-roots",
        "The number of endemic states",
        r"None for $R_v \le 1$, and one for $R_v > 1$.",
        r"$m_0 > 0$, $m_2$ has the sign of $1 - R_v$, and $m_1 > 0$ for $R_v \le 1$.",
        evidence="certificate",
        stands=sign("β β1 C1") == sign("μ D C1") == 1
        and sign((mu + theta) * m1 - full("(1 - R_v) μ D β1 C1")) == 1,
        note=r"Of the printed $\pm$, the positive root takes the plus.",
    ),
)

# %% [markdown]
# ## Lemma 3: the disease-free state is stable below the threshold
#
# At the disease-free state the Jacobian is block triangular. The block for $S$ and $V$ has the
# eigenvalues $-\mu$ and $-D$. The infected block gives a cubic,
# $\lambda^3 + l_1\lambda^2 + l_2\lambda + l_3$.

# %%
jacobian = model.substitute(model.jacobian, free)
_, l1, l2, l3 = tbkit.characteristic_polynomial(jacobian[2:, 2:]).all_coeffs()
Delta2 = l1 * l2 - l3

# %% [markdown]
# With $C_2 = \beta S^0$ and $C_3 = \beta_1V^0$, the outer coefficients are short. The paper's long
# formulas for all three are right.

# %% tags=["hide-input"]
C2, C3 = define("C2", "β Λ (μ + θ) / (μ D)"), define("C3", "β1 Λ ξ / (μ D)")
define(
    "G1",
    "(C2 + C3)(μ + σ) k^2 + [(μ + σ)(3 μ + r + γ + δ + σ) C3 + C2 [μ p q r + γ μ p + γ μ + γ σ"
    " + δ μ (1 - p) + δ σ (1 - p) + 3 μ^2 + μ r (1 - p) + 4 μ σ + r σ + σ^2]] k"
    " + μ p C2 (γ + μ + σ)(γ + 2 μ + σ)",
)
define(
    "G2",
    "k [(μ + σ)(μ + δ)((1 - p) C2 + C3) + (μ p q + μ (1 - p) + σ) r C2 + (μ + σ) r C3]",
)
zeta = define("zeta", "r + μ + δ - C2 p")
margin = define("margin", "2 μ + δ + σ + r (1 - q) - (C2 + C3)")
printed_jacobian = [
    ["-ξ - μ", "θ", "0", "-C2", "0"],
    ["ξ", "-μ - θ", "0", "-C3", "0"],
    ["0", "0", "-(k + μ + γ)", "(1 - p) C2 + C3 + q r", "σ"],
    ["0", "0", "k", "-(r + μ + δ) + p C2", "0"],
    ["0", "0", "γ", "(1 - q) r", "-μ - σ"],
]
printed_cubic = [
    "[(1 - R_v) p C2 C1 + G1] / [(C2 + C3)(μ + σ) k + μ p (γ + μ + σ) C2]",
    "(δ + μ + r - p C2)(k + 2 μ + γ + σ) + γ μ + (k + μ)(μ + σ) - k [(1 - p) C2 + C3 + q r]",
    "(1 - R_v) C1",
]
printed_Delta2 = (
    "k^2 margin + k [ζ (2 μ + γ + σ) + γ μ + σ (2 μ + σ + r (1 - q)) + μ (2 μ + σ)"
    " + (μ + γ + ζ) margin] + (2 μ + γ + σ)(ζ + μ)(ζ + μ + γ + σ)"
)
trace_l1 = read("k + 3 μ + γ + σ + r + δ - p C2")
assert same(trace_l1, l1)
equations({"l_1": trace_l1, "l_3": read(printed_cubic[2])})

# %% tags=["hide-input"]
second_zeta = "[(1 - R_v) C2 p C1 + G2] / [({0} + {1})(μ + σ) k + μ p (γ + μ + σ) {0}]"
slips.append(
    ledger.statement(
        "lemma-3-zeta",
        r"The second form of $\zeta$",
        "The denominator has $C_1 + C_2$ and $C_1$.",
        "It should have $C_2 + C_3$ and $C_2$, as in $l_1$.",
        "typo",
        evidence="identity",
        stands=same(second_zeta.format("C1", "C2"), zeta),
        checks={"the mended form is right": same(second_zeta.format("C2", "C3"), zeta)},
        extraction=True,
    )
)
ledger.table(
    ledger.statement(
        "eq-7",
        "The characteristic equation",
        r"$J(P^0)$, and the factors $\lambda + \mu$ and $\lambda + \xi + \mu + \theta$.",
        "The derivation gives the same.",
        evidence="identity",
        stands=same(sp.Matrix([list(map(read, row)) for row in printed_jacobian]), jacobian)
        and same((lam * sp.eye(2) - jacobian[:2, :2]).det(), (lam + mu) * (lam + D)),
    ),
    ledger.statement(
        "eq-8",
        "The cubic",
        r"$l_1$, $l_2$ and $l_3$, and the expansion of $\Delta_2 = l_1l_2 - l_3$.",
        "The derivation gives the same.",
        evidence="identity",
        stands=all(map(same, [*printed_cubic, printed_Delta2], [l1, l2, l3, Delta2])),
    ),
)

# %% [markdown]
# Stability needs $l_1$, $l_3$ and $\Delta_2$ to be positive. To sign $\Delta_2$ the proof assumes
#
# $$2\mu + \delta + \sigma + r(1-q) > C_2 + C_3,$$
#
# and the paper's conclusion repeats this condition, though the lemma does not have it.
# We test it on scenario 1, the paper's own example of a stable disease-free state.

# %% tags=["hide-input"]
left, right = value(margin + C2 + C3, scenario_1), value(C2 + C3, scenario_1)
reach = value(R_v, scenario_1) * left / right  # R_v and C2 + C3 are both proportional to β
table(
    ["Left side", "Right side", "$R_v$", "The condition holds only for $R_v$ below"],
    [[left, right, value(R_v, scenario_1), reach]],
)

# %% [markdown]
# So the printed proof does not cover that example, which the paper settles numerically instead.
# The condition is not needed. Each $l_i$
# is linear in $\beta$, and so in $R_v$. It runs from a value $n_i$ at $R_v = 0$ to a value $k_i$ at
# $R_v = 1$, which is where $\beta = \beta^*$. We sign a few quantities at those two ends, with
# $c = k + 2\mu + \gamma + \sigma$.

# %%
n1, n2 = (coefficient.subs(beta, 0) for coefficient in (l1, l2))
k1, k2 = (coefficient.subs(beta, beta_star) for coefficient in (l1, l2))
c = k + 2 * mu + gamma + sigma
signs = [sign(formula) for formula in (n1 - c, k1 - c, k2, c * n2 - C1)]
names = ["$n_1 - c$", "$k_1 - c$", "$k_2$", "$cn_2 - C_1$"]
table(["Quantity", *names], [["Certified sign", *signs]])

# %% [markdown]
# All are positive. So for $R_v < 1$ we have $l_1 > c$ and $l_2 > (1 - R_v)\,n_2$, and therefore
#
# $$\Delta_2 > (1 - R_v)(cn_2 - C_1) > 0.$$
#
# There is also a shorter proof. The infected block $A$ is irreducible and has no negative entry off
# its diagonal, so its leading eigenvalue is real, with a positive eigenvector $z$. Let $v$ be
# the three positive entries of the left vector in Lemma 4. Then $vA = (0,\ (R_v-1)C_1/(k\sigma),\ 0)$, and
# multiplying by $z$ shows that the eigenvalue has the sign of $R_v - 1$.

# %% tags=["hide-input"]
v = sp.Matrix([[0, 0, read("(μ + σ)/σ"), read("(k μ + k σ + μ^2 + μ γ + μ σ)/(k σ)"), 1]])
ledger.statement(
    "lemma-3",
    "Local stability of the disease-free state",
    r"It is stable if $R_v < 1$. The proof and the conclusion also require "
    r"$2\mu + \delta + \sigma + r(1-q) > C_2 + C_3$.",
    "The lemma is true as stated. All Routh–Hurwitz conditions hold whenever $R_v < 1$, with no "
    "side condition.",
    "proof-gap",
    evidence="certificate",
    stands=set(signs) == {sign(C1)} == {1},
    checks={
        "the coefficients are linear in $R_v$": is_zero([l1.diff(beta, 2), l2.diff(beta, 2)])
        and same(R_v, beta / beta_star),
        "the side condition fails in the paper's stable example": left < right,
        "a positive row vector gives a second proof": same(
            v * jacobian, sp.Matrix([[0, 0, 0, read("(R_v - 1) C1 / (k σ)"), 0]])
        ),
    },
    headline="The disease-free state is stable whenever $R_v < 1$. The side condition in the "
    "conclusion is not needed, and would exclude the paper's stable example.",
)

# %% [markdown]
# ## Lemma 4: the bifurcation is forward
#
# At $\beta^* = \mu DC_1/(\Lambda G_3)$ the coefficient $l_3$ vanishes. The cubic becomes
# $\lambda(\lambda^2 + k_1\lambda + k_2)$, so $k_1$ and $k_2$ are just $l_1$ and $l_2$ at $\beta^*$.
# We have just seen that both are positive, so the zero eigenvalue is simple and the others are
# stable. The printed $k_1$ is right. In the printed $k_2$ the sign of $p$ is wrong in three places.

# %% tags=["hide-input"]
printed_beta_star = (
    "μ (μ + θ + ξ)((δ μ + δ σ + μ^2 + μ r (1 - q) + μ σ) k + μ (δ + μ + r)(γ + μ + σ))"
    " / (Λ ((μ + σ)(μ + θ + ξ α) k + μ p (μ + θ)(γ + μ + σ)))"
)
printed_k1 = (
    "[(μ + σ)(μ + θ + ξ α) k^2 + ((μ + θ)(μ r q + μ γ) p + α ξ (μ + σ)(3 μ + δ + r + γ + σ)"
    " + (μ + θ)(σ r + (μ + σ)(3 μ + γ + σ)) + (1 - p)(μ + θ)((μ + σ) δ + μ r)) k"
    " + μ p (γ + σ + 2 μ)(μ + θ)(γ + μ + σ)] / G3"
)
printed_k2 = (
    "[(σ (1 - q)(μ + θ + ξ α) r + (μ + σ)^2 (μ + θ + ξ α)) k^2"
    " + (((δ + 2 μ + r)(σ^2 + (2 μ + γ) σ + μ^2) + μ^2 γ) α ξ"
    " + (μ + θ)(δ p + δ + 2 μ + r)(σ^2 + (2 μ + γ) σ) + μ^2 (μ + θ)(p q r + δ p + δ + 2 μ)"
    " + μ^2 (r + γ)(1 - p)(μ + θ)) k + μ^2 p (γ + σ + μ)^2 (μ + θ)] / G3"
)
mended_k2 = printed_k2.replace("δ p", "(-δ p)").replace("(r + γ)(1 - p)", "(r (1 - p) + γ (1 + p))")
spiral = {"α": 0.5, "p": 0.1, "q": 0.1, "k": 2, "r": 2, "σ": 4}
spiral_text = ", ".join(f"${sp.latex(model.formula(name))} = {x}$" for name, x in spiral.items())
spiral |= dict.fromkeys("Λμδθξγ", 1)
discriminant = model.substitute(k1**2 - 4 * k2, spiral)
slips += [
    ledger.statement(
        "eq-9-real",
        "The last two eigenvalues",
        r"$k_1, k_2 > 0$ makes $\lambda_4$ and $\lambda_5$ real and negative.",
        rf"They can be complex. With {spiral_text}, $\beta = \beta^*$ and the other rates 1, $k_1^2 - 4k_2$ is {inline(discriminant)}.",
        "typo",
        evidence="counterexample",
        stands=discriminant >= 0,
        note="Read “with negative real parts”, which is all that the proof uses. At Table 1 they are real.",
        checks={"they are real at Table 1": all(value(k1**2 - 4 * k2, s) > 0 for s in scenarios)},
    ),
    ledger.statement(
        "eq-9-reference",
        "A cross-reference",
        "The characteristic equation is cited as (6).",
        "It is (7).",
        "typo",
        evidence="argument",
    ),
]
ledger.table(
    ledger.statement(
        "eq-9",
        "The threshold",
        r"$\beta^*$, the zero eigenvalue and $k_1$.",
        "The derivation gives the same.",
        evidence="identity",
        stands=same(printed_beta_star, beta_star)
        and same(printed_k1, k1)
        and is_zero(l3.subs(beta, beta_star)),
    ),
    ledger.statement(
        "eq-9-k2",
        "The coefficient $k_2$",
        r"It has $+\delta p$ twice, and $\mu^2(r+\gamma)(1-p)$.",
        r"It should have $-\delta p$ twice, and $\mu^2[r(1-p) + \gamma(1+p)]$. It is still positive.",
        "wrong-formula",
        evidence="identity",
        stands=same(printed_k2, k2),
        checks={"the mended formula is right": same(mended_k2, k2)},
    ),
)

# %% [markdown]
# Next come the null vectors. We take the paper's, with one letter mended in $w_2$, and scale them
# so that $v_5 = w_5 = 1$. Its $G_4$ and $G_5$ are sums of positive terms, and $T$ and $U$ are our
# abbreviations.

# %% tags=["hide-input"]
G4_text = (
    "(μ + θ) μ p r (1 - q) + (k r (1 - q) + r γ)(α ξ + μ + θ) + (1 - p)(μ + θ)(δ γ + μ γ)"
    " + α ξ (δ γ + μ γ)"
)
G4 = define("G4", G4_text)
G5 = define(
    "G5",
    "ξ (μ + σ)(μ + r + δ) α + (μ + θ)(μ p q + μ (1 - p) + σ) r + (μ + θ)(1 - p)(μ + σ)(μ + δ)",
)
T, U = define("T", "α θ ξ + μ^2 + 2 μ θ + θ^2"), define("U", "α μ + α ξ + μ + θ")
printed_w = ["-C1 T/(G4 μ D)", "-ξ C1 (α θ + α ξ + μ + θ)/(G4 μ D)", "G5/G4", "G3/G4", "1"]
printed_w = sp.Matrix(list(map(read, printed_w)))
w = printed_w.subs(read("α θ + α ξ + μ + θ"), U)
critical_jacobian = jacobian.xreplace({beta: beta_star})
are_null = is_zero(critical_jacobian * full(w)) and is_zero(v * critical_jacobian)
assert are_null and sign(G4) == sign(G5) == 1
equations({"w": list(w), "v": list(v.applyfunc(sp.factor)), T: full(T), U: full(U)})

# %% [markdown]
# The coefficients $a$ and $b$ now follow from their definitions.

# %%
a = sum(weight * w.dot(sp.hessian(rate, states) * w) for weight, rate in zip(v, rates, strict=True))
b = v.dot(jacobian.diff(beta) * w)

# %% [markdown]
# Both sums factor, and the closed forms show that $a < 0 < b$ for all admissible parameters. In
# them $\beta$ stands for $\beta^*$. The printed formulas have the same signs, but other values. The
# paper's numbers for $a$ can be [traced](#five-quantities-that-do-not-reproduce) to the right
# formula, so that slip seems to be in the display alone.

# %% tags=["hide-input"]
closed_a = read("-2 β C1 G3 ([k (μ + σ) + p μ (γ + μ + σ)] T + k α ξ (μ + σ) U) / (k σ G4^2 μ D)")
printed_terms = [
    read("-2 (μ + σ) C1 T G3 β / (σ G4^2 (α ξ + μ + θ) μ D)"),
    read("-2 α β (μ + σ) C1 U G3 / (σ G4^2 μ D)"),
    read("-2 β p (μ + γ + σ) G2 T / (σ G4^2 (α ξ + μ + θ) k D)"),
]
repairs = map(read, ["α ξ + μ + θ", "ξ", "(α ξ + μ + θ) C1 G3 / G2"])
printed_a = sum(printed_terms)
mended_a = sum(term * repair for term, repair in zip(printed_terms, repairs, strict=True))
ledger.statement(
    "lemma-4-a",
    r"The coefficient $a/(v_5w_5^2)$, with $D = \xi+\mu+\theta$, "
    r"$T = \alpha\theta\xi + (\mu+\theta)^2$ and $U = \alpha\mu + \alpha\xi + \mu + \theta$",
    " ".join(map(inline, printed_terms)),  # each is negative; apart, they can wrap
    inline(closed_a),
    "typo",
    evidence="identity",
    stands=tbkit.is_zero(full(printed_a - a).xreplace({beta: beta_star})),
    note=r"To mend the printed sum, delete both divisors $\alpha\xi + \mu + \theta$, multiply the "
    "term in $U$ by $\\xi$, and put $C_1G_3$ for $G_2$. The proof uses only the sign, which is right.",
    checks={
        "the closed form is the defining sum": same(closed_a, a),
        "so is the mended sum": same(mended_a, a),
        "each printed term is negative": all(sign(term) == -1 for term in printed_terms),
    },
    extraction=True,
)

# %% [markdown]
# The printed $b$ is what one gets by varying $\beta$ with $\beta_1$ held fixed, which is also a
# valid way to cross the threshold. But the proof has set $\beta_1 = \alpha\beta$, and then the
# infections of the vaccinated contribute a third term.

# %% tags=["hide-input"]
closed_b = read("Λ G3^2 / (k σ G4 μ D)")
printed_b = read(
    "(1 - p) Λ (μ + θ)(μ + σ) G3 / (σ G4 μ D)"
    " + p Λ (μ + θ)(k μ + k σ + μ^2 + μ γ + μ σ) G3 / (σ k G4 μ D)"
)
fixed_leak = jacobian.diff(beta) - alpha / beta * jacobian.diff(alpha)  # along α β = constant
ledger.statement(
    "lemma-4-b",
    r"The coefficient $b/(v_5w_5)$, with $D = \xi+\mu+\theta$",
    " $+$ ".join(map(inline, printed_b.as_ordered_terms())),
    inline(closed_b),
    "wrong-formula",
    evidence="identity",
    stands=same(printed_b, b),
    note=r"The printed $b$ is right if $\beta_1$ is held fixed. With $\beta_1 = \alpha\beta$, as in "
    r"the proof, it lacks $\Lambda\alpha\xi(\mu+\sigma)G_3/(\sigma G_4\mu D)$. The sign is right.",
    checks={
        "the closed form is the defining sum": same(closed_b, b),
        "the missing term is as stated": same(b - printed_b, "Λ α ξ (μ + σ) G3 / (σ G4 μ D)"),
        r"the printed form is the derivative at fixed $\beta_1$": same(
            printed_b, v.dot(fixed_leak * w)
        ),
    },
)

# %% [markdown]
# An independent test ties the two together. They predict that the endemic branch leaves the
# threshold with the slope $dI/d\beta = -2bw_4/a$, and the quadratic (6) must give the same slope.

# %% tags=["hide-input"]
threshold_m1 = signed[r"(\mu+\theta)\,m_1"].subs({R_v: 1, beta1: alpha * beta}) / (mu + theta)
slope_ratio = (-2 * closed_b * w[3] / closed_a) / (Lambda * G3 / threshold_m1)
# Imposing R_v = 1 through Λ lets the abbreviations cancel before they are written out.
slope_ratio = sp.factor(slope_ratio.subs(Lambda, mu * D * C1 / (beta * G3)))
slips += [
    ledger.statement(
        "lemma-4-w2",
        "The right null vector",
        r"$w_2$ has the factor $\alpha\theta + \alpha\xi + \mu + \theta$.",
        r"It is $\alpha\mu + \alpha\xi + \mu + \theta$, as in the paper's $a$.",
        "typo",
        evidence="identity",
        stands=is_zero(critical_jacobian * full(printed_w)),
        checks={"the mended vector is a null vector": are_null},
        extraction=True,
    ),
    ledger.statement(
        "lemma-4-vectors",
        "The rest of the null vectors",
        "$w_1$, $w_3$, $w_4$, $v$, and the choice of $w_5$ and $v_5$.",
        r"They give $Jw = 0$, $vJ = 0$ and $v \cdot w = 1$.",
        evidence="identity",
        stands=are_null
        and same(v.dot(w) * read("k σ G4"), "((μ + σ)(G3 + G5) + σ G4) k + μ G3 (γ + σ + μ)"),
    ),
    ledger.statement(
        "lemma-4-index",
        "The definition of $a$",
        r"$\partial^2 f_k/\partial x_k\partial x_j$",
        r"$\partial^2 f_k/\partial x_i\partial x_j$",
        "typo",
        evidence="argument",
        extraction=True,
    ),
]
ledger.statement(
    "lemma-4",
    "The direction of the bifurcation",
    "The bifurcation at $R_v = 1$ is forward.",
    "True for all admissible parameters: $k_1$, $k_2$, $a$ and $b$ have the signs that the proof uses.",
    evidence="certificate",
    stands=sign(closed_a) == -1 and sign(closed_b) == sign(k1) == sign(k2) == 1,
    checks={
        "$a$ and $b$ give the same slope as the endemic quadratic": same(*sp.fraction(slope_ratio))
        and same(-m2.diff(beta), Lambda * G3)
    },
)

# %% [markdown]
# The diagrams show the branch for the paper's two vaccination rates. It never leans back.

# %% tags=["hide-input"]
figure, axes = plots.panels(2, height=3, sharey=True)
for ax, values in zip(axes, scenarios[1:], strict=True):
    diagram = tbkit.bifurcation_diagram(model, values, "β", (0.05, 1.2))
    [point] = diagram.points
    assert point.kind == "transcritical" and np.isclose(point.value, value(beta_star, values))
    assert all(branch.stable for branch in diagram.branches if branch.endemic)
    title = rf"$\xi = {values['xi']}$, $\beta^* = {point.value:.4f}$"
    plots.bifurcation(diagram, "I", ax).set_title(title)
axes[1].get_legend().remove()
axes[1].set_ylabel("")
plots.picture(
    figure,
    alt="Two stable endemic branches rise from the horizontal axis. The one for more vaccination "
    "starts at a higher transmission rate.",
    caption=r"The forward bifurcation at the values of Table 1, with $I$ in millions. This figure "
    r"and its range of $\beta$ are ours.",
)

# %% [markdown]
# ## Is the endemic state always stable?
#
# The paper finds it locally stable for $R_v > 1$, but the centre manifold speaks only of $R_v$
# close to 1. Further along, a
# branch could lose its stability, as it does in the model of Sulayman et al. Here it cannot.
#
# Let $I$ be disturbed in proportion to $e^{\lambda t}$, and follow the disturbance round the loop
# of infection.
#
# 1. The pools $S$ and $V$ respond. So the infections $\beta SI$ and $\beta_1VI$ change by $u_S$
#    and $u_V$ times the relative change in $I$.
# 2. These infections return to $I$ with the weights $h_S(\lambda)$ and $h_V(\lambda)$. Each is the
#    Laplace transform of the chance of being infectious at a given time after infection.

# %%
pools = lam * sp.eye(2) - model.jacobian[:2, :2]
response = pools.adjugate() * model.jacobian[:2, 3] * I / pools.det()
u_S, u_V = 1 + response[0] / S, 1 + response[1] / V

stages = lam * sp.eye(3) + tbkit.next_generation(model).V
to_I = stages.adjugate()[1, :] / stages.det(method="berkowitz")
h_S, h_V = (1 - p) * to_I[0] + p * to_I[1], to_I[0]
gain = beta * S * h_S * u_S + alpha * beta * V * h_V * u_V

# %% [markdown]
# The pools and the stages of infection are each stable on their own. So an eigenvalue with
# $\operatorname{Re}\lambda \ge 0$ must close the loop, with a gain of exactly 1.
# For such $\lambda$ we have $|h(\lambda)| \le h(0)$, and the steady state makes the weights
# $\beta Sh_S(0)$ and $\beta_1Vh_V(0)$ add up to 1. So the gain is at most a weighted mean of $|u_S|$
# and $|u_V|$. It is below 1 if the same mean of their squares is, that is, if
#
# $$
# \begin{gathered}
# \bigl(h_S(0) - h_V(0)\bigr)\,S\,(1 - |u_S|^2) \\
# {} + h_V(0)\,\bigl[S\,(1 - |u_S|^2) + \alpha V(1 - |u_V|^2)\bigr] > 0.
# \end{gathered}
# $$
#
# Fast progression makes $h_S(0) \ge h_V(0)$. It remains to show that $1 - |u_S|^2$ and the square
# bracket are positive. We put $\lambda = x + iy$, clear the denominators and ask for certificates.

# %% tags=["hide-input"]
steady_V = xi * S / (alpha * beta * I + theta + mu)
# Each of these is a polynomial in λ. Only βI matters to them, and S cancels.
bottom = pools.det()
tops = [sp.cancel(bottom * factor.subs(V, steady_V)) for factor in (u_S, u_V)]
loss_S, loss_V = (
    support.squared_modulus(bottom, lam) - support.squared_modulus(top, lam) for top in tops
)
losses = {"$1 - |u_S|^2$": loss_S, "the square bracket": loss_S + alpha * steady_V / S * loss_V}
loop_certificates = [tbkit.sign_certificate(loss, ["alpha"]) for loss in losses.values()]
# No coefficient is negative, so a positive value at λ = 0 keeps the sign strict on the axes.
at_origin = [sign(loss.subs({"x": 0, "y": 0})) for loss in losses.values()]
table(
    [r"For $\operatorname{Re}\lambda \ge 0$", "Sign", "Terms"],
    [[name, c.sign, c.terms] for name, c in zip(losses, loop_certificates, strict=True)],
)

# %% [markdown]
# Both are positive, so every eigenvalue has a negative real part.

# %% tags=["hide-input"]
characteristic = tbkit.characteristic_polynomial(model.jacobian).as_expr()
h_S0, h_V0 = h_S.subs(lam, 0), h_V.subs(lam, 0)
# The weights add up to 1 because this combination of the infected equations vanishes.
balance = to_I.subs(lam, 0).dot(rates[2:, 0])
ledger.statement(
    "lemma-4-endemic",
    "Local stability of the endemic state",
    "By the centre manifold theorem, it is locally stable if $R_v > 1$.",
    "True. That theorem covers only $R_v$ near 1, but a bound on the gain round the loop of "
    r"infection excludes any eigenvalue with $\operatorname{Re}\lambda \ge 0$.",
    "proof-gap",
    evidence="certificate",
    location="Abstract, Lemma 4 and conclusion",
    stands=[c.sign for c in loop_certificates] == at_origin == [1, 1],
    checks={
        "the characteristic polynomial vanishes where the gain is 1": is_zero(
            characteristic - bottom * stages.det(method="berkowitz") * (1 - gain)
        ),
        "the weights add up to 1": is_zero(balance - I * beta * (S * h_S0 + alpha * V * h_V0) + I),
        "an infection of $S$ weighs more than one of $V$": sign(h_S0 - h_V0) == 1,
        "the pools and the stages are stable on their own": all(
            sign(determinant) == 1
            for block in (pools, stages)
            for determinant in tbkit.routh_hurwitz(sp.Poly(block.det(method="berkowitz"), lam))[:2]
        )
        and sign(C1) == 1,
        "$V$ is at its steady value": is_zero(model.rhs["V"].subs(V, steady_V)),
    },
)

# %% [markdown]
# ## The three scenarios
#
# ### The numbers that reproduce
#
# Here the paper calls the disease-free state $E_0$ and the endemic one $E_1$. It prints most
# numbers to ten digits, and seems to work to ten: such arithmetic gives its $\Delta_2$ exactly from
# its $l_1$, $l_2$ and $l_3$. That can lose a unit or two in the last place, which we do not count
# as an error. Each row says where the last digit differs.

# %% tags=["hide-input"]
found = [tbkit.equilibria(model, values) for values in scenarios]


def in_scenarios(formula, chosen=scenarios):
    return [value(formula, values) for values in chosen]


def number(name, title, printed, computed, verdict="holds", off=None, **details):
    """`off` gives the exact gap in each last digit, so that an allowance hides nothing else."""
    if verdict == "holds":
        assert support.units_off(printed, computed) == (off or [0] * len(printed)), name
    details |= {"location": "Section C.3", "slack": max(off or [0])}
    return ledger.number(f"sec-c.3-{name}", title, printed, computed, verdict, **details)


E0 = [list(points[0].state.values()) for points in found]
E1 = [points[1] for points in found[1:]]
R_values = in_scenarios(R_v)
printed_R_2 = "1.5648445481"
printed_l2 = ["0.3062159124", "-0.07219490620", "-0.5848585413"]
printed_l3 = ["0.02314429664", "-0.02364422675", "-0.081939999"]
printed_k1_values = ["0.9348265461", "0.8435775383"]
printed_E1 = ["4.1096", "14.3297", "6.6265", "0.3050", "7.6167"]
steady_L = model.substitute(sp.solve(model.rhs["L"], L)[0], scenario_2)
L_from_rounded = steady_L.subs({E: float(printed_E1[2]), I: float(printed_E1[3])})
ledger.table(
    number(
        "rv", "$R_v$, scenarios 1 and 3", ["0.4470984426", "2.957491030"], R_values[::2], off=[1, 0]
    ),
    ledger.statement(
        "sec-c.3-rv-2",
        "$R_v$, scenario 2",
        f"${printed_R_2}$",
        inline(R_values[1], 11),
        evidence="numerical",
        location="Section C.3",
        stands=rounds_to(R_values[1], printed_R_2[:-1]),
        note="The first ten digits agree, and the paper gives no other number to more. The eleventh differs.",
        checks={"the eleventh is off by 7": support.units_off([printed_R_2], R_values[1:2]) == [7]},
    ),
    number(
        "e0",
        "$S$ and $V$ at $E_0$, scenarios 1 and 2",
        ["6.0429", "27.2904"],
        E0[0][:2],
        checks={"both scenarios have this state": E0[0] == E0[1]},
    ),
    number(
        "e0-3",
        "$S$ and $V$ at $E_0$, scenario 3",
        ["13.99097356", "19.34235977"],
        E0[2][:2],
        off=[1, 0],
    ),
    number(
        "e1-2",
        "$E_1$, scenario 2",
        printed_E1,
        list(E1[0].state.values()),
        off=[0, 0, 0, 0, 1],
        note="Only $L$ differs. Its printed value follows from the rounded $E$ and $I$.",
        checks={
            "the rounded $E$ and $I$ give the printed $L$": support.units_off(
                printed_E1[4:], [L_from_rounded]
            )
            == [0]
        },
    ),
    number(
        "e1-3",
        "$E_1$, scenario 3",
        ["4.9092", "4.3008", "10.4690", "0.5973", "12.3800"],
        list(E1[1].state.values()),
    ),
    number(
        "lambda",
        r"$\lambda_1$ at $E_0$, then $\lambda_2$ in scenarios 1 to 3",
        ["-0.15", "-1.197", "-1.197", "-0.517"],
        [value(-mu, scenario_1), *in_scenarios(-D)],
    ),
    number("l2", "$l_2$, scenarios 1 to 3", printed_l2, in_scenarios(l2), off=[1, 0, 1]),
    number("l3", "$l_3$, scenarios 1 to 3", printed_l3, in_scenarios(l3)),
    number(
        "k1",
        "$k_1$, scenarios 2 and 3",
        printed_k1_values,
        in_scenarios(k1, scenarios[1:]),
        off=[0, 2],
    ),
    ledger.statement(
        "sec-c.3-stability",
        "Which state is stable",
        "$E_0$, with real eigenvalues, in scenario 1. $E_1$ and not $E_0$ in the other two.",
        "The eigenvalues agree.",
        evidence="numerical",
        location="Section C.3",
        stands=[[e.stable for e in points] for points in found] == [[True], *[[False, True]] * 2]
        and np.isrealobj(found[0][0].eigenvalues),
    ),
)

# %% [markdown]
# ### Five quantities that do not reproduce
#
# The printed $l_1$, $\Delta_2$, $k_2$, $a$ and $b$ differ from ours in every scenario. For each,
# a small change to the calculation gives the printed values. The first is easy to spot.

# %% tags=["hide-input"]
printed_l1 = ["1.986013450", "1.532797076", "0.018247776"]
excess = [float(text) - x for text, x in zip(printed_l1, in_scenarios(l1), strict=True)]
table(
    ["Scenario", "1", "2", "3"],
    [["printed $l_1$ less ours", *excess], [r"$\xi - \gamma$", *in_scenarios(xi - gamma)]],
    digits=8,
)

# %% [markdown]
# So the printed $l_1$ is the trace formula with $\xi$ in place of $\gamma$, and $\Delta_2$ inherits
# that. The printed $k_2$ follows the printed formula. Both $a$ and $b$ come out if $G_4$ loses its
# two factors $1 - q$, which only rescales them. Besides, $b$ follows its printed formula, and $a$
# is taken at the two values of $\beta$ in Table 1 and not at $\beta^*$.

# %% tags=["hide-input"]
slipped_l1 = trace_l1.subs(gamma, xi)
slipped_G4 = {G4: read(G4_text.replace("(1 - q)", ""))}
thresholds = [s | {"beta": model.substitute(beta_star, s)} for s in scenarios[1:]]
discrepancies = {
    # the title, the printed values, ours, those of the slip, and the slip in words
    "l1": (
        "$l_1$, scenarios 1 to 3", printed_l1, in_scenarios(l1), in_scenarios(slipped_l1),
        r"$\xi$ stands for $\gamma$ in the trace",
    ),
    "delta2": (
        r"$\Delta_2$, scenarios 1 to 3", ["0.5850046240", "-0.08701591435", "0.07126763135"],
        in_scenarios(Delta2),
        list(map(support.ten_digit_determinant, printed_l1, printed_l2, printed_l3)),
        "the printed $l_1$ is used. The slip is inherited, and not a new one",
    ),
    "k2": (
        "$k_2$, scenarios 2 and 3", ["0.1192192459", "0.1053354211"],
        in_scenarios(k2, thresholds), in_scenarios(printed_k2, thresholds),
        "the printed formula for $k_2$ is used. The slip is inherited, and not a new one",
    ),
    "a": (
        "$a/(v_5w_5^2)$, scenarios 2 and 3", ["-2.414331455", "-21.62806725"],
        in_scenarios(closed_a, thresholds),
        in_scenarios(closed_a.xreplace(slipped_G4), [scenario_2 | {"beta": 0.3}, scenario_3]),
        r"the right formula is used with no factor $1 - q$ in $G_4$, at $\beta = 0.3$ and $1.05$",
    ),
    "b": (
        "$b/(v_5w_5)$, scenarios 2 and 3", ["65.92824386", "184.6966099"],
        in_scenarios(closed_b, thresholds), in_scenarios(printed_b.xreplace(slipped_G4), thresholds),
        r"the printed formula, which holds $\beta_1$ fixed, is used with no factor $1 - q$ in $G_4$",
    ),
}  # fmt: skip
for values in thresholds:  # a second route, by numerical null vectors
    numeric = tbkit.centre_manifold(model, "β", values)
    assert np.allclose([numeric.a, numeric.b], [value(closed_a, values), value(closed_b, values)])
assert not any(map(rounds_to, in_scenarios(printed_b, thresholds), discrepancies["b"][1]))
last_digit_gaps = {"a": [0, 2], "b": [2, 1]}  # the other three come out digit for digit
wrong_numbers = [
    number(
        name,
        title,
        printed,
        ours,
        "wrong-number",
        note=f"The printed values result{', but for the tenth digit,' * (name in last_digit_gaps)} if {cause}.",
        checks={
            "the slip gives the printed values": support.units_off(printed, slipped)
            == last_digit_gaps.get(name, [0] * len(printed))
        },
    )
    for name, (title, printed, ours, slipped, cause) in discrepancies.items()
]
flipped = [
    (name, place)
    for name, (_, printed, ours, *_) in discrepancies.items()
    for place, (text, x) in enumerate(zip(printed, ours, strict=True), 1)
    if float(text) * x < 0
]
assert flipped == [("l1", 3)]
table(
    ["Quantity", "As printed", "With the slip"],
    [
        [title, ", ".join(f"${text}$" for text in printed), slipped]
        for title, printed, _, slipped, _ in discrepancies.values()
    ],
    digits=10,
)

# %% [markdown]
# The slips give every printed digit, but for a unit or two in the tenth of $a$ and $b$. Still, that
# shows only what would give these numbers. We have not seen the authors' calculation. The right
# values follow.

# %% tags=["hide-input"]
ledger.table(*wrong_numbers)

# %% [markdown]
# Only one sign changes, that of $l_1$ in scenario 3. There $l_3 < 0$ already makes the disease-free
# state unstable, so every conclusion stands.
#
# ### The eigenvalues at the endemic state
#
# For scenarios 2 and 3 the paper lists the eigenvalues at $E_1$ as $0$, $-\mu$, $-D$ and the roots
# of $\lambda^2 + k_1\lambda + k_2$. That is the factorisation (9), which holds at the disease-free
# state when $\beta = \beta^*$. Both scenarios lie well beyond $\beta^*$.

# %% tags=["hide-input"]
printed_spectra = [
    np.sort([0, -0.15, third, *np.roots([1, float(linear), float(constant)])])
    for third, linear, constant in zip(
        [-1.197, -0.517], printed_k1_values, discrepancies["k2"][1], strict=True
    )
]
figure, axes = plots.panels(2, height=2.9, sharex=True, sharey=True)
for n, ax, point, printed in zip((2, 3), axes, E1, printed_spectra, strict=True):
    support.draw_spectra(ax, point.eigenvalues, printed)
    ax.set_title(f"scenario {n}")
axes[0].set_ylabel(r"imaginary part of $\lambda$")
axes[0].legend(loc="upper left")
plots.picture(
    figure,
    alt="Eigenvalues in the complex plane. The printed ones are real and include zero. The "
    "computed ones all lie left of zero and include complex pairs.",
    caption="The eigenvalues at $E_1$ against those that the paper lists, at its own values. Two circles nearly coincide at $-\\mu$.",
)

# %% [markdown]
# The computed eigenvalues confirm the paper's conclusion. All lie left of zero,
# so $E_1$ is stable by linearisation alone. The complex pairs mean a damped oscillation.

# %% tags=["hide-input"]
threshold_spectra = [
    tbkit.eigenvalues(model, values, tbkit.disease_free_equilibrium(model, values))
    for values in thresholds
]


def listed(eigenvalues):
    """Each conjugate pair once."""
    return ", ".join(
        rf"${z.real:.4f} \pm {z.imag:.4f}i$" if z.imag else f"${z.real:.4f}$"
        for z in eigenvalues
        if z.imag >= 0
    )


ledger.statement(
    "sec-c.3-spectrum",
    "The eigenvalues at the endemic equilibrium",
    r"$0$, $-0.15$, $-1.197$ for $\xi = 0.98$, and $0$, $-0.15$, $-0.517$ for $\xi = 0.3$, each "
    r"with the roots of $\lambda^2 + k_1\lambda + k_2$.",
    rf"For $\xi = 0.98$: {listed(E1[0].eigenvalues)}. For $\xi = 0.3$: {listed(E1[1].eigenvalues)}.",
    "wrong-number",
    evidence="numerical",
    location="Section C.3",
    stands=any(
        np.allclose(np.sort(point.eigenvalues), printed, rtol=0, atol=5e-4)
        for point, printed in zip(E1, printed_spectra, strict=True)
    ),
    note=r"The printed lists fit $\beta = \beta^*$, where the endemic state meets the disease-free "
    r"one, and not the scenarios' $\beta = 1.05$. The equilibrium is stable, as the paper says.",
    checks={
        "every real part is below $-0.1$": all(e.eigenvalues.real.max() < -0.1 for e in E1),
        r"the lists match the disease-free state at $\beta^*$, but for the slip in $k_2$": np.allclose(
            printed_spectra, threshold_spectra, rtol=0, atol=5e-4
        ),
    },
    headline="The endemic equilibria have no zero eigenvalue. The printed eigenvalues belong to "
    "the disease-free state at the threshold.",
)

# %% [markdown]
# ## The figures
#
# Figure 2 is [with the model](#the-model). Figure 1 is a flowchart of the research, which we redraw
# from the outline in the paper's introduction.

# %% tags=["hide-input"]
plots.picture(
    support.flowchart(
        {
            "Section B": ["Formulate\nthe model", "Show that solutions\nare non-negative", "Show that they\nare bounded"],
            "Section C": ["Find the equilibria\nand $R_v$", "Decide their\nlocal stability", "Simulate three\nscenarios"],
            "Section D": ["Draw\nconclusions"],
        }
    ),
    alt="A flowchart: formulate the model, show non-negativity and boundedness, find the "
    "equilibria, decide their stability, simulate, and conclude.",
    caption="**Figure 1, redrawn.** The steps follow the paper's outline. The wording and layout are ours.",
)  # fmt: skip

# %% [markdown]
# Figures 3 and 4 are time courses from the initial state of Table 1. The paper uses the classical
# Runge–Kutta method with the step $h = 0.001$. We run it once, on scenario 1, beside the adaptive
# solver that this book uses.

# %%
times = np.linspace(0, 100, 1001)
runs = [tbkit.simulate(model, values, initial, times, rtol=1e-11) for values in scenarios]
fixed_step = support.runge_kutta(model, scenario_1, initial, times, step=0.001)
assert np.allclose(fixed_step, list(runs[0].values()), rtol=1e-8, atol=0)

# %% [markdown]
# The two agree to one part in $10^8$, in each state and at each time. So the choice of solver
# explains none of the differences in this chapter.

# %% tags=["hide-input"]
figure, axes = plots.panels(2)
for ax, names, top, letter in zip(axes, ("SVL", "EI"), (30, 0.6), "ab", strict=True):
    plots.time_course(runs[0], names, ax)
    dots = np.r_[0:100:20, 100:1001:50]
    for name in names:
        row = fixed_step[model.states.index(name)]
        ax.plot(times[dots], row[dots], "k.", ms=3.5, label="RK4" if name == names[-1] else None)
    ax.set(ylim=(-0.02 * top, top), ylabel="millions", title=f"({letter})")
    ax.legend()
plots.picture(
    figure,
    alt="On the left V rises to 27 million while S falls to 6 and L to zero. On the right E "
    "peaks near half a million, and then E and I fall to zero.",
    caption="**Figure 3, redrawn.** Scenario 1. The values, the initial state and the ranges are "
    "the paper's. The lines are from the adaptive solver, and the dots from the paper's method.",
)

# %% [markdown]
# The infection dies out. $E$ rises only at first, while most people are still
# unvaccinated. With the higher transmission rate the infection settles at $E_1$.

# %% tags=["hide-input"]
figure, axes = plots.panels(2, 2, height=2.4, sharex=True, sharey="row", height_ratios=[2, 1])
for column, run, values, letter in zip(axes.T, runs[1:], scenarios[1:], "ab", strict=True):
    plots.time_course(run, "SVEL", column[0]).get_legend().remove()
    plots.time_course(run, "I", column[1]).get_legend().remove()
    title = rf"({letter}) $\xi = {values['xi']}$, $R_v = {value(R_v, values):.4f}$"
    column[0].set(title=title, xlabel="", ylabel="millions")
    column[1].set(ylabel="$I$, millions", ylim=(0, 0.8))
figure.legend(handles=[*axes[0, 0].lines, *axes[1, 0].lines], loc="outside lower center", ncols=5)
plots.picture(
    figure,
    alt="Time courses for two vaccination rates. In both the infection persists. With less "
    "vaccination I overshoots and settles at about twice the level.",
    caption="**Figure 4, redrawn.** Scenarios 2 and 3. The values and the initial state are the "
    "paper's. We chose the time span, and gave $I$ its own axes.",
)

# %% [markdown]
# Each run ends at the equilibrium that the paper names.

# %% tags=["hide-input"]
ends = [[run[name][-1] for name in model.states] for run in runs]
ledger.table(
    ledger.statement(
        "fig-1",
        "The flowchart",
        "It shows the steps of the research.",
        "The text does not list its boxes, and we lack the image. No result depends on it.",
        "undecidable",
        evidence="argument",
    ),
    ledger.statement(
        "fig-3",
        "Extinction in scenario 1",
        "The solution tends to $E_0$, with $S$, $V$, $L$ in $[0, 30]$ and $E$, $I$ in $[0, 0.6]$.",
        f"At $t = 100$ it is within $10^{{-4}}$ of $E_0$. $V$ reaches {inline(runs[0]['V'].max())} and $E$ peaks at {inline(runs[0]['E'].max(), 3)}.",
        evidence="numerical",
        stands=np.allclose(ends[0], E0[0], rtol=0, atol=1e-4)
        and max(runs[0][name].max() for name in "SVL") < 30
        and max(runs[0][name].max() for name in "EI") < 0.6,
    ),
    ledger.statement(
        "fig-4",
        "Persistence in scenarios 2 and 3",
        r"The solution tends to $E_1$, for $\xi = 0.98$ and for $\xi = 0.3$.",
        f"At $t = 100$ each is within $10^{{-4}}$ of its $E_1$. $I$ peaks at {inline([run['I'].max() for run in runs[1:]], 3)}.",
        evidence="numerical",
        stands=np.allclose(ends[1:], [list(e.state.values()) for e in E1], rtol=0, atol=1e-4),
    ),
)

# %% [markdown]
# ## What vaccination does
#
# A remark after Figure 4 says that $R_v$ grows with the vaccination rate $\xi$. The derivative says
# otherwise, for every $\alpha < 1$.

# %%
slope = read("-β Λ (μ + θ) [(1 - α)(μ + σ) k + μ p (γ + μ + σ)] / (μ D^2 C1)")
assert same(full(R_v).diff(xi), slope)
equations({r"\frac{\partial R_v}{\partial \xi}": slope})

# %% [markdown]
# The paper's own values and its conclusion agree with the derivative, so the remark is reversed.
# But $R_v$ does not fall to zero. Even if everyone is vaccinated at once, the leak remains.

# %% tags=["hide-input"]
floor = read("α β Λ k (μ + σ) / (μ C1)")
against_xi = model.substitute(full(R_v), {n: x for n, x in scenario_2.items() if n != "xi"})
[critical_xi] = map(float, sp.solve(against_xi - 1, xi))
assert sp.limit(against_xi, xi, sp.oo) == model.substitute(full(floor), scenario_2)
assert value(floor, scenario_2 | {"alpha": 0.5}) > 1  # the experiment suggested under Explore
grid = np.linspace(0, 5, 201)
figure, ax = plots.panels(height=2.9)
ax.plot(grid, sp.lambdify(xi, against_xi)(grid))
ax.plot([s["xi"] for s in scenarios[1:]], R_values[1:], "o", label="scenarios 3 and 2")
ax.plot(critical_xi, 1, "ko", mfc="white", label="$R_v = 1$")
ax.axhline(value(floor, scenario_2), color=plots.GREY, ls=":", label=r"limit as $\xi \to \infty$")
ax.set(xlabel=r"vaccination rate, $\xi$", ylabel="$R_v$", ylim=(0, None))
ax.legend()
plots.picture(
    figure,
    alt="The reproduction number falls as the vaccination rate rises, and levels off above zero.",
    caption=rf"At Table 1 with $\beta = 1.05$, $R_v$ reaches 1 at $\xi = {critical_xi:.3f}$ and "
    rf"tends to ${value(floor, scenario_2):.3f}$. This figure is ours.",
)

# %% tags=["hide-input"]
slips += [
    ledger.statement(
        "sec-c.3-efficacy",
        "Scenario 3",
        r"$\xi$ is called the vaccine's efficacy.",
        "It is the vaccination rate, as in Table 1 and Figure 4.",
        "typo",
        evidence="argument",
        location="Section C.3",
    ),
    ledger.statement(
        "sec-d-beta",
        "Transmission",
        r"$R_v$ is proportional to $\beta$.",
        r"It is, given $\beta_1 = \alpha\beta$.",
        evidence="identity",
        location="Sections C.3 and D",
        stands=same(beta * full(R_v).diff(beta), R_v),
    ),
    ledger.statement(
        "sec-d-xi",
        "Vaccination",
        r"$R_v$ varies in reverse proportion to $\xi$.",
        r"Right if this means that it falls. It tends to a positive limit, so it is not a multiple of $1/\xi$.",
        evidence="certificate",
        location="Section D",
        stands=sign(slope) == -1,
        checks={"the limit is positive": sign(floor) == 1},
    ),
]
ledger.statement(
    "sec-c.3-xi",
    "The effect of vaccination",
    r"Figure 3 shows that a larger vaccination rate $\xi$ gives a larger $R_v$.",
    rf"$R_v$ falls with $\xi$ for all admissible parameters. From $\xi = 0.3$ to $0.98$ it goes "
    rf"from {inline(R_values[2])} to {inline(R_values[1])}.",
    "typo",
    evidence="certificate",
    location="Remark after Figure 4",
    stands=sign(slope) != -1,
    note="Read “smaller $R_v$”, and Figure 4 for Figure 3. The caption of Figure 4 and the paper's "
    "conclusion have the right direction, and nothing uses the remark.",
)

# %% [markdown]
# ## Explore
#
# Choose the preset "Vaccinating faster" and raise $\xi$ until the endemic state meets the
# disease-free one. With "A leak of one half", no vaccination rate is enough. In scenario 1, raise
# the initial $I$: with $R_v < 1$ there is no endemic state for the infection to settle at.

# %% tags=["hide-input"]
tbkit.explore(
    model,
    scenario_2,
    initial,
    ranges={
        "Lambda": (1, 10),
        "mu": (0.05, 0.3),
        "beta": (0, 2),
        "xi": (0, 5),
        "theta": (0, 0.5),
        "k": (0, 0.1),
        "gamma": (0, 1),
        "r": (0, 2),
        "sigma": (0, 0.02),
        "delta": (0, 0.5),
        **dict.fromkeys("SVEL", (0, 40)),
        "I": (0, 10),
        "until": (20, 420),
    },
    presets={
        "Scenario 1, Figure 3": scenario_1,
        "Scenario 2, Figure 4(a)": scenario_2,
        "Scenario 3, Figure 4(b)": scenario_3,
        "Vaccinating faster: along ξ": {"along": "xi", "show": "I"},
        "A leak of one half: along ξ": {"alpha": 0.5, "along": "xi", "show": "I"},
    },
    until=100,
    along="beta",
    symbol="R_v",
)

# %% [markdown]
# ## Small slips
#
# None of these affects a result. The table also holds the minor statements that we checked and
# found right.

# %% tags=["hide-input"]
regions = [44, 25, 18, 8.2, 2.5, 2.9]
countries = [26, 8.5, 8.4, 6, 5.7, 4.4, 3.6, 3.6]
# The incidences 142 and 130 are rounded, so the fall between them is known only within a range.
least_fall, most_fall = 100 * (1 - 130.5 / 141.5), 100 * (1 - 129.5 / 142.5)
slips += [
    ledger.statement(
        "sec-a-arithmetic",
        "Sums in the introduction",
        "Shares of six regions; eight countries with two thirds of cases; 142 to 130 as a fall of 9%; 67% to 41.7% as a fall of 25.3%.",
        f"The regions add to {sum(regions):.1f}% and the countries to {sum(countries):.1f}%. The first fall lies between {least_fall:.1f}% and {most_fall:.1f}%. The second is in percentage points. All fit within rounding.",
        evidence="numerical",
        location="Section A",
        stands=abs(sum(regions) - 100) <= 3 * 0.5 + 3 * 0.05
        and abs(sum(countries) - 200 / 3) <= 2 * 0.5 + 6 * 0.05
        and least_fall < 9 < most_fall
        and rounds_to(67 - 41.7, "25.3"),
    ),
    ledger.statement(
        "sec-a-data",
        "Figures from other sources",
        "Case counts, detection rates and BCG coverage.",
        "They rest on the cited reports, which we have not checked. The model uses none of them.",
        "undecidable",
        evidence="argument",
        location="Section A",
    ),
]
ledger.table(*slips, collapsed="Small slips and minor claims")

# %% tags=["hide-input"]
ledger.scorecard()
