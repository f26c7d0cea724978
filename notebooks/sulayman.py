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
# # Sulayman et al.: a leaky vaccine and reinfection
#
# Sulayman, Abdullah and Mohd (2021). An SVEIRE model of tuberculosis to assess the effect of an
# imperfect vaccine and other exogenous factors. *Mathematics* 9(4), 327.
# [doi:10.3390/math9040327](https://doi.org/10.3390/math9040327)
#
# The paper adds an imperfect, waning vaccine to a model in which people can be infected again. Its
# main message is that tuberculosis can persist although the reproduction number $R_v$ is below 1.
#
# **That message holds**, and we add [the exact level of reinfection](#the-backward-bifurcation),
# $p_c$, above which it applies. The formulas for the disease-free state and $R_v$ hold too, as do
# the statements on positivity, boundedness and local stability. Several other results do not:
#
# | The paper | What we find |
# |---|---|
# | The endemic levels solve a cubic. | They solve [a quartic](#theorem-4-the-endemic-states). The two printed equilibria are not equilibria. |
# | $R_v < 1$ ends the disease from any start, so enough vaccination eradicates it. | [It need not](#global-stability-and-why-it-fails). The proof drops both reinfection terms. |
# | The same $\beta$ and $\xi$ give $R_v = 0.8708$ and $0.6052$. | The listed parameters give [the first](#the-printed-numbers). The second is what results from $1-\omega$ in place of $\omega$. |
# | Three lists of eigenvalues. | [None is right](#the-two-lists-of-eigenvalues) for the stated model and values. The disease-free state is stable all the same. |
# | For $R_v > 1$ the endemic state attracts everything. | It can be unstable, inside [a limit cycle](#the-oscillations-that-the-paper-misses). |
#
# These are the formulas to use. Here $\omega$ is the vaccine's leak, $\eta$ the share vaccinated,
# and $g = \mu+\tau+\delta$, $T = \xi+\mu+\theta$ and $c = \omega\xi+\mu+\theta$ throughout.
#
# $$
# \begin{gathered}
# R_v = R_0\,[1 - (1-\omega)\eta], \qquad
# \eta_c = \frac{1 - 1/R_0}{1-\omega}, \qquad
# \xi_o = \frac{(\mu+\theta)(R_0-1)}{1-\omega R_0}, \\[6pt]
# p_c = \frac{\kappa(\kappa+\mu)}{\mu^2}\left[\frac{c+\omega\mu}{T} - \frac{\omega\mu}{c}\right]
#       - \frac{\sigma\tau\kappa^2}{\mu^2 g}.
# \end{gathered}
# $$

# %% tags=["hide-input"]
import itertools

import numpy as np
import sympy as sp
from support import sulayman as support
from support.sulayman import gives, levels, reproduction

import tbkit
from tbkit import is_zero, plots
from tbkit.display import equations, inline, table
from tbkit.papers.sulayman import figure_3, figure_5, figure_6, figure_8, figure_10, model

plots.use_style()
ledger = tbkit.Ledger("sulayman")

S, V, E, I, R = model.state_symbols
Lambda, mu, beta, xi, theta, omega = model.symbols("Λ μ β ξ θ ω")
kappa, p, sigma, tau, delta = model.symbols("κ p σ τ δ")
g, T, c = mu + tau + delta, xi + mu + theta, omega * xi + mu + theta
R_v, R_0, eta, x = sp.symbols("R_v R_0 eta x")  # names to display; Rv and R0 will be formulas


def sign(formula):
    """The sign that is certified for all admissible values, or None."""
    return tbkit.sign_certificate(formula, model.fractions).sign


def state(*populations):
    return dict(zip(model.states, populations, strict=True))


# %% [markdown]
# ## The model
#
# People are susceptible ($S$), vaccinated ($V$), exposed ($E$), infectious ($I$) or recovered
# ($R$). Contact with the infectious acts four times over. It infects the susceptible and, less
# often, the vaccinated. It pushes the exposed into disease, at the rate $p\beta EI$. And it
# infects the recovered again, at the rate $\sigma\beta IR$. This is the paper's system (1), with
# $\kappa$ also where it prints $k$.

# %%
model

# %% tags=["hide-input"]
system_1 = [
    Lambda + theta * V - xi * S - beta * S * I - mu * S,
    xi * S - omega * beta * V * I - theta * V - mu * V,
    beta * S * I + omega * beta * V * I - p * beta * E * I - (kappa + mu) * E + sigma * beta * I * R,
    p * beta * E * I + kappa * E - (mu + tau + delta) * I,
    tau * I - sigma * beta * I * R - mu * R,
]  # fmt: skip
rhs = sp.Matrix(list(model.rhs.values()))
agrees = [is_zero(printed - derived) for printed, derived in zip(system_1, rhs, strict=True)]
assert all(agrees)

places = {"S": (0, 1), "V": (0, -0.2), "E": (1.4, 0.4), "I": (2.9, 1), "R": (2.9, -0.2)}
plots.picture(
    plots.flow_diagram(model, places),
    alt="Five boxes. S and V exchange people and both feed E. E feeds I, I feeds R, and R feeds E.",
    caption="**Figure 1.** The flows, read off system (1).",
)

# %% [markdown]
# The paper's Table 2 gives only ranges for several parameters, so our values come from its figure
# captions. Time is in years. The caption of Figure 6 has six values of $\beta$, and that of
# Figure 10 gives neither $\xi$ nor $p$, which we take from the others.

# %% tags=["hide-input"]
captions = {
    "Fig. 3": figure_3,
    "Fig. 5": figure_5,
    "Fig. 6": figure_6,
    "Fig. 8": figure_8,
    "Fig. 10": figure_10,
}
varying = ("beta", "xi", "theta", "omega", "p", "sigma", "tau")
fixed_values = {"Lambda": 5, "mu": 0.15, "delta": 0.12, "kappa": 0.02}
as_captioned = {
    "Fig. 3": (0.8, 0.3, 0.2, 0.8, 0.17, 0.7, 3),
    "Fig. 5": (1.05, 0.1, 0.2, 0.8, 0.17, 0.7, 3),
    "Fig. 6": (1, 0.1, 0.2, 0.2, 0.17, 0.7, 3),
    "Fig. 8": (1, 0.1, 0.2, 0.8, 0.17, 0.7, 3),
    "Fig. 10": (1, figure_8["xi"], 0.067, 0.2, figure_8["p"], 0.02, 2.3),
}
for name, row in as_captioned.items():
    assert captions[name] == fixed_values | dict(zip(varying, row, strict=True))
model.parameter_table(captions)

# %% [markdown]
# ### One symbol, two meanings
#
# In the equations the vaccinated are infected at $\omega$ times the usual rate. So $\omega$ is the
# vaccine's *leak*, and $\omega = 0$ is a perfect vaccine. Much of the text takes $\omega$ for its
# *efficacy*, which is $1 - \omega$. Either convention would do, but the paper uses both. We follow
# the equations, and try the other reading wherever it could matter.

# %% tags=["hide-input"]
vaccinated_risk = -model.rhs["V"].diff(V, I) / beta
ledger.statement(
    "sec-2-omega",
    r"The meaning of $\omega$",
    printed=r"The vaccinated are infected at the rate $\omega\beta$. Later in the section the factor is $1-\omega$, and $\omega = 1$ protects fully.",
    computed=r"System (1) and formula (15) have the factor $\omega$. In them $\omega = 1$ gives no protection.",
    verdict="wrong-formula",
    evidence="identity",
    stands=is_zero(vaccinated_risk - (1 - omega)),
    checks={r"the factor is $\omega$": vaccinated_risk == omega},
    note=r"Section 5.1, Table 2 and Figures 2 and 11 take $\omega$ as the efficacy. The claims that inherit this one conflict say so.",
)

# %% [markdown]
# ## Theorems 1 and 2: solutions stay meaningful
#
# Theorem 1 says that no population turns negative. The paper argues from
# $S' \ge -(\beta I + \mu)S$, which leaves out the loss $\xi S$ to vaccination, and treats the other
# states as similar. The test from [the methods chapter](methods.ipynb) covers all five at once.

# %%
positive = tbkit.positivity(model)
positive

# %% [markdown]
# So the theorem is true. For Theorem 2, add the equations to get the rate of the total $N$.

# %%
bounded = tbkit.boundedness(model)
bounded

# %% [markdown]
# Both theorems stand. The paper's argument for the first works too, once $\xi$ is put back.

# %% tags=["hide-input"]
N, N_0, t = sp.symbols("N N_0 t")
total = S + V + E + I + R
printed_slack = model.rhs["S"] + (beta * I + mu) * S  # inequality (3) says this is never negative
slack_at_example = model.substitute(printed_slack, figure_3, state(30, 1, 1, 0.5, 0.5))
assert is_zero(printed_slack + xi * S - (Lambda + theta * V))
ledger.table(
    ledger.statement(
        "thm-1",
        "Non-negative solutions",
        printed="Solutions that start non-negative stay so.",
        computed=r"True: where a state is zero, its rate is not negative. The paper's argument works with $\mu+\xi$ in place of $\mu$ in (3).",
        evidence="certificate",
        stands=positive.holds,
    ),
    ledger.statement(
        "eq-3",
        "A lower bound on $S'$",
        printed=r"$S' \ge -(\beta I + \mu)S$",
        computed=r"$S' \ge -(\beta I + \mu + \xi)S$. The printed bound fails where $\xi S > \Lambda + \theta V$, as at $S = 30$, $V = 1$ with the values of Figure 3.",
        verdict="wrong-formula",
        evidence="counterexample",
        stands=slack_at_example >= 0,
        checks={"it fails there by $19/5$": slack_at_example == -sp.Rational(19, 5)},
        note=r"The proof quotes the first equation of (1) without $\theta V - \xi S$. The theorem is not affected.",
    ),
    ledger.statement(
        "thm-2",
        "The invariant region",
        printed=r"Solutions stay in $\Phi$, where $N \le \Lambda/\mu$.",
        computed=r"True for solutions that start in $\Phi$, as the proof assumes. The others approach $\Phi$.",
        evidence="certificate",
        stands=bounded.holds and bounded.bound == Lambda / mu,
    ),
)

# %% [markdown]
# ## Theorem 3: the disease-free state
#
# Without infection the population settles at $P_0 = (S_0, V_0, 0, 0, 0)$. The next-generation
# matrix gives $R_v$, and stopping vaccination gives $R_0$.

# %%
free = tbkit.disease_free_equilibrium(model)
S0, V0 = free["S"], free["V"]
Rv = tbkit.reproduction_number(model)
R0 = sp.factor(Rv.subs(xi, 0))
equations({"(S_0, V_0)": (S0, V0), "R_v": Rv, "R_0": R0})

# %% [markdown]
# All of these are as printed. So are the routine steps that lead to them, which this table lists.

# %% tags=["hide-input"]
printed_S0, printed_V0 = (mu + theta) * Lambda / (mu * T), Lambda * xi / (mu * T)
bound_10 = Lambda / mu - (Lambda / mu - N_0) * sp.exp(-mu * t)
printed_B0 = omega * beta * Lambda * xi / (mu * T) + beta * (mu + theta) * Lambda / (mu * T)
printed_F = sp.Matrix([[0, printed_B0, 0], [0, 0, 0], [0, 0, 0]])
printed_V = sp.Matrix([[mu + kappa, 0, 0], [-kappa, g, 0], [0, -tau, mu]])
jacobian = model.substitute(model.jacobian, free)


def routine(id, title, printed, computed, stands=None):
    """A step that holds. With nothing to compute, it is a reading of the text."""
    evidence = "argument" if stands is None else "identity"
    return ledger.statement(id, title, printed, computed, evidence=evidence, stands=stands)


ledger.table(
    routine("eq-1", "The model", "Five equations.", r"They are the ones used here, with $k = \kappa$.", all(agrees)),
    routine("eq-2", "Initial conditions", "Each state starts positive.", "An assumption. Non-negative would do."),
    routine("eq-6", r"The region $\Phi$", r"$N \le \Lambda/\mu$", r"On its edge $N' = -\delta I \le 0$.", is_zero(sum(rhs).subs(S, S + Lambda / mu - total) + delta * I)),
    routine("eq-7", "The total", "$N'$ is the sum of the five rates.", "By the definition of $N$."),
    ledger.formula("eq-8", "The rate of $N$", Lambda - mu * N - delta * I, sum(rhs), where={N: total}),
    routine("eq-9", "A bound on that rate", r"$N' \le \Lambda - \mu N$", r"The gap is $\delta I$.", is_zero(Lambda - mu * total - sum(rhs) - delta * I)),
    routine("eq-10", "A bound on $N$", r"$\frac{\Lambda}{\mu} - (\frac{\Lambda}{\mu} - N_0)e^{-\mu t}$", r"It solves $N' = \Lambda - \mu N$ from $N_0$.", is_zero([sp.expand(bound_10.diff(t) - Lambda + mu * bound_10), bound_10.subs(t, 0) - N_0])),
    ledger.formula("eq-11", "$S_0$ and $V_0$", [printed_S0, printed_V0], [S0, V0]),
    routine("eq-12", "The point $P_0$", "$(S_0, V_0, 0, 0, 0)$", "All five rates vanish there.", is_zero(model.substitute(rhs, state(printed_S0, printed_V0, 0, 0, 0)))),
    routine("eq-13", "The rate of $E$", "The third equation of (1).", "It is repeated correctly."),
    routine("eq-14", "The rate of $I$", "The fourth equation of (1).", "It is repeated correctly."),
    routine("sec-4.1", "The matrices $F$ and $V$", "Two matrices for $E$, $I$ and $R$.", "$F - V$ is their block of the Jacobian, and $FV^{-1}$ gives $R_v$.", is_zero(printed_F - printed_V - jacobian[2:, 2:]) and is_zero((printed_F * printed_V.inv(method="LU")).trace() - Rv)),
    ledger.formula("eq-15", "$R_v$", Lambda * beta * (xi * omega + mu + theta) * kappa / (mu * T * (mu + kappa) * g), Rv),
    ledger.formula("eq-16", "$R_0$", Lambda * beta * kappa / (mu * (mu + kappa) * g), R0),
    routine("eq-17", "Names for the rates", r"$f_1, \dots, f_5$", "A definition."),
    routine("eq-18", "The Jacobian", r"The matrix of the $\partial f_i/\partial x_j$.", "A definition."),
    collapsed="Steps of sections 2 to 4 that hold",
)  # fmt: skip

# %% [markdown]
# Theorem 3 says that $P_0$ is locally stable if $R_v < 1$ and unstable if $R_v > 1$. The Jacobian
# there splits into a block for $(S, V)$, a block for $(E, I)$, and the entry $-\mu$ for $R$.

# %%
healthy, infected = jacobian[:2, :2], jacobian[2:4, 2:4]
healthy_polynomial = sp.factor(tbkit.characteristic_polynomial(healthy).as_expr())
equations({"J_{SV}": healthy, r"\det(\lambda - J_{SV})": healthy_polynomial})

# %% [markdown]
# The paper gives $-(\xi+\mu)$ and $-(\theta+\mu)$ as eigenvalues. Those are the diagonal entries of
# this block, and it is not triangular: vaccination and waning couple $S$ and $V$. Their sum decays
# at the rate $\mu$, and the split between them relaxes at the rate $\xi+\mu+\theta$.

# %% tags=["hide-input"]
lam = sp.Symbol("lambda")
printed_eigenvalues = [-mu, -(theta + mu), -(xi + mu)]
ledger.formula(
    "thm-3-eigenvalues",
    "Three eigenvalues at the disease-free state",
    printed=printed_eigenvalues,
    derived=[jacobian[4, 4], *sorted(sp.roots(healthy_polynomial, lam), key=sp.count_ops)],
    verdict="wrong-formula",
    checks={
        "the printed values are diagonal entries": printed_eigenvalues == [jacobian[i, i] for i in (4, 1, 0)],
        r"the last two leave $-\theta\xi$ in the characteristic polynomial of the $(S, V)$ block": is_zero(
            [healthy_polynomial.subs(lam, value) + theta * xi for value in printed_eigenvalues[1:]]
        ),
    },
    note="The right values are negative too, so the theorem is not affected.",
)  # fmt: skip

# %% [markdown]
# The other two eigenvalues solve $\lambda^2 + (\kappa+\mu+g)\lambda + (\kappa+\mu)g(1-R_v) = 0$.
# Both are negative if $R_v < 1$, and one is positive if $R_v > 1$.

# %% tags=["hide-input"]
quadratic = lam**2 + (kappa + 2 * mu + tau + delta) * lam + (kappa + mu) * g * (1 - Rv)
whole = tbkit.characteristic_polynomial(jacobian).as_expr()
ledger.statement(
    "thm-3",
    "Local stability of the disease-free state",
    printed="$P_0$ is locally asymptotically stable if $R_v < 1$, and unstable if $R_v > 1$.",
    computed=r"The characteristic polynomial is $(\lambda+\mu)^2(\lambda+\xi+\mu+\theta)$ times a quadratic, whose constant term has the sign of $1 - R_v$.",
    evidence="identity",
    stands=is_zero(whole - (lam + mu) ** 2 * (lam + T) * quadratic),
    note="The paper's method is sound, and its final trace and determinant are right.",
)

# %% [markdown]
# ## Theorem 4: the endemic states
#
# Write $x = \beta I$ for the force of infection. Once $x$ is fixed, the equations for $S$, $V$, $I$
# and $R$ are linear in the other states.

# %%
others = [model.rhs[name].subs(I, x / beta) for name in "SVIR"]
(solution,) = sp.linsolve(others, S, V, E, R)
steady = state(*solution[:3], x / beta, solution[3])

# %% tags=["hide-input"]
G0, G1 = xi * omega + mu * omega + mu + theta, (xi + mu + theta) * mu
D = omega * x**2 + G0 * x + G1
D_, g_ = sp.symbols("D g")
short = [
    Lambda * (omega * x + mu + theta) / D_,
    Lambda * xi / D_,
    g_ * I / (p * x + kappa),
    tau * I / (sigma * x + mu),
]
assert is_zero((sp.Matrix(short) - sp.Matrix(solution)).subs({D_: D, g_: g, I: x / beta}))
equations({"(S^*, V^*, E^*, R^*)": short, "D": r"\omega x^2 + G_0 x + G_1"})

# %% [markdown]
# Here $G_0 = c + \omega\mu$ and $G_1 = \mu T$, as in the paper. The equation for $E$ remains. It says
# that $\beta W(x) = h(x)$, where $W = S^* + \omega V^*$ is the pool open to a first infection, and
# $h$ is the rate of deaths in $E$, $I$ and $R$, per infectious person.

# %%
W = Lambda * (omega * x + c) / D
h = mu + delta + mu * g / (p * x + kappa) + mu * tau / (sigma * x + mu)
remaining = model.substitute(model.rhs["E"], steady)
assert is_zero(remaining - x / beta * (beta * W - h))

quartic = tbkit.endemic_polynomial(model, "I")
equations({r"\text{leading term}": sp.factor(quartic.LC()) * I ** quartic.degree()})

# %% [markdown]
# Clearing the denominators multiplies two quadratics, so **the polynomial is a quartic**:
#
# $$
# \begin{aligned}
# 0 &= n(x)\,D(x) - \beta\Lambda(\omega x + c)(px+\kappa)(\sigma x+\mu), \\
# n(x) &= (\mu+\delta)(px+\kappa)(\sigma x+\mu) + \mu g(\sigma x+\mu) + \mu\tau(px+\kappa).
# \end{aligned}
# $$
#
# The paper's equation (25) is a cubic, $m_1I^3 + m_2I^2 + m_3I + m_4$. The waning rate $\theta$
# does not appear in $m_1$, $m_2$ or $m_3$. At the values of Figure 3 the two disagree plainly.

# %% tags=["hide-input"]
denominators = (p * x + kappa) * (sigma * x + mu)
n = (mu + delta) * denominators + mu * g * (sigma * x + mu) + mu * tau * (p * x + kappa)
cleared = n * D - beta * Lambda * (omega * x + c) * denominators
assert is_zero(cleared.subs(x, beta * I) - quartic.as_expr())

# As printed, less the powers of I that (25) already supplies. The paper does not define d.
d = sp.Symbol("d")
m1 = beta**3 * p * sigma * (d + mu)
m2 = (
    ((p + 1) * sigma + p) * beta**2 * mu**2
    + (((p + 1) * d + p * xi + kappa + delta) * sigma + p * (delta + tau)) * beta**2 * mu
    + (kappa * delta * beta + beta * p * (-Lambda * beta * omega + delta * xi)) * beta * sigma
)
m3 = (
    (sigma + p + 1) * beta * mu**3
    + ((delta + kappa + tau + xi) * sigma + (p + 1) * delta + kappa + (delta + xi) * p + tau) * beta * mu**2
    + (-omega * Lambda * p * beta**2 + (((kappa + xi) * delta + xi * (kappa + tau)) * sigma + (p * xi + kappa) * (delta + tau)) * beta) * mu
    + kappa * (-Lambda * beta * omega + delta * xi) * beta * sigma
)  # fmt: skip
m4 = mu * (xi + mu + theta) * (mu + kappa) * (mu + tau + delta) * (1 - Rv)
cubic = (m1 * I**3 + m2 * I**2 + m3 * I + m4).subs(d, delta)

true_roots, cubic_roots = (support.positive_roots(f, figure_3) for f in (quartic.as_expr(), cubic))
assert np.allclose(true_roots, levels(figure_3), rtol=1e-9)
assert gives(true_roots, "0.1935", "1.7711") and gives(cubic_roots, "0.8671", "8.459")

one_class = n * (x + mu + xi) - beta * Lambda * omega * denominators
swaps = (delta - tau) * mu * (sigma * x**2 + p * mu * x)
excess = cubic - (one_class + swaps).subs(x, beta * I)
ledger.statement(
    "eq-25",
    "The endemic polynomial",
    printed=f"A cubic in $I$. At the values of Figure 3 its positive roots are {inline(cubic_roots)}.",
    computed=rf"A quartic, with leading coefficient $\beta^4\omega p\sigma(\mu+\delta)$. Its positive roots there are {inline(true_roots)}.",
    verdict="wrong-formula",
    evidence="identity",
    stands=quartic.degree() == sp.degree(cubic, I),
    checks={
        "the quartic has no rational factor there, so no cubic with rational coefficients can replace it": sp.Poly(model.substitute(quartic.as_expr(), figure_3), I).is_irreducible,
        r"its constant term is $\mu m_4$": is_zero(quartic.TC() - mu * m4),
        "the match with the one-class model is exact": is_zero(excess - excess.subs(I, 0)),
    },
    note=r"We read the undefined $d$ as $\delta$. Then $m_1$ to $m_3$ are the coefficients that result if $S + \omega V$ is replaced by a single class, $\Lambda\omega/(\beta I+\mu+\xi)$, except for one $\delta$ in place of $\tau$ in each of $m_2$ and $m_3$.",
    headline="The endemic levels solve a quartic. The printed cubic has other roots, and can miss both endemic states.",
)  # fmt: skip

# %% [markdown]
# ### How many endemic states?
#
# Theorem 4 counts them from the signs of the cubic's coefficients, by the eight cases of Table 1.
# With the cubic gone we need another argument, and it gives more.
#
# 1. $D$ is positive at $0$, negative at $-(\mu+\xi)$, and not negative at $-c/\omega$. So its roots
#    $-a_1$ and $-a_2$ are real, with $0 < a_1 < a_2 \le c/\omega$. Hence
#    $W = r_1/(x+a_1) - r_2/(x+a_2)$ with $r_1 > 0$ and $r_2 \ge 0$.
# 2. Put $u = 1/(x+a_1)$. Then $\varphi = (x+a_1)(h - \beta W)$ is a constant, plus $(\mu+\delta)/u$,
#    plus non-negative multiples of terms $(x+a_1)/(x+s)$ with $s > 0$. Each is convex in $u$, and
#    $1/u$ strictly so. Therefore $\varphi$ has at most two zeros.
# 3. $\varphi$ is positive for large $x$, and at $x = 0$ it has the sign of $1 - R_v$.
#
# So **there is exactly one endemic state if $R_v > 1$, and there are none or two if $R_v < 1$**, the
# two merging at a fold. The next cell checks the algebra of each step.

# %%
u, a1, s = sp.symbols("u a_1 s")
term = ((x + a1) / (x + s)).subs(x, 1 / u - a1)
curvature = term.diff(u, 2).subs(u, 1 / (x + a1))
proof = [
    is_zero(D.subs(x, -mu - xi) + theta * xi),
    is_zero(D.subs(x, -c / omega) - mu * xi * (1 - omega)),
    sign(curvature / (s - a1) ** 2) == 1,
    is_zero((1 - beta * W / h).subs(x, 0) - (1 - Rv)),
]
assert all(proof)

# %% [markdown]
# The paper applies Descartes' rule correctly, so what fails here is inherited from the cubic. The
# root counts below are exact.

# %% tags=["hide-input"]
table_1 = {  # signs of m1 to m4, sign changes, and possible numbers of positive roots
    1: ("+---", 1, [1]),
    2: ("++--", 1, [1]),
    3: ("+++-", 1, [1]),
    4: ("+-+-", 3, [1, 3]),
    5: ("+--+", 2, [0, 2]),
    6: ("++-+", 2, [0, 2]),
    7: ("+-++", 2, [0, 2]),
    8: ("++++", 0, [0]),
}


def case(values, reading_of_d=delta):
    """The row of Table 1 that the printed coefficients select."""
    numbers = (model.substitute(m.subs(d, reading_of_d), values) for m in (m1, m2, m3, m4))
    signs = "".join("+" if number > 0 else "-" for number in numbers)
    return next(row for row, entry in table_1.items() if entry[0] == signs)


def count(values):
    return len(support.positive_roots(quartic.as_expr(), values))


def follows_descartes(signs, changes, roots):
    is_counted = changes == sum(left != right for left, right in itertools.pairwise(signs))
    return is_counted and roots == list(range(changes % 2, changes + 1, 2))


all_positive, mixed = figure_6 | {"beta": 0.9}, figure_8 | {"beta": 0.6}
assert case(all_positive) == 8 and reproduction(all_positive) < 1
assert count(all_positive) == 2
ledger.table(
    ledger.statement(
        "thm-4",
        "The number of endemic states",
        printed="It follows from the signs of $m_1$ to $m_4$, in three cases.",
        computed="There is one endemic state if $R_v > 1$, and there are at most two if $R_v < 1$. The printed signs do not decide it, and the third case fails.",
        verdict="false",
        evidence="counterexample",
        stands=count(all_positive) in table_1[case(all_positive)][2],
        note="Inherited from (25). Only the third case has a counterexample.",
    ),
    ledger.statement(
        "thm-4-i",
        "First case",
        printed="One endemic state if $R_v > 1$, in cases 1 to 3.",
        computed="True for every $R_v > 1$, by a convexity argument. The gap is inherited: the printed proof uses the cubic (25).",
        verdict="proof-gap",
        evidence="argument",
        stands=all(proof),
        checks={"there is one at the values of Figure 5": count(figure_5) == 1},
    ),
    ledger.statement(
        "thm-4-ii",
        "Second case",
        printed="One or more if $R_v > 1$, in cases 5 to 7.",
        computed="Those cases have $R_v < 1$, and Table 1 gives them none or two. The statement fits case 4, which the theorem leaves out, and is then true.",
        verdict="typo",
        evidence="identity",
        stands=any(table_1[row][0].endswith("-") for row in (5, 6, 7)),
        checks={
            "$m_4$ has the sign of $1 - R_v$": sign(m4 / (1 - Rv)) == 1,
            "Figure 5's values are in case 4 and have an endemic state": case(figure_5) == 4 and count(figure_5) == 1,
            r"$R_v < 1$ would not repair it: Figure 8's values with $\beta = 0.6$ are in cases 5 to 7 and have none": case(mixed) in (5, 6, 7) and count(mixed) == 0,
        },
    ),
    ledger.statement(
        "thm-4-iii",
        "Third case",
        printed="None if $R_v < 1$ and all four coefficients are positive.",
        computed=rf"In the panel $\beta = 0.9$ of Figure 6 all four are positive and $R_v$ is {inline(model.substitute(Rv, all_positive))}, yet $I$ = {inline(levels(all_positive))} are endemic levels.",
        verdict="false",
        evidence="counterexample",
        stands=count(all_positive) == 0,
        checks={r"the signs are the same for every $d \ge 0$": case(all_positive, 0) == 8 and all(sign(m.diff(d)) == 1 for m in (m1, m2))},
        note="Inherited from (25): it is true of the quartic's coefficients.",
    ),
    ledger.statement(
        "table-1",
        "Descartes' rule",
        printed="Sign changes and root counts for eight patterns of a cubic.",
        computed="Right for any cubic, though this model's polynomial is not one.",
        evidence="identity",
        stands=all(follows_descartes(*row) for row in table_1.values()),
    ),
)  # fmt: skip

# %% [markdown]
# ## Lemmas 1 and 2: how much vaccination?
#
# Section 5.1 writes $R_v$ in terms of the share $\eta = V_0/(S_0+V_0) = \xi/T$ that is vaccinated,
# and asks what share, or what rate $\xi$, brings it down to 1.

# %%
by_share = sp.factor((Rv / R0).subs(xi, eta * (mu + theta) / (1 - eta)))
(share_needed,) = sp.solve(R_0 * by_share - 1, eta)
(rate_needed,) = map(sp.factor, sp.solve(R_0 * sp.factor(Rv / R0) - 1, xi))
tidy = [1 - (1 - omega) * eta, (1 - 1 / R_0) / (1 - omega), (mu + theta) * (R_0 - 1) / (1 - omega * R_0)]  # fmt: skip
assert is_zero(sp.Matrix(tidy) - sp.Matrix([by_share, share_needed, rate_needed]))
equations(dict(zip(["R_v/R_0", r"\eta_c", r"\xi_o"], tidy, strict=True)))

# %% [markdown]
# These are the formulas at the head of the chapter. The paper's versions have $\omega$ and
# $1-\omega$ exchanged, and two of them also leave out waning.

# %% tags=["hide-input"]
meaning = {R_v: Rv, R_0: R0, eta: V0 / (S0 + V0)}
ratio = 1 - (1 - omega) * eta
eta_c, xi_o = (1 - 1 / R_0) / (1 - omega), (mu + theta) * (R_0 - 1) / (1 - omega * R_0)
assert is_zero([ratio - by_share, eta_c - share_needed, xi_o - rate_needed])
assert is_zero((R_0 * ratio - R_v).xreplace(meaning))

middle_26 = R_0 * (eta + (1 - omega) * xi) / (xi + mu)
right_26 = R_0 * (1 - eta * omega)
printed_27 = (1 - 1 / R_0) / omega
printed_28 = mu * (R_0 - 1) / (1 - (1 - omega) * R_v)
two_meanings = r"Inherited from section 2: it is right if $\omega$ is the efficacy, which it is not in (15)."  # fmt: skip
as_efficacy = {omega: 1 - omega}
Rv_efficacy = Rv.xreplace(as_efficacy)
ledger.table(
    ledger.statement(
        "eq-26", "$R_v$ by the share vaccinated", r"$R_0(1 - \eta\omega)$", r"$R_0[1 - \eta(1-\omega)]$", "wrong-formula",
        evidence="identity", stands=is_zero((right_26 - R_v).xreplace(meaning)),
        checks={r"it is right for $1-\omega$": is_zero(right_26 - R_0 * ratio.xreplace(as_efficacy))},
        note=two_meanings,
    ),
    ledger.formula(
        "eq-26-middle", "$R_v$ by the rate of vaccination", middle_26, R_0 * c / T, "wrong-formula", where=meaning,
        checks={
            "it fails under the other reading too": not is_zero(middle_26.xreplace(meaning) - Rv_efficacy),
            "the three changes repair it": is_zero(middle_26.subs({eta: mu, R_0: R0}) - Rv_efficacy.subs(theta, 0)),
        },
        note=r"The printed form needs $\omega$ as the efficacy, $\theta = 0$, and $\mu$ in place of $\eta$.",
    ),
    ledger.formula(
        "eq-27", r"The critical share $\eta_c$", printed_27, eta_c, "wrong-formula",
        checks={r"it is right for $1-\omega$": is_zero(printed_27 - eta_c.xreplace(as_efficacy))},
        note=two_meanings,
    ),
    ledger.statement(
        "eq-28", r"The critical rate $\xi_o$", r"$\dfrac{\mu(R_0-1)}{1-(1-\omega)R_v}$", r"$\dfrac{(\mu+\theta)(R_0-1)}{1-\omega R_0}$", "wrong-formula",
        evidence="identity", stands=is_zero((printed_28 - xi_o).xreplace(meaning)),
        checks={
            "it fails under the other reading too": not is_zero((printed_28.subs(R_v, Rv_efficacy) - xi_o.xreplace(as_efficacy)).subs(R_0, R0)),
            "the three changes repair it": is_zero(printed_28.subs(R_v, R_0) - xi_o.xreplace(as_efficacy).subs(theta, 0)),
        },
        note=r"The printed form needs $\omega$ as the efficacy, $\theta = 0$, and $R_0$ in place of $R_v$.",
    ),
)  # fmt: skip

# %% [markdown]
# The lemmas say that passing these thresholds removes the disease. With the corrected thresholds
# that is true of a small outbreak, by Theorem 3. It need not be true of a large one, as the paper's
# own section 8 warns. Take the values of Figure 8 with $\xi = 0.3$ and $\omega = 1/2$, where leak
# and efficacy are the same number.

# %%
half = figure_8 | {"xi": 0.3, "omega": 0.5}
tbkit.equilibria(model, half)

# %% [markdown]
# Both thresholds are passed, in the printed and in the corrected form. Yet a population in the last
# row stays there.

# %% tags=["hide-input"]
strong = figure_8 | {"omega": 0.1, "xi": 0.98, "p": 0.01}


def at(formula, values):
    """The exact value of a formula that may use R_v, R_0 and η."""
    return model.substitute(formula.xreplace(meaning), values)


persists = tbkit.equilibria(model, half)[-1]
assert at(eta - printed_27, half) > 0 and at(eta - eta_c, half) > 0
assert at((1 - omega) * R_0, half) < 1 and at(xi - printed_28, half) > 0 and at(xi - xi_o, half) > 0
assert persists.stable and gives(persists.state["I"], "5.240")
milder = half | {"beta": 0.835}  # here the share at the endemic state passes the threshold too
endemic_share = at(V / total - eta_c, milder | dict(tbkit.equilibria(model, milder)[-1].state))
example = r"With the values of Figure 8, $\xi = 0.3$ and $\omega = 1/2$"
ledger.table(
    ledger.statement(
        "lemma-1",
        "A share that removes the disease",
        printed=r"Tuberculosis can be removed if $\eta > \eta_c$.",
        computed=rf"{example}, $\eta$ = {inline(float(at(eta, half)))} exceeds $\eta_c$ = {inline(float(at(eta_c, half)))}, but $I$ = {inline(persists.state['I'])} is a stable endemic level.",
        verdict="false",
        evidence="counterexample",
        stands=count(half) == 0,
        checks={
            "Figure 8's own values pass the printed threshold with $R_v > 1$": at(eta - printed_27, figure_8) > 0 and at(R_v, figure_8) > 1,
            r"with $\beta = 0.835$ it also fails if $\eta$ is the share at the endemic state": count(milder) == 2 and endemic_share > 0,
        },
        note=r"The text calls the condition sufficient. The lemma is true if it speaks only of small outbreaks and $\omega$ is the efficacy. Neither reading alone saves it.",
        headline="Vaccinating beyond the corrected critical share stops small outbreaks, but need not end an established epidemic.",
    ),
    ledger.statement(
        "lemma-2",
        "A rate that removes the disease",
        printed=r"Tuberculosis is eradicated if $(1-\omega)R_0 < 1$ and $\xi \ge \xi_o$.",
        computed=rf"{example}, $\xi_o$ is {inline(float(at(printed_28, half)))} as printed and {inline(float(at(xi_o, half)))} corrected. Both conditions are met, and two endemic states exist.",
        verdict="false",
        evidence="counterexample",
        stands=count(half) == 0,
        checks={"the exact count is two": count(half) == 2},
        note="The example is that of Lemma 1. Above the corrected rate a small outbreak does die out.",
    ),
    ledger.statement(
        "lemma-2-ii",
        "When no rate is enough",
        printed=r"No vaccination prevents an epidemic if $(1-\omega)R_0 \ge 1$.",
        computed=rf"The condition is $\omega R_0 \ge 1$. With the values of Figure 8, $\omega = 0.1$, $\xi = 0.98$ and $p = 0.01$ the printed one is met, yet $R_v$ = {inline(reproduction(strong))} and no endemic state exists.",
        verdict="wrong-formula",
        evidence="counterexample",
        stands=not (at((1 - omega) * R_0, strong) >= 1 and at(R_v, strong) < 1),
        checks={
            "the example has no endemic state": count(strong) == 0,
            r"$R_v$ always exceeds $\omega R_0$": sign(Rv - omega * R0) == 1,
        },
        note=two_meanings,
    ),
)  # fmt: skip

# %% [markdown]
# ## Global stability, and why it fails
#
# Section 5.2 claims that for $R_v < 1$ the disease dies out from any start. Section 5.3 then shows
# that it can persist. Both cannot be right. The proof takes $L = \kappa E + (\kappa+\mu)I$, so let
# us differentiate $L$ and subtract what the paper prints.

# %%
slope = tbkit.lyapunov_derivative(model, kappa * E + (kappa + mu) * I)
printed_slope = beta * kappa * (S + omega * V) * I - (kappa + mu) * g * I
dropped = sp.expand(slope - printed_slope)
equations({r"L' - L'_{\text{printed}}": dropped})

# %% [markdown]
# **Both reinfection terms are missing, and both are positive.** The term in $p$ does not cancel,
# because reinfection moves a person from $E$, of weight $\kappa$, to $I$, of weight $\kappa+\mu$.
# So $L$ can grow when many are exposed, however few are susceptible.

# %% tags=["hide-input"]
crowded = state(0.25, 0.25, 30, 1, 1)
growth = model.substitute(slope, figure_3, crowded)
assert is_zero(dropped - beta * I * (mu * p * E + kappa * sigma * R))
ledger.statement(
    "sec-5.2-derivative",
    r"The derivative of $L = \kappa E + (\kappa+\mu)I$",
    printed=r"$\beta\kappa(S + \omega V)I - (\kappa+\mu)(\mu+\tau+\delta)I$",
    computed=r"That, plus $\mu p\beta EI + \kappa\sigma\beta IR$.",
    verdict="wrong-formula",
    evidence="identity",
    stands=is_zero(dropped),
    checks={
        "$L$ grows at that point": growth > 0,
        r"the point lies in $\Phi$ and has $S + \omega V < 1$": at(total - Lambda / mu, figure_3 | crowded) < 0 and at(S + omega * V, figure_3 | crowded) < 1,
        "$P_0$ does not": at(S0 + omega * V0, figure_3) > 1,
        "the last printed line is the value at $S_0$ and $V_0$": is_zero(printed_slope.subs({S: S0, V: V0}) - (kappa + mu) * g * (Rv - 1) * I),
    },
    note=rf"With the values of Figure 3, where $R_v < 1$, $L'$ = {inline(growth)} at $(1/4, 1/4, 30, 1, 1)$. That point even meets the paper's assumption $S + \omega V < 1$, which $P_0$ does not.",
)  # fmt: skip

# %% [markdown]
# No other function can save the claim. To see that without rounding, turn the problem round: choose
# the force of infection $x$, and let $\beta = B(x) = h(x)/W(x)$. All is then rational. With $x = 2$
# and the other values of Figure 3, we get an equilibrium in exact fractions.

# %%
B = h / W


def exact_equilibrium(values, force):
    """The values with β = B(force), and their equilibrium."""
    values = values | {"beta": model.substitute(B.subs(x, force), values)}
    point = (model.substitute(f.subs(x, force), values) for f in steady.values())
    return values, state(*point)


witness_values, witness = exact_equilibrium(figure_3, 2)

# %% tags=["hide-input"]
witness_Rv = at(R_v, witness_values)
equations(
    {
        r"(\beta, R_v)": (witness_values["beta"], witness_Rv),
        "(S, V, E, I, R)": tuple(witness.values()),
    }
)

# %% [markdown]
# All five rates vanish there, and all five Hurwitz determinants are positive. So this endemic state
# exists, and attracts its neighbours, while $R_v < 1$.

# %% tags=["hide-input"]
is_counterexample = support.rates(witness_values, witness) == [0] * 5 and witness_Rv < 1
ledger.statement(
    "sec-5.2",
    "Global stability of the disease-free state",
    printed="If $R_v < 1$, then $P_0$ is globally asymptotically stable, and the disease is eliminated.",
    computed=rf"With the values of Figure 3 and $\beta$ = {inline(witness_values['beta'])}, $R_v$ is {inline(float(witness_Rv))}, and $I$ = {inline(witness['I'])} belongs to a stable equilibrium.",
    verdict="false",
    evidence="counterexample",
    stands=not is_counterexample,
    checks={
        r"the state is positive and lies in $\Phi$": min(witness.values()) > 0 and at(total - Lambda / mu, witness_values | witness) < 0,
        "it passes the Routh–Hurwitz test exactly": support.hurwitz_signs(witness_values, witness) == [1] * 5,
        "Figure 3's own values have two endemic states": count(figure_3) == 2,
    },
    note=r"We read the undefined region $\Omega$ as $\Phi$. The claim, which section 7 repeats, conflicts with the paper's own backward bifurcation.",
    headline="The disease-free state is not globally stable for $R_v < 1$: the proof drops both reinfection terms.",
)  # fmt: skip

# %% [markdown]
# The paper's function does prove something weaker. Its true derivative has this form.

# %%
pressure = kappa * (S + omega * V + sigma * R) + mu * p * E
assert is_zero(slope - beta * I * (pressure - kappa * Lambda / (mu * R0)))
equations({"L'": beta * I * (pressure - kappa * Lambda / (mu * R_0))})

# %% [markdown]
# No state has a weight above
# $\max(\kappa, \mu p)$, and in $\Phi$ the states sum to at most $\Lambda/\mu$. So $L$ falls while
# $I > 0$, and by LaSalle's principle the disease dies out from any start in $\Phi$, if
#
# $$
# R_0 \max(1,\ \mu p/\kappa) < 1.
# $$
#
# ## The backward bifurcation
#
# Section 5.3 applies the centre-manifold theorem. It finds $b > 0$, and concludes that the
# bifurcation at $R_v = 1$ is backward when $a > 0$. That is right, but $a$ is left in terms of the
# eigenvectors. Evaluating it shows that it is linear in $p$, which gives the threshold.

# %%
threshold = tbkit.centre_manifold(model, "beta")
H = (c + omega * mu) / T - omega * mu / c
p_c = (kappa * (kappa + mu) * H - sigma * tau * kappa**2 / g) / mu**2
scale = 2 * threshold.critical * g * mu / (kappa * (kappa + mu))
assert is_zero(threshold.a - scale * (p - p_c))
equations({r"\beta^*": threshold.critical, "b": threshold.b})

# %% [markdown]
# With the right and left null vectors $w$ and $v$ scaled to 1 in their fourth entries, the cell has
# confirmed that
#
# $$
# \begin{gathered}
# a = \frac{2\beta^* g\mu}{\kappa(\kappa+\mu)}\,(p - p_c), \qquad
# p_c = \frac{\kappa(\kappa+\mu)}{\mu^2}\,H - \frac{\sigma\tau\kappa^2}{\mu^2 g}, \\[6pt]
# H = \frac{c+\omega\mu}{T} - \frac{\omega\mu}{c}.
# \end{gathered}
# $$
#
# The vaccine enters only through $H$, which lies between $\omega$ and 1, and is 1 without
# vaccination. Three things follow. The vaccine alone, with $p = \sigma = 0$, never causes a
# backward bifurcation. Vaccination never raises the threshold above its value without a vaccine.
# And reinfection of the recovered lowers it.

# %% tags=["hide-input"]
tangent = (beta * B.diff(x).subs(x, 0)).subs(beta, threshold.critical)  # dβ/dI at I = 0
ledger.statement(
    "sec-5.3",
    "The backward bifurcation",
    printed=r"It occurs at $\beta = \beta^*$ when $a > 0$, since $b$ is always positive.",
    computed=r"Yes. And $a > 0$ exactly when $p$ exceeds $p_c = \dfrac{\kappa(\kappa+\mu)H}{\mu^2} - \dfrac{\sigma\tau\kappa^2}{\mu^2(\mu+\tau+\delta)}$.",
    evidence="identity",
    stands=is_zero(threshold.a - scale * (p - p_c)) and sign(scale) == sign(threshold.b) == 1,
    checks={
        "the endemic curve leaves $I = 0$ with the slope $-a/2b$": is_zero(tangent + threshold.a / (2 * threshold.b)),
        r"$\omega \le H \le 1$": sign(H - omega) == sign(1 - H) == 1,
        "$H = 1$ without vaccination": is_zero(H.subs(xi, 0) - 1),
        "$p > p_c$ in each caption that gives $p$": all(at(p - p_c, v) > 0 for v in (figure_3, figure_5, figure_6, figure_8)),
    },
    note=r"Here $H = \dfrac{G_0}{\xi+\mu+\theta} - \dfrac{\omega\mu}{\omega\xi+\mu+\theta}$. The paper does not give this threshold.",
)  # fmt: skip

# %% [markdown]
# ### The fold
#
# The whole endemic branch is the curve $\beta = B(x)$. If $p \le p_c$ it starts to the right, and
# the convexity behind Theorem 4 keeps it there. If $p > p_c$ it starts to the left, and turns at
# the minimum of $B$. That fold is the paper's $R_v^c = \min B/\beta^*$, which it names but does
# not compute.

# %% tags=["hide-input"]
beta_range = (0.45, 1.25)


def diagram(values, span=beta_range):
    return tbkit.bifurcation_diagram(model, values, "beta", span)


def branch_curve(values):
    """B as a function of x and p, at the other values."""
    rest = {name: value for name, value in values.items() if name != "p"}
    return sp.lambdify((x, p), model.substitute(B, rest))


def fold_row(values):
    curve, (fold, crossing) = branch_curve(values), diagram(values).points
    lowest = support.lowest_point(lambda force: curve(force, values["p"]))
    assert abs(fold.value - lowest) < 1e-8 and abs(crossing.value - curve(0, values["p"])) < 1e-8
    return [float(at(p_c, values)), crossing.value, fold.value, fold.value / crossing.value]


folds = {name: fold_row(captions[name]) for name in ("Fig. 3", "Fig. 6", "Fig. 8", "Fig. 10")}
assert gives(folds["Fig. 3"], "0.1229", "0.9186", "0.7700", "0.8382")
assert gives(folds["Fig. 6"], "0.1107", "1.0141", "0.7865", "0.7755")
assert gives(folds["Fig. 8"], "0.1311", "0.8726", "0.7633", "0.8747")
assert gives(folds["Fig. 10"], "0.1078", "0.8766", "0.7579", "0.8646")
table(
    ["Values of", "$p_c$", r"$\beta^*$", r"$\beta$ at the fold", "$R_v^c$"],
    [[name, *row] for name, row in folds.items()],
)

# %% [markdown]
# The captions have $p = 0.17$, which is above each threshold. The figure shows how the range with
# two endemic states opens as $p$ passes $p_c$.

# %% tags=["hide-input"]
figure, (left, right) = plots.panels(2, height=3.5)
for risk, colour in zip((0.11, 0.17), (plots.COLOURS[2], plots.COLOURS[0]), strict=True):
    branches = diagram(figure_3 | {"p": risk}, (0.65, 1.05))
    assert ("fold" in [point.kind for point in branches.points]) == (risk > folds["Fig. 3"][0])
    plots.bifurcation(branches, "I", left, against="R_v", colour=colour, label=f"$p = {risk}$")
support.shared_legend(left)

curve, risks = branch_curve(figure_3), np.linspace(0, 0.4, 81)
edge = np.array([support.lowest_point(lambda force, q=q: curve(force, q)) for q in risks])
edge /= folds["Fig. 3"][1]
assert ((edge < 1 - 1e-7) == (risks > folds["Fig. 3"][0])).all()
right.fill_between(risks, edge, 1, color=plots.COLOURS[1], alpha=0.2, lw=0)
right.plot(risks, edge, color=plots.COLOURS[1])
right.axhline(1, color="black", lw=1)
right.plot(folds["Fig. 3"][0], 1, "o", color="black", mfc="white")
right.annotate("$p_c$", (folds["Fig. 3"][0], 1), (-12, -14), textcoords="offset points")
for place, text in {(0.2, 1.1): "one endemic state", (0.31, 0.82): "two", (0.1, 0.65): "none"}.items():  # fmt: skip
    right.text(*place, text, ha="center", va="center")
right.set(xlabel="reinfection, $p$", ylabel="$R_v$", xlim=(0, 0.4), ylim=(0.45, 1.2))
plots.picture(
    figure,
    alt="Left: a forward and a backward bifurcation diagram. Right: the plane of p and Rv, where a "
    "wedge with two endemic states opens below Rv = 1 once p passes its threshold.",
    caption=r"The values of Figure 3, with $\beta$ and $p$ varied. The orange curve is the fold $R_v^c$.",
)

# %% [markdown]
# ### Two stable states, and their basins
#
# Figure 3's own values lie in the wedge, and there the start decides the end. We infect part of a
# disease-free population, and find how many must be exposed for the disease to stay.

# %%
first_cases = np.linspace(0.01, 2, 14)
boundary = support.basin_boundary(figure_3, first_cases, most_exposed=16)

# %% tags=["hide-input"]
figure, (left, right) = plots.panels(2, height=3.4)
left.fill_betweenx(first_cases, 0, boundary, color=plots.COLOURS[0], alpha=0.15, lw=0)
left.fill_betweenx(first_cases, boundary, 20, color=plots.COLOURS[1], alpha=0.2, lw=0)
left.plot(boundary, first_cases, color="black", lw=1.2)
left.text(4.5, 0.4, "dies out", ha="center")
left.text(13, 1.5, "becomes endemic", ha="center")
left.set(xlabel="exposed at the start", ylabel="infectious at the start", xlim=(0, 20), ylim=(0, 2))
starts = {f"$E(0) = {n}$": (figure_3, support.seeded(figure_3, n, 1)) for n in (7, 8)}
left.scatter([7, 8], [1, 1], color=plots.COLOURS[:2], zorder=3)
assert gives(support.compare({"I": right}, starts, 150), "0.0000", "1.7711")
assert 7 < np.interp(1, first_cases, boundary) < 8
right.axhline(true_roots[0], color=plots.GREY, ls="--", lw=1, label="unstable level")
support.legend_above(right, columns=2)
plots.picture(
    figure,
    alt="Left: a curve divides the initial states into those that lose the infection and those that "
    "keep it. Right: two runs from either side of the curve part ways.",
    caption="The values of Figure 3, where $R_v = 0.8708$. At the start $R = 0$, and the uninfected are "
    "split between $S$ and $V$ as at $P_0$. The dots mark the two runs.",
)

# %% [markdown]
# Both runs linger near the unstable endemic level before they part. One more exposed person, in a
# population of about 33, decides the outcome.
#
# ## The printed numbers
#
# ### Five values of the reproduction number
#
# Section 6 gives $R_v = 0.8708$ for $\beta = 0.8$ and $\xi = 0.3$. Section 7 and Figure 3 give
# $0.6052$ for the same two values. Three more values go with Figures 5 and 6. We evaluate
# formula (15) for each, with $\omega$ as in the caption and with $1-\omega$. Section 6 refers to
# Table 2 for its other values, which does not fix them, so we take those of Figure 3.

# %%
printed_Rv = {
    "0.8708": ("Section 6", figure_3),
    "0.6052": ("Figure 3", figure_3),
    "1.0355": ("Figure 5", figure_5),
    "0.9466": ("Figure 6", figure_6 | {"beta": 0.85}),
    "0.8909": ("Figure 6", figure_6 | {"beta": 0.8}),
}

# %% tags=["hide-input"]
readings = {
    text: [float(at(formula, values)) for formula in (Rv, Rv_efficacy)]
    for text, (_, values) in printed_Rv.items()
}
table(
    ["Where", r"$\beta$", r"$\xi$", r"$\omega$", "Printed", r"With $\omega$", r"With $1-\omega$"],
    [
        [place, v["beta"], v["xi"], v["omega"], f"${text}$", *(f"${r:.4f}$" for r in readings[text])]
        for text, (place, v) in printed_Rv.items()
    ],
)  # fmt: skip

# %% [markdown]
# The first is right. The second matches with $1-\omega$, and the third nearly does. The last two
# match neither way. Could other parameters be behind them? We search a grid of the values that the
# paper mentions, with a few more for $\omega$ and $\tau$, and allow a miss of one in the last digit.

# %%
grid = {
    "beta": [0.8, 0.85, 0.9, 0.95, 1, 1.05],
    "xi": [0, 0.1, 0.3, 0.9, 0.95, 0.98],
    "omega": [0, 0.1, 0.2, 0.5, 0.8, 0.9, 1],
    "theta": [0.067, 0.1, 0.2],
    "tau": [1.5, 2, 2.3, 2.5, 3, 3.5],
}

# %% [markdown]
# A search this wide will hit four digits now and then by luck. So we also count the hits to expect
# by chance, from how densely the grid's values lie around each target. Then we search again with
# $\beta$ and $\xi$ held at the values that the paper states for that number.

# %% tags=["hide-input"]
in_section_6, in_figure_3, in_figure_5, *in_figure_6 = printed_Rv
unstated = {name: grid[name] for name in ("omega", "theta", "tau")}
wide, narrow = (
    {text: support.search(Rv, v, part, float(text)) for text, (_, v) in printed_Rv.items()}
    for part in (grid, unstated)
)
assert [[tuple(hit.values()) for hit in found.hits] for found in narrow.values()] == [
    [(0.8, 0.2, 3)], [(0.2, 0.2, 3), (0.5, 0.1, 3.5)], [(0.2, 0.2, 3)], [], [],
]  # fmt: skip
assert all(0.3 < found.expected < 2 for found in wide.values())
assert all(found.expected < 0.1 for found in narrow.values())
table(
    [
        "Printed",
        f"Hits in all {wide[in_section_6].size}",
        "By chance",
        rf"Hits $(\omega, \theta, \tau)$ in the {narrow[in_section_6].size} with the stated $\beta$, $\xi$",
        "By chance",
    ],
    [
        [
            f"${text}$",
            len(wide[text].hits),
            f"${wide[text].expected:.1f}$",
            "; ".join("$({omega:g}, {theta:g}, {tau:g})$".format(**hit) for hit in narrow[text].hits) or "none",
            f"${narrow[text].expected:.2f}$",
        ]
        for text in printed_Rv
    ],
)  # fmt: skip

# %% [markdown]
# In the whole grid about one hit is expected for any number, so a hit there shows nothing. At the
# stated $\beta$ and $\xi$ a hit is rare, though the second one for $0.6052$ shows that it can
# happen. What persuades is that one change explains two numbers: $\omega = 0.2$, with $\theta$
# and $\tau$ as captioned, gives both $0.6052$ and, but for the last digit, $1.0355$.
#
# The pair $0.9466$ and $0.8909$ stays unexplained. Each is $1.1136$ times its $\beta$, so they
# agree with each other, but no set in our grid has that ratio.

# %% tags=["hide-input"]
ratios = [float(text) / printed_Rv[text][1]["beta"] for text in in_figure_6]
assert gives(ratios, "1.1136", "1.1136")
assert not support.search(Rv, figure_6, grid | {"beta": [1]}, ratios[0]).hits
ledger.table(
    ledger.number(
        "sec-6-rv", r"$R_v$ at $\beta = 0.8$, $\xi = 0.3$", in_section_6, reproduction(figure_3),
        note="The other values are those of Figure 3's caption.",
    ),
    ledger.number(
        "fig-3-rv", "$R_v$ in the caption", in_figure_3, reproduction(figure_3), "wrong-number",
        checks={
            r"$1-\omega$ gives it": gives(readings[in_figure_3][1], in_figure_3),
            r"the caption's other value, $\beta = 1$, does not": gives(reproduction(figure_3 | {"beta": 1}), "1.0886"),
        },
        note=r"The printed value results from $\omega = 0.2$, where the caption has $0.8$.",
        headline=r"The same $\beta$ and $\xi$ are given $R_v = 0.8708$ and $0.6052$. The listed parameters yield the first, and the second results from $1-\omega$ in place of $\omega$.",
    ),
    ledger.number(
        "fig-5-rv", "$R_v$ in the caption", in_figure_5, reproduction(figure_5), "wrong-number",
        checks={r"$1-\omega$ nearly gives it": gives(readings[in_figure_5][1], "1.0354")},
        note=r"With $\omega = 0.2$ for the caption's $0.8$ it is $1.0354$.",
    ),
    ledger.number(
        "fig-6-rv", r"$R_v$ at $\beta = 0.85$ and $0.8$", in_figure_6,
        [readings[text][0] for text in in_figure_6], "wrong-number",
        checks={r"nor does $1-\omega$ give them": gives([readings[text][1] for text in in_figure_6], "0.9741", "0.9168")},
        note=r"Section 7 gives these. With $1-\omega$ they would be $0.9741$ and $0.9168$.",
    ),
)  # fmt: skip

# %% [markdown]
# ### The equilibria of section 6
#
# The parameters that give $0.8708$ do have a disease-free state and two endemic states, as the paper
# says. Here they are.

# %%
disease_free, lower, upper = found = tbkit.equilibria(model, figure_3)
found

# %% [markdown]
# The paper prints three other points. At an equilibrium every rate is zero, so we put them into
# system (1).

# %% tags=["hide-input"]
printed_points = {
    "P_0": ["26", "7", "0", "0", "0"],
    "P_{01}": ["16.5384", "15.2210", "9.7436", "0.1483", "15.3825"],
    "P_{02}": ["2.8433", "0.2239", "34.0369", "3.3738", "7.9885"],
}
points = {name: state(*map(float, digits)) for name, digits in printed_points.items()}
residuals = {name: list(map(float, support.rates(figure_3, P))) for name, P in points.items()}
totals = {name: sum(P.values()) for name, P in points.items()}
assert gives([totals["P_{01}"], totals["P_{02}"]], "57.0338", "48.4664")
assert gives(at(Lambda / mu, figure_3), "33.33")
assert all(max(map(abs, rates)) > 1 for rates in residuals.values())
table(
    ["Printed point", *(f"${name}'$" for name in model.states), "Total $N$"],
    [[f"${name}$", *residuals[name], totals[name]] for name in points],
)

# %% [markdown]
# **None is an equilibrium.** The two endemic points even hold more people than the
# $\Lambda/\mu = 33.33$ that Theorem 2 allows. Nor would other parameters help. At an endemic state
# the last equation reads $\tau = \sigma\beta R + \mu R/I$. But $P_{01}$ has both the larger $R$ and
# the larger $R/I$, so no positive parameters satisfy it at both points.

# %% tags=["hide-input"]
first, second = points["P_{01}"], points["P_{02}"]
assert is_zero(model.rhs["R"] / I - (tau - sigma * beta * R - mu * R / I))
no_parameters_fit = first["R"] > second["R"] and first["R"] / first["I"] > second["R"] / second["I"]
slower = tbkit.disease_free_equilibrium(model, figure_3 | {"xi": 0.1})
ledger.table(
    ledger.statement(
        "sec-6-count", "The number of equilibria",
        printed=r"Two endemic states at $\beta = 0.8$, $\xi = 0.3$.",
        computed="Two, by an exact count, with the other values of Figure 3.",
        evidence="identity", stands=count(figure_3) == 2,
    ),
    ledger.number(
        "sec-6-p0", "The disease-free state", printed_points["P_0"], list(disease_free.state.values()), "wrong-number",
        checks={r"$\xi = 0.1$ gives it": gives(list(slower.values()), *printed_points["P_0"])},
        note=r"The printed point is that of $\xi = 0.1$, rounded.",
    ),
    *(
        ledger.number(
            id, f"The endemic state ${name}$", printed_points[name], list(true.state.values()), "wrong-number",
            checks={"no positive parameters make both printed points equilibria": no_parameters_fit},
            note=r"The printed total exceeds $\Lambda/\mu$.",
        )
        for id, name, true in (("sec-6-p01", "P_{01}", lower), ("sec-6-p02", "P_{02}", upper))
    ),
)  # fmt: skip

# %% [markdown]
# ### The two lists of eigenvalues
#
# Section 6 lists five eigenvalues at $P_0$. By the proof of Theorem 3 they must include $-\mu$ twice
# and $-(\xi+\mu+\theta)$, which is $-0.65$ here. They do not, but they can be read backward. The
# entry $-0.45$ gives $\xi = 0.1$, as the printed $P_0$ did. The largest and the smallest sum to
# $-(\kappa+\mu+g)$, so their product gives $R_v$, and with it $\beta$.

# %%
printed_spectrum = ["-3.3887", "-0.4500", "-0.1510", "-0.1500", "-0.05125"]
product = float(printed_spectrum[0]) * float(printed_spectrum[-1])
implied_Rv = 1 - product / float(at((kappa + mu) * g, figure_3))
implied_beta = implied_Rv * float(at(threshold.critical, figure_3 | {"xi": 0.1}))
equations({"R_v": implied_Rv, r"\beta": implied_beta})

# %% [markdown]
# The result is a round number, and with it four of the five entries come out to all their digits.

# %% tags=["hide-input"]
implied = figure_3 | {"xi": 0.1, "beta": 0.6}
implied_spectrum = tbkit.equilibria(model, implied)[0].eigenvalues
assert abs(float(printed_spectrum[0]) + float(printed_spectrum[-1]) + at(kappa + mu + g, implied)) < 1e-4  # fmt: skip
assert gives(implied_beta, "0.6000") and gives(disease_free.eigenvalues[1], "-0.6500")
table(
    ["Eigenvalues at $P_0$", *(rf"$\lambda_{k}$" for k in range(1, 6))],
    [
        ["As printed", *(f"${text}$" for text in printed_spectrum)],
        [r"At the stated $\beta = 0.8$, $\xi = 0.3$", *disease_free.eigenvalues],
        [r"At $\beta = 0.6$, $\xi = 0.1$", *implied_spectrum],
    ],
    digits=5,
)

# %% tags=["hide-input"]
ledger.number(
    "sec-6-eigenvalues-free",
    "The eigenvalues at the disease-free state, sorted",
    printed_spectrum,
    disease_free.eigenvalues,
    "wrong-number",
    checks={
        r"$\beta = 0.6$ and $\xi = 0.1$ give all but the third": list(map(gives, implied_spectrum, printed_spectrum)) == [True, True, False, True, True],
        "the third is off by one in its third decimal": np.isclose(implied_spectrum[2] - float(printed_spectrum[2]), 0.001),
        "the state is stable, as the paper concludes": disease_free.stable,
    },
    note=r"The list fits $\beta = 0.6$ and $\xi = 0.1$, except for $-0.1510$, which must be $-\mu = -0.15$.",
)  # fmt: skip

# %% [markdown]
# The second list has five numbers for the two endemic states together. The last two are garbled in
# our text, so we use the first three. They are not real, and no two are conjugate. The non-real
# eigenvalues of a real matrix come in conjugate pairs, so these three cannot belong to one
# $5 \times 5$ Jacobian, whatever the parameters. Nor is any of them an eigenvalue at either state.

# %% tags=["hide-input"]
# The last two entries are garbled in our text, so only the first three are used.
legible = np.array([2.051214029 + 0.878706126j, -0.05511435244 + 0.1715247095j, -0.1522994290 + 0.5977159283j])  # fmt: skip
with_conjugates = {*legible, *legible.conj()}
true_spectra = np.concatenate([lower.eigenvalues, upper.eigenvalues])
assert gives(lower.eigenvalues[-1], "0.0354") and gives(upper.eigenvalues[-1].real, "-0.1389")
ledger.statement(
    "sec-6-eigenvalues-endemic",
    "The eigenvalues at the endemic states",
    printed=f"Five numbers, which begin {inline(legible)}.",
    computed=f"At the lower state: {inline(lower.eigenvalues)}.\n\nAt the upper state: {inline(upper.eigenvalues)}.",
    verdict="wrong-number",
    evidence="numerical",
    stands=all(abs(true_spectra - value).min() < 0.01 for value in legible),
    checks={
        "these three and their conjugates are too many for one Jacobian": len(with_conjugates) > len(model.states),
        "none of them is near a true eigenvalue": abs(true_spectra[:, None] - legible).min() > 0.05,
    },
    note="The last two entries are garbled in our text of the paper, and the verdict does not use them.",
)  # fmt: skip

# %% [markdown]
# The lower state has one positive eigenvalue and the upper state has none. That is the usual
# picture of a backward bifurcation, and the one that section 7 describes. Section 6 has the two
# the other way round.
#
# ## The oscillations that the paper misses
#
# Section 7 states, without proof, that for $R_v > 1$ the endemic state is globally stable. It need
# not even be locally stable. Take the values of Figure 10, where the recovered are rarely infected
# again, with $p = 0.3$. Then try another value from Table 2 as well, $\omega = 0.9$.

# %%
tight = figure_10 | {"p": 0.3}
leaky = tight | {"omega": 0.9}
diagrams = [diagram(values, (0.45, 1)) for values in (tight, leaky)]


# %% tags=["hide-input"]
def brackets_hopf(values, point):
    """Whether the fourth Hurwitz determinant alone changes sign across the point, exactly."""
    force = sp.Rational(round(1e6 * point.value * point.state["I"]), 10**6)
    sides = (force + sp.Rational(step, 10**5) for step in (-1, 1))
    signs = sorted(support.hurwitz_signs(*exact_equilibrium(values, side)) for side in sides)
    return signs == [[1, 1, 1, -1, -1], [1, 1, 1, 1, 1]]  # the fifth is a multiple of the fourth


figure, axes = plots.panels(2, sharey=True, height=3.5)
for ax, values, branches in zip(axes, (tight, leaky), diagrams, strict=True):
    hopf_points = [point for point in branches.points if point.kind == "hopf"]
    assert len(hopf_points) == 2 and all(brackets_hopf(values, point) for point in hopf_points)
    plots.bifurcation(branches, "I", ax).set_title(rf"$\omega = {values['omega']}$")
    ax.label_outer()
support.shared_legend(axes)
assert gives([point.value for point in diagrams[0].points], "0.5764", "0.5774", "0.7632", "0.8766")
assert gives([point.value for point in diagrams[1].points], "0.5131", "0.5198", "0.6767", "0.8009")
plots.picture(
    figure,
    alt="Two backward bifurcation diagrams. In each the upper branch is unstable between two Hopf "
    "points. On the right that stretch reaches past the transcritical point.",
    caption=r"The values of Figure 10, with our $\xi = 0.1$ and $p = 0.3$. In each panel the first Hopf point lies close to the fold.",
)

# %% [markdown]
# The upper branch is unstable between two *Hopf points*, where a complex pair of eigenvalues crosses
# the imaginary axis. On the left they are at $\beta = 0.5774$, just past the fold at $0.5764$, and at
# $0.7632$. On the right the unstable stretch runs from $0.5198$ to $0.8009$, well beyond $R_v = 1$ at
# $\beta = 0.6767$. Between $0.6767$ and $0.8009$ no equilibrium is stable, so a typical solution
# cannot come to rest. We follow one at $\beta = 0.72$.

# %%
oscillating = leaky | {"beta": 0.72}
_, centre = tbkit.equilibria(model, oscillating)
nudged = dict(centre.state) | {"I": 1.1 * centre.state["I"]}
trough, peak, period = support.cycle(oscillating, nudged)
leading = centre.eigenvalues[-1]
equations({"R_v": reproduction(oscillating), r"\lambda_{\max}": leading}, digits=3)

# %% tags=["hide-input"]
small, large = state(20, 8, 4, 0.5, 0.5), state(3, 1, 22, 2, 4)
assert gives([trough, peak, period], "0.18", "3.9", "17")
for start in (small, large):
    assert np.allclose(support.cycle(oscillating, start), (trough, peak, period), rtol=1e-3)

run = tbkit.simulate(model, oscillating, nudged, np.linspace(0, 400, 4001))
last_turn = run.times > 400 - 1.05 * period
figure, (left, right) = plots.panels(2, width_ratios=(3, 2))
left.plot(run.times, run["I"], lw=1.2)
left.set(xlabel="time (years)", ylabel="infectious, $I$")
right.plot(run["E"], run["I"], lw=0.5, alpha=0.6)
right.plot(run["E"][last_turn], run["I"][last_turn], label="limit cycle")
right.plot(centre.state["E"], centre.state["I"], "o", color="black", mfc="white", ms=4, label="equilibrium")  # fmt: skip
right.set(xlabel="exposed, $E$", ylabel="infectious, $I$")
support.legend_above(right, columns=2)
plots.picture(
    figure,
    alt="Left: oscillations of I grow and then repeat. Right: in the plane of E and I the solution "
    "spirals out from the equilibrium to a closed curve.",
    caption=r"The right-hand diagram at $\beta = 0.72$, from a start close to the endemic state.",
)

# %% [markdown]
# The solution spirals out to a limit cycle, with $I$ between $0.18$ and $3.9$ and an epidemic every 17
# years or so. Two distant starts reach the same cycle. The mechanism is reinfection: the exposed
# build up slowly, and then a rise in $I$ pushes them into disease together. The cycle is a numerical
# finding, but the instability is exact.

# %% tags=["hide-input"]
unstable_values, unstable = exact_equilibrium(leaky, sp.Rational(3, 4))
assert support.rates(unstable_values, unstable) == [0] * 5 and at(R_v, unstable_values) > 1
ledger.statement(
    "sec-7-global",
    "Global stability of the endemic state",
    printed="The endemic equilibrium is globally asymptotically stable if $R_v > 1$.",
    computed=rf"With the values of Figure 10, $\xi = 0.1$, $p = 0.3$, $\omega = 0.9$ and $\beta$ = {inline(unstable_values['beta'])}, $R_v$ is {inline(reproduction(unstable_values))} and the only endemic state is unstable.",
    verdict="false",
    evidence="counterexample",
    stands=min(support.hurwitz_signs(unstable_values, unstable)) >= 0,
    checks={
        "the endemic state is unique": count(unstable_values) == 1,
        "a solution settles on an oscillation": support.cycle(unstable_values, large)[1] > 3 * unstable["I"],
    },
    note="Table 2 allows each of these values. A Hurwitz determinant is negative in exact arithmetic.",
    headline="For $R_v > 1$ the endemic state can be unstable: the model has a Hopf bifurcation and a limit cycle.",
)  # fmt: skip

# %% [markdown]
# ## The figures
#
# We have the captions and the text, but not the images. So each verdict concerns what the paper says
# of a figure. It gives no initial states, and we use two: a *small outbreak*,
# $(S, V, E, I, R) = (20, 8, 4, 0.5, 0.5)$, and a *large* one, $(3, 1, 22, 2, 4)$.
#
# Several captions refer to Table 2, which leaves $\sigma$, $\tau$ and $p$ open and offers a choice
# of $\omega$, $\theta$ and $\xi$. For those we choose one set within it.

# %%
table_2 = figure_8 | {"omega": 0.2, "theta": 0.067, "sigma": 0.35}

# %% [markdown]
# ### Figure 2: coverage and efficacy
#
# The share vaccinated and the efficacy enter $R_v$ only through their product, so they play the
# same part, as the abstract says. The two readings of $\omega$ give mirror images.

# %% tags=["hide-input"]
basic = float(at(R_0, table_2))
shares, omegas = np.meshgrid(*[np.linspace(0, 1, 61)] * 2)
figure, axes = plots.panels(2, sharey=True)
surfaces = {r"$\omega$ as efficacy, as in (26)": right_26, r"$\omega$ as leak, as in (1)": R_0 * ratio}  # fmt: skip
for ax, (title, formula) in zip(axes, surfaces.items(), strict=True):
    heights = sp.lambdify((eta, omega), formula.subs(R_0, basic))(shares, omegas)
    filled = ax.contourf(omegas, shares, heights, np.linspace(0, 1.2, 13))
    ax.clabel(ax.contour(omegas, shares, heights, [1], colors="black"), fmt={1: "$R_v = 1$"})
    ax.set(title=title, xlabel=r"$\omega$", ylabel=r"share vaccinated, $\eta$")
    ax.label_outer()
figure.colorbar(filled, ax=axes, label="$R_v$")
assert gives(basic, "1.199")
plots.picture(
    figure,
    alt="Two contour plots of Rv over omega and the share vaccinated, each the mirror image of the other.",
    caption=r"**Figure 2.** The paper refers to Table 2. Our $\beta = 1$ and $\tau = 3$ give $R_0 = 1.199$. The black curve is $\eta_c$.",
)

# %% [markdown]
# ### Figures 3 to 5: time courses
#
# Figures 3 and 5 have full captions, whose $\omega$ conflicts with their $R_v$. We draw each with the
# caption's $\omega$, and with the one that fits its $R_v$.

# %% tags=["hide-input"]
figure, ends_3 = support.both_readings(figure_3, small, years=150)
plots.picture(
    figure,
    alt="Two panels of five time courses. In both the infection dies out, and S and V level off.",
    caption=r"**Figure 3.** The paper's values with $\beta = 0.8$, and our small outbreak. On the right $\omega$ is replaced by $1-\omega$.",
)

# %% [markdown]
# A small outbreak dies out either way. But on the left a large one would persist, whereas on the
# right there is no endemic state. Figure 4 is meant to show that dependence on the start, at
# $\beta = 1.05$ and $\xi = 0.1$. Figure 5 has the same two values and $R_v > 1$, so the two figures
# must differ in some other parameter.

# %% tags=["hide-input"]
figure, axes = plots.panels(2, sharey=True)
figure_4, tiny = table_2 | {"beta": 1.05}, state(22, 10, 0.5, 0.01, 0.1)
ends_4 = []
for ax, values, name in zip(axes, (figure_4, figure_5), ("Our Table 2 set", "Figure 5's set"), strict=True):  # fmt: skip
    starts = {"tiny outbreak": (values, tiny), "large outbreak": (values, large)}
    ends_4.append(support.compare({"I": ax}, starts, 150))
    ax.set(title=f"{name}: $R_v = {reproduction(values):.4f}$", yscale="log")
    ax.label_outer()
support.shared_legend(axes)
plots.picture(
    figure,
    alt="Left: a large outbreak persists and a tiny one dies out. Right: both reach the same endemic level.",
    caption=r"**Figure 4.** The paper gives $\beta = 1.05$ and $\xi = 0.1$. The rest is our choice. The tiny outbreak starts at $(22, 10, 0.5, 0.01, 0.1)$.",
)

# %% [markdown]
# With Table 2's slower waning the figure is possible. With Figure 5's values the disease takes hold
# from both starts, as Figure 5 itself says.

# %% tags=["hide-input"]
figure, ends_5 = support.both_readings(figure_5, small, years=60)
plots.picture(
    figure,
    alt="Two panels of five time courses. In both an epidemic takes off and settles at an endemic level.",
    caption=r"**Figure 5.** The paper's values, and our small outbreak. On the right $\omega$ is replaced by $1-\omega$.",
)

# %% [markdown]
# The endemic level hardly depends on the vaccine, because by then few people are left uninfected.

# %% tags=["hide-input"]
coverage = figure_8 | {"omega": 0.5, "xi": 0.35}
ledger.table(
    ledger.statement(
        "fig-2", "Contours of $R_v$",
        printed="$R_v$ falls as coverage and efficacy rise.",
        computed=r"Yes. The efficacy is $1-\omega$ in the symbols of system (1).",
        evidence="certificate", stands=sign(Rv.diff(xi)) == -1 and sign(Rv.diff(omega)) == 1,
    ),
    ledger.statement(
        "fig-2-half", "Half covered, at half efficacy",
        printed="That brings $R_v$ below 1 and ends the infection.",
        computed=r"It gives $R_v = 3R_0/4$, and the figure's $\beta$ and $\tau$ are not stated. With Figure 8's values $R_v$ does fall below 1, but two endemic states remain.",
        verdict="undecidable", evidence="numerical",
        checks={
            "the factor is $3/4$": at(eta, coverage) == sp.S.Half and at(R_v / R_0, coverage) == sp.Rational(3, 4),
            "two endemic states remain": at(R_v, coverage) < 1 and count(coverage) == 2,
        },
    ),
    ledger.statement(
        "fig-3", "The infection dies out",
        printed="The solutions converge to $P_0$.",
        computed=r"A small outbreak does, for $\omega = 0.8$ and for $0.2$. For the caption's $0.8$ a large one persists.",
        evidence="numerical", stands=ends_3 == [0, 0],
        checks={
            "a large outbreak persists": gives(support.course(figure_3, large, 1)[1], "1.7711"),
            r"$\omega = 0.2$ has no endemic state": count(figure_3 | {"omega": 0.2}) == 0,
        },
    ),
    ledger.statement(
        "fig-4", "Two starts, two outcomes",
        printed=r"At $\beta = 1.05$ and $\xi = 0.1$ one run becomes endemic and one dies out.",
        computed=r"Possible within Table 2, as with $\omega = 0.2$ and $\theta = 0.067$. Not with Figure 5's values, where $R_v > 1$. The other parameters and the starts are not stated.",
        verdict="undecidable", evidence="numerical",
        checks={
            "a set within Table 2 shows it": ends_4[0][0] == 0 < ends_4[0][1],
            "Figure 5's set does not": gives(ends_4[1], "5.8996", "5.8996") and min(readings[in_figure_5]) > 1,
        },
    ),
    ledger.statement(
        "fig-5", "The infection persists",
        printed="The solutions converge to the endemic state.",
        computed=rf"Yes, to $I$ = {inline(ends_5[0])}, or {inline(ends_5[1])} with $\omega = 0.2$.",
        evidence="numerical", stands=gives(ends_5, "5.8996", "5.8793"),
    ),
)  # fmt: skip

# %% [markdown]
# ### Figures 6 and 8: bifurcation diagrams
#
# Figure 6 has six panels of $I$ against $R_v$, each for one $\beta$. The paper does not say what
# varies along the axis when $\beta$ is fixed. We vary $\beta$, its own bifurcation parameter. That
# gives a single diagram, on which each panel marks its own $\beta$.

# %% tags=["hide-input"]
figure, axes = plots.panels(3, 2, height=2.3, sharex=True, sharey=True)
branches, panels_6 = diagram(figure_6, (0.7, 1.12)), {}
for ax, rate in zip(axes.flat, (1.05, 1, 0.95, 0.9, 0.85, 0.8), strict=True):
    values = figure_6 | {"beta": rate}
    panels_6[rate] = [e for e in tbkit.equilibria(model, values) if e.endemic]
    plots.bifurcation(branches, "I", ax, against="R_v")
    here = reproduction(values)
    ax.axvline(here, color=plots.COLOURS[1], lw=0.8)
    for equilibrium in panels_6[rate]:
        ax.plot(here, equilibrium.state["I"], "o", color=plots.COLOURS[1], ms=4, zorder=4)
    ax.set_title(rf"$\beta = {rate}$: $R_v = {here:.4f}$")
    ax.label_outer()
support.shared_legend(axes)
plots.picture(
    figure,
    alt="Six copies of one backward bifurcation diagram. A vertical line moves left from panel to "
    "panel, and still crosses the endemic branch twice in the last.",
    caption="**Figure 6.** All values are the paper's. Orange marks each panel's $R_v$ and its endemic states.",
)

# %% [markdown]
# The text says that the backward bifurcation is lost in the last two panels, and the disease
# eradicated. But $p_c$ does not depend on $\beta$, and both panels lie to the right of the fold.
#
# Figure 8 compares two rates of vaccination. The text says that more vaccination moves the diagram to
# the right, and could so remove the backward bifurcation. That depends on the axis.

# %% tags=["hide-input"]
figure, axes = plots.panels(2, sharey=True, height=3.4)
diagrams_8 = {rate: diagram(figure_8 | {"xi": rate}, (0.72, 0.98)) for rate in (0.1, 0.3)}
for (rate, branches), colour in zip(diagrams_8.items(), plots.COLOURS, strict=False):
    plots.bifurcation(
        branches, "I", axes[0], against="R_v", colour=colour, label=rf"$\xi = {rate}$"
    )
    plots.bifurcation(branches, "I", axes[1], colour=colour).label_outer()
support.shared_legend(axes)
plots.picture(
    figure,
    alt="Backward bifurcation diagrams for two vaccination rates. Against Rv the higher rate has its "
    "fold further left. Against beta it has it slightly further right.",
    caption=r"**Figure 8.** The paper's values, with $\beta$ varied. The left panel has the paper's axis.",
)

# %% [markdown]
# Against $\beta$ the diagram does move right: vaccination helps. Against $R_v$ the fold moves left, so
# the range with two stable states grows. Vaccination lowers $R_v$ faster than it weakens an epidemic
# that is already fed by reinfection. Section 8 advises both more and less vaccination as a way to
# avoid this range. Since $H \le 1$, no rate removes a backward bifurcation that exists without a
# vaccine. But more vaccination always lowers the upper endemic level, as we show next.

# %% tags=["hide-input"]
pair = [figure_8 | {"xi": rate} for rate in diagrams_8]


def fold_level(values, parameter="beta", span=beta_range):
    """R_v at the fold that is met by varying one parameter."""
    special = tbkit.bifurcation_diagram(model, values, parameter, span).points
    (fold,) = (point for point in special if point.kind == "fold")
    return reproduction(values | {parameter: fold.value})


def has_usual_shape(branches):
    """One unstable endemic branch from the fold to R_v = 1, and one stable branch from the fold on."""
    fold, crossing = (point.value for point in branches.points)
    below, above = sorted((b for b in branches.branches if b.endemic), key=lambda b: b.stable)
    ends = [below.values[0], below.values[-1], above.values[0]]
    return np.allclose(ends, [fold, crossing, fold]) and above.stable and not below.stable


folds_8 = [fold_level(values) for values in pair]
fold_rates = [branches.points[0].value for branches in diagrams_8.values()]
other_axes = {"Lambda": (3, 5), "mu": (0.15, 0.2), "tau": (3, 5), "delta": (0.5, 1.2)}
last_panels = [figure_6 | {"beta": rate} for rate in (0.85, 0.8)]
ledger.table(
    ledger.statement(
        "fig-6", "The branches",
        printed="A stable upper branch, an unstable middle one, and the disease-free one.",
        computed="Yes, at the caption's values.",
        evidence="numerical",
        stands=[[e.stable for e in panel] for panel in panels_6.values()] == [[True]] + [[False, True]] * 5,
    ),
    ledger.statement(
        "fig-6-eradication", "The last two panels",
        printed=r"At $\beta = 0.85$ and $0.8$ the backward bifurcation is lost and the disease is eradicated.",
        computed=rf"Both have a stable endemic state, at $I$ = {inline([panels_6[rate][-1].state['I'] for rate in (0.85, 0.8)])}. The fold is at $\beta$ = {inline(folds['Fig. 6'][2])}.",
        verdict="false", evidence="counterexample",
        stands=all(count(values) == 0 for values in last_panels),
        checks={
            r"both have two endemic states, with $\omega$ or $1-\omega$": all(count(v | {"omega": leak}) == 2 for v in last_panels for leak in (0.2, 0.8)),
            "the printed values of $R_v$ lie above the fold too, on either reading": min(map(float, in_figure_6)) > max(folds["Fig. 6"][3], folds["Fig. 8"][3]),
        },
        note="The text is right that the disease-free state is stable in both, so a small outbreak does die out.",
    ),
    ledger.statement(
        "fig-8", "Two stable states",
        printed="They coexist for $R_v^c < R_v < 1$. Below $R_v^c$ there is no endemic state.",
        computed=rf"Yes, with $R_v^c$ = {inline(folds_8[0])} for $\xi = 0.1$ and {inline(folds_8[1])} for $\xi = 0.3$.",
        evidence="numerical", stands=all(map(has_usual_shape, diagrams_8.values())),
    ),
    ledger.statement(
        "fig-8-shift", "The effect of vaccination",
        printed=r"A larger $\xi$ moves the diagram to the right, to larger $R_v$. A large enough $R_v^c$ would remove the backward bifurcation.",
        computed=rf"$R_v^c$ falls from {inline(folds_8[0])} to {inline(folds_8[1])}. With the caption's other values the bifurcation is backward for every $\xi$.",
        verdict="false", evidence="numerical", stands=folds_8[1] > folds_8[0],
        checks={
            r"it falls with $1-\omega$ too": np.diff([fold_level(v | {"omega": 0.2}, span=(0.5, 1.5)) for v in pair])[0] < 0,
            r"and if $\Lambda$, $\mu$, $\tau$ or $\delta$ is varied at the caption's $\beta = 1$": all(np.diff([fold_level(v, *axis) for v in pair])[0] < 0 for axis in other_axes.items()),
            r"$p$ exceeds the threshold for a backward bifurcation at $\xi = 0$, where that is largest": at(p - p_c, figure_8 | {"xi": 0}) > 0,
            r"the fold moves to larger $\beta$": fold_rates[1] > fold_rates[0],
        },
        note=rf"We have not seen the image, and the paper does not say which parameter moves $R_v$. We vary $\beta$. On an axis of $\beta$ itself the fold does move right, from {inline(fold_rates[0])} to {inline(fold_rates[1])}.",
    ),
)  # fmt: skip

# %% [markdown]
# ### Figures 7 and 9 to 11: one parameter at a time
#
# These figures show which way the endemic level moves. That can be settled for all values. On the
# upper branch $B$ rises with $x$, and so does $I = x/B(x)$. So a larger $\beta$ raises $I$. A parameter
# that lowers $B$ at each $x$ raises $x$ at a fixed $\beta$, and so raises $I$ too.

# %%
assert sign((x * W).diff(x)) == 1 and sign(h.diff(x)) == -1  # so x/B rises
effect = {q: -sign(B.diff(q)) for q in (sigma, p, omega, theta, xi)}
words = ["rise" if direction > 0 else "fall" for direction in effect.values()]
table(["A larger", *effect], [["makes $I$", *words]])

# %% [markdown]
# Each entry is a certificate. The figures add the size of the effect, at our values, and each run
# starts from the large outbreak.

# %% tags=["hide-input"]
figure, (left, right) = plots.panels(2, sharey=True, height=3.4)
by_beta = support.sweep({"I": left}, table_2, large, "beta", (0.8, 0.95, 1.1, 1.25))
by_sigma = support.sweep({"I": right}, table_2, large, "sigma", (0.1, 0.35, 0.7, 1))
right.label_outer()
plots.picture(
    figure,
    alt="Time courses of I, which level off higher for larger beta on the left and larger sigma on the right.",
    caption=r"**Figure 7.** Our Table 2 set and our values of $\beta$ and $\sigma$.",
)

# %% [markdown]
# Transmission and reinfection of the recovered both matter a great deal. Vaccination does less.

# %% tags=["hide-input"]
figure, (left, right) = plots.panels(2, height=3.4)
by_xi = support.sweep({"I": left, "E": right}, table_2, large, "xi", (0.1, 0.3, 0.6, 0.9))
support.shared_legend([left, right])
left.set_ylim(bottom=0)
plots.picture(
    figure,
    alt="Time courses of I and E for four vaccination rates. Faster vaccination lowers both, but not to zero.",
    caption=r"**Figure 9.** The range of $\xi$ is the paper's, and the rest is our Table 2 set.",
)

# %% [markdown]
# Even the fastest vaccination leaves the disease endemic, as the paper says. Figure 10 varies the
# reinfection of the exposed.

# %% tags=["hide-input"]
figure, ax = plots.panels()
by_p = support.sweep({"I": ax}, figure_10, large, "p", (0, 0.17, 0.5, 1), years=80)
ax.set(yscale="log")
support.legend_above(ax, columns=4)
plots.picture(
    figure,
    alt="Time courses of I on a logarithmic scale for four values of p. Larger p gives a higher level, "
    "reached through damped oscillations.",
    caption=r"**Figure 10.** The paper's values, with our $\xi = 0.1$ and our values of $p$.",
)

# %% [markdown]
# The damped swings are a sign of the Hopf point nearby. Last come the vaccine's two defects.

# %% tags=["hide-input"]
figure, (left, right) = plots.panels(2, sharey=True, height=3.4)
leaks = {f"leak {q:g}, efficacy {1 - q:g}": (table_2 | {"omega": q}, large) for q in (0, 0.2, 1)}
by_omega = support.compare({"I": left}, leaks, 60)
by_theta = support.sweep({"I": right}, table_2, large, "theta", (0.067, 0.2, 1))
for ax in (left, right):
    support.legend_above(ax, columns=1)
right.label_outer()
plots.picture(
    figure,
    alt="Time courses of I, which level off slightly higher for a larger leak on the left and for faster "
    "waning on the right.",
    caption=r"**Figure 11.** The range of $\omega$ is the paper's. The values of $\theta$ and the rest are ours.",
)

# %% [markdown]
# All the directions are the paper's, provided that the $\omega$ of Figure 11 is the efficacy.

# %% tags=["hide-input"]
small_effect = [levels(figure_8 | {"xi": rate})[-1] for rate in (0.1, 0.3, 0.9)]


def rises(ends):
    return bool((np.diff(ends) > 0).all())


ledger.table(
    ledger.statement(
        "fig-7", "Transmission and reinfection",
        printed=r"Infection rises with $\beta$ and $\sigma$.",
        computed="Yes, for the upper endemic state at all values.",
        evidence="certificate", stands=effect[sigma] == 1 and sign((x * W).diff(x)) == 1,
        checks={"the runs agree": rises(by_beta) and rises(by_sigma)},
    ),
    ledger.statement(
        "fig-9", "Vaccination",
        printed=r"Raising $\xi$ from $0.1$ to $0.9$ lowers infection markedly, but does not end it.",
        computed=rf"It always lowers the upper endemic level. The size depends on unstated values: from {inline(by_xi[0])} to {inline(by_xi[-1])} for one set within Table 2, but from {inline(small_effect[0])} to {inline(small_effect[-1])} for Figure 8's.",
        evidence="certificate", stands=effect[xi] == -1,
        checks={"the runs agree, and stay endemic": rises(by_xi[::-1]) and by_xi[-1] > 0},
    ),
    ledger.statement(
        "sec-8-coverage", "The two rates of Figure 8",
        printed="The endemic level is higher at the lower rate.",
        computed=rf"Yes, at the same $\beta$: {inline(small_effect[0])} against {inline(small_effect[1])} at $\beta = 1$.",
        evidence="numerical", stands=small_effect[0] > small_effect[1],
    ),
    ledger.statement(
        "fig-10", "Reinfection of the exposed",
        printed="At $p = 1$ the infection converges to an endemic state.",
        computed=rf"Yes, to $I$ = {inline(by_p[-1])} if $\xi = 0.1$. The level rises with $p$.",
        evidence="numerical", stands=gives(by_p, "0.0296", "0.9481", "1.7931", "2.0381") and effect[p] == 1,
    ),
    ledger.statement(
        "fig-11", "Efficacy and waning",
        printed=r"Infection falls as $\omega$ rises, and rises with $\theta$.",
        computed=r"Yes, with $\omega$ as the reduction in risk, which is how the caption defines it. With the $\omega$ of system (1), infection rises.",
        evidence="certificate", stands=effect[omega] == effect[theta] == 1,
        checks={"the runs agree": rises(by_omega) and rises(by_theta)},
    ),
)  # fmt: skip

# %% [markdown]
# ## Explore
#
# Three things are worth finding by hand.
#
# 1. **Cross the basin boundary.** The preset *Basin boundary* has the values of Figure 3, where
#    $R_v = 0.8708$, and starts from $(S, V, E, I, R) = (12, 10, 5, 1, 0)$. Raise the initial $E$.
#    Between 8 and 9 the outcome flips from extinction to an endemic state.
# 2. **Move $p$ through its threshold.** In *Threshold in p*, lower $p$ from $0.17$. The fold slides
#    toward $R_v = 1$ and is gone at $p_c = 0.1229$.
# 3. **Reach the limit cycle.** *Limit cycle* has the values of Figure 10 with $p = 0.3$,
#    $\omega = 0.9$ and $\beta = 0.72$. Raise $\beta$. The swings shrink, and above $0.8009$ they die away.

# %% tags=["hide-input"]
low_start = {"S": 20, "V": 10, "E": 1, "I": 0.1, "R": 0.1}
high_start = {"S": 3, "V": 1, "E": 22, "I": 2, "R": 4}
tbkit.explore(
    model,
    figure_3,
    low_start,
    ranges={
        "Lambda": (1, 10),
        "mu": (0.05, 0.3),
        "beta": (0.4, 1.4),
        "xi": (0, 1),
        "theta": (0, 1),
        "kappa": (0.005, 0.105),
        "tau": (1.5, 3.5),
        "delta": (0, 0.5),
        **dict.fromkeys("SVER", (0, 40)),
        "I": (0, 10),
        "until": (20, 420),
    },
    presets={
        "Figure 3": figure_3,
        "Figure 3, with ω = 0.2": figure_3 | {"omega": 0.2},
        "Figure 4, at our values": figure_4 | high_start,
        "Figure 5": figure_5,
        "Figure 6, at β = 0.9": figure_6 | high_start | {"beta": 0.9},
        "Figure 7: along σ": table_2 | high_start | {"along": "sigma"},
        "Figure 8, ξ = 0.1": figure_8,
        "Figure 8, ξ = 0.3": figure_8 | {"xi": 0.3},
        "Figure 9: along ξ": table_2 | high_start | {"along": "xi"},
        "Figure 10: along p": figure_10 | {"along": "p", "show": "I"},
        "Figure 11: along ω": table_2 | high_start | {"along": "omega"},
        "Basin boundary: raise E": {"S": 12, "V": 10, "E": 5, "I": 1, "R": 0, "show": "I"},
        "Threshold in p: lower p": figure_3 | high_start | {"beta": 0.9},
        "Limit cycle": figure_10
        | {"omega": 0.9, "p": 0.3, "beta": 0.72, "show": "I", "until": 300},
    },
    until=200,
    along="beta",
    symbol="R_v",
    readouts={"p_c": p_c},
)

# %% [markdown]
# ## Small slips
#
# None of these changes a conclusion. The second table holds the remaining steps, which are right
# or cannot be judged from the text.

# %% tags=["hide-input"]
outcomes = [support.course(figure_3, state(12, 10, n, 1, 0), 1)[1] for n in (5, 8, 9)]
assert outcomes[0] == outcomes[1] == 0 < outcomes[2]  # the first suggestion under "Explore"

C4, C5 = Lambda / (mu * T), Lambda * (omega * xi + mu + theta) / (mu * T)


def printed_jacobian(vaccinated_entry, exposed_entry):
    return sp.Matrix(
        [
            [-(mu + xi), theta, 0, -beta * (theta + mu) * C4, 0],
            [xi, -(mu + theta), 0, vaccinated_entry, 0],
            [0, 0, -(kappa + mu), exposed_entry, 0],
            [0, 0, kappa, -(mu + tau + delta), 0],
            [0, 0, 0, tau, -mu],
        ]
    )


force_is = {x: beta * I}
doubled = omega * beta**2 * I**2 + omega * beta**2 * I**2 + G0 * beta * I + G1
tops = {"S": Lambda * (omega * beta * I + mu + theta), "V": Lambda * xi}
third_rate = beta * S * I + omega * beta * V * I - p * beta * R * I - (kappa + mu + sp.Symbol("alpha")) * E + sigma * beta * I * E  # fmt: skip
printed_critical = mu * T * (mu + kappa) * g / (Lambda * (xi * omega + mu + theta))

critical = {beta: threshold.critical}
w, v = list(threshold.right.values()), list(threshold.left.values())
printed_A0 = (mu + delta) * (xi + mu + theta) * omega + (mu + theta)
right_A0 = printed_A0 + ((mu + xi) - (mu + delta) * T) * omega


def printed_w(A0, exit_rate):
    """The printed right eigenvector at β*, for w4 = 1 and with a common factor cancelled."""
    entries = [
        omega * beta * Lambda / (mu * T) - (mu + theta) * beta * Lambda * A0 / (mu**2 * T**2),
        -beta * Lambda * xi * A0 / (mu**2 * T**2),
        (beta * Lambda * (omega * xi + mu + theta) - mu * T * exit_rate) / (mu**2 * T),
        1,
        tau / mu,
    ]
    return sp.Matrix(entries).xreplace(critical)


def printed_a(weight):
    """Equation (29) at β*. Its second term has `weight` where v3 belongs."""
    terms = omega * v[1] * w[1] + omega * weight * w[1] - p * v[2] * w[2] + p * v[3] * w[2]
    terms += sigma * v[2] * w[4] - v[0] * w[0] + v[2] * w[0]
    return 2 * threshold.critical * w[3] * terms


def slip(id, title, printed, computed, wrong, mended, verdict="typo", **details):
    """A printed formula whose residual `wrong` is not zero, and is zero once `mended`."""
    checks = {"the correction is exact": is_zero(mended)}
    return ledger.statement(id, title, printed, computed, verdict, evidence="identity", stands=is_zero(wrong), checks=checks, **details)  # fmt: skip


def wording(id, title, printed, computed, verdict="typo"):
    return ledger.statement(id, title, printed, computed, verdict, evidence="argument")


loss = -model.rhs["S"].diff(S)
log_S = sp.log(sp.Symbol("S_0")) - sp.integrate(loss, t)  # for constant I, as (5) assumes
determinant = infected.det(method="berkowitz")
ledger.table(
    wording("sec-2-wording", "Who infects whom", r"The vaccinated are infected by the exposed. The recovered return at the rate $\sigma$.", r"In system (1) the infectious infect them, and the rate of return is $\sigma\beta I$."),
    slip("eq-4", "Integrating (3)", r"The integrand is $-(\beta I + \mu)$.", r"It is $-(\beta I + \mu + \xi)$. The slip is inherited from (3).", beta * I + mu - loss, beta * I + mu + xi - loss, "wrong-formula"),
    slip("eq-5", r"The bound on $\ln S$", r"$-(\beta I + \mu)t$", r"$\ln S_0 - (\mu+\xi)t - \beta\int I\,dt$. A later line restores $S_0$ and the integral. The missing $\xi$ is inherited from (3).", -(beta * I + mu) * t - log_S, sp.log(sp.Symbol("S_0")) - (mu + xi) * t - beta * I * t - log_S, "wrong-formula"),
    ledger.statement("thm-1-persistence", "The end of the proof", "The disease is uniformly persistent.", "The states stay positive, which may be what is meant. Persistence in the usual sense fails whenever $R_v < 1$, as solutions near $P_0$ converge to it.", "typo", evidence="numerical", stands=not disease_free.stable),
    ledger.statement("thm-2-limit", "The limit of $N$", r"$N \to \Lambda/\mu$", r"Only if the infection dies out. At an endemic state $N = (\Lambda - \delta I)/\mu$.", "typo", evidence="counterexample", stands=at(total - Lambda / mu, witness_values | witness) == 0, checks={"the endemic total": at(total - (Lambda - delta * I) / mu, witness_values | witness) == 0}),
    slip("eq-19", "The Jacobian at $P_0$", r"Column 4 has $-\omega\xi C_4$ and $C_5$.", r"Both need a factor $\beta$. Section 5.3 prints the matrix correctly.", printed_jacobian(-omega * xi * C4, C5) - jacobian, printed_jacobian(-omega * beta * xi * C4, beta * C5) - jacobian),
    slip("thm-3-determinant", "Two lines of the determinant", "One bracket begins $1 - 1 -$, and the next line has no $1 -$.", "Each should be $1 - R_v$, as the last line has it.", (kappa + mu) * g * (1 - 1 - Rv) - determinant, (kappa + mu) * g * (1 - Rv) - determinant, extraction=True),
    *(
        slip(id, f"${name}^*$", r"The denominator has $\omega\beta^2I^2$ twice.", "It belongs once. $G_0$ and $G_1$ are right.", tops[name] / doubled - steady[name].subs(force_is), tops[name] / (doubled - omega * beta**2 * I**2) - steady[name].subs(force_is))
        for id, name in (("eq-21", "S"), ("eq-22", "V"))
    ),
    wording("table-1-labels", "The column heads", "$m_3$, $m_2$, $m_1$, $m_0$", "Equation (25) calls them $m_1$ to $m_4$, and repeats the powers of $I$ inside them."),
    slip("sec-5.1-equality", "When the vaccine does nothing", r"$R_v = R_0$ if $\omega = 0$.", r"For formula (15), if $\omega = 1$. The inequality $R_v \le R_0$ is right.", (Rv - R0).subs(omega, 0), (Rv - R0).subs(omega, 1), "wrong-formula", note=two_meanings),
    slip("sec-5.3-f3", "The system, restated", r"$f_3$ has $-p\beta x_5x_4$, $\sigma\beta x_4x_3$ and a rate $\alpha$.", r"$x_3$ and $x_5$ are exchanged, and there is no $\alpha$.", third_rate - model.rhs["E"], third_rate + (p + sigma) * beta * I * (R - E) + sp.Symbol("alpha") * E - model.rhs["E"]),
    slip("sec-5.3-beta", r"The threshold $\beta^*$", r"It is set by $R_0 = 1$, and has no $\kappa$ in its denominator.", r"It is set by $R_v = 1$, and the denominator is $\Lambda\kappa(\xi\omega+\mu+\theta)$.", printed_critical - threshold.critical, printed_critical / kappa - threshold.critical, extraction=True),
    slip("sec-5.3-w", "The right eigenvector", r"$A_0$ begins $(\mu+\delta)(\xi+\mu+\theta)\omega$, and $w_3$ has $\delta+\mu+\theta$.", r"With $(\mu+\xi)\omega$ and $\delta+\mu+\tau$ in those places, all five entries are right.", printed_w(printed_A0, delta + mu + theta) - sp.Matrix(w), printed_w(right_A0, delta + mu + tau) - sp.Matrix(w), note="The paper never puts these entries into $a$. Some brackets in $w_1$ and $w_2$ are unclear in our text, but $w_3$ is not."),
    slip("eq-29", "The coefficient $a$", r"One term is $\omega w_3w_2$.", r"It is $\omega v_3w_2$. The terms in $v_1$ and $v_2$ vanish.", printed_a(w[2]) - threshold.a, printed_a(v[2]) - threshold.a),
    ledger.statement("sec-6-stability", "Which endemic state is stable", "The first, which has the smaller $I$.", "The one with the larger $I$, as section 7 says.", "typo", evidence="numerical", stands=lower.stable, checks={"the upper state is stable": upper.stable}),
    wording("sec-7-signs", "The signs of $a$ and $b$", "The bifurcation is backward unless both are non-negative.", "It is backward when both are positive, as section 5.3 says."),
    wording("sec-7-references", "Cross-references", r"Table 1 for the values of Figure 2, and Figure 10 for $\beta$ and $\sigma$.", "Table 2 and Figure 7 are meant."),
    wording("fig-3-beta", "The caption", r"Both $\beta = 0.8$ and $\beta = 1$.", r"The text has $0.8$."),
    wording("fig-10-caption", "The caption", "$p$ is endogenous reactivation.", "It is exogenous reinfection, as in Table 2."),
    wording("table-2-units", "Units", r"$\omega$ is per year, $\tau$ per year and per day, and $\mu$ and $\beta$ have none.", r"$\omega$ is a pure number, $\tau$ and $\mu$ are per year, and $\beta$ is per person per year."),
    collapsed="Small slips",
)  # fmt: skip

# %% tags=["hide-input"]
printed_v = [0, 0, kappa / (kappa + mu), 1, ((kappa + mu) * g - printed_B0 * kappa) / (tau * (kappa + mu))]  # fmt: skip
printed_b = v[2] * w[3] * (omega * xi * Lambda / (mu * T) + (mu + theta) * Lambda / (mu * T))
assert is_zero(jacobian[:, 3].dot(sp.Matrix(printed_v)))  # v5 solves the fourth equation at any β
ledger.table(
    wording("sec-1", "Background figures", "Statistics on tuberculosis and on the BCG vaccine.", "They are cited from other work, which we did not check. The model does not use them.", "undecidable"),
    wording("fig-1", "The flow diagram", "A diagram of system (1).", "The image is not in our text, so we draw the flows from the equations.", "undecidable"),
    routine("eq-20", "The steady-state equations", "System (1), set to zero.", "It is repeated correctly."),
    ledger.formula("eq-23", "$E^*$", (tau + mu + delta) * I / (p * beta * I + kappa), steady["E"].subs(force_is)),
    ledger.formula("eq-24", "$R^*$", tau * I / (sigma * beta * I + mu), steady["R"].subs(force_is)),
    routine("sec-5.3-v", "The left eigenvector", r"$v_3 = \kappa v_4/(\kappa+\mu)$, and a formula for $v_5$.", r"Right. That formula is zero at $\beta^*$.", is_zero(sp.Matrix(printed_v).xreplace(critical) - sp.Matrix(v))),
    routine("eq-30", "The coefficient $b$", r"$v_3w_4(S_0 + \omega V_0) > 0$", "The derivation gives the same.", is_zero(printed_b - threshold.b)),
    ledger.statement(
        "table-2", "The parameter values", "The values used in the simulations.",
        r"$\Lambda$, $\mu$, $\delta$ and $\kappa$ agree with every caption. But $\sigma$, $\tau$ and $p$ have only ranges, and the captions' $\theta = 0.2$ and $\xi = 0.3$ are not listed. So the table does not fix the figures that refer to it.",
        "undecidable", evidence="argument",
        checks={
            "the four fixed values agree": all(fixed_values.items() <= values.items() for values in captions.values()),
            r"the listed $\theta$ do not give $0.8708$ with Figure 3's other values": not any(gives(reproduction(figure_3 | {"theta": rate}), in_section_6) for rate in (0.067, 0.1)),
        },
        note="We did not check its sources.",
    ),
    collapsed="The remaining steps",
)  # fmt: skip

# %% tags=["hide-input"]
ledger.scorecard()
