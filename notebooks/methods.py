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
# # The methods, on a small model
#
# All four papers follow one recipe: show that solutions stay meaningful, find the disease-free
# state and a reproduction number, count the endemic states, and decide what happens at the
# threshold. This chapter goes through the recipe once, on three equations, so that the later
# chapters can get straight to what is particular to each paper.

# %% tags=["hide-input"]
import numpy as np
import sympy as sp

import tbkit
from tbkit import plots
from tbkit.display import equations

plots.use_style()

# %% [markdown]
# ## The model
#
# Susceptible people $S$ become exposed, $E$, on contact with the infectious, $I$. The exposed
# fall ill at the rate $\kappa$, or sooner if they are infected again, which happens at $p$ times
# the risk of a first infection. The equations are written once, and all else is derived from them.

# %%
model = tbkit.Model.from_equations(
    """
    S' = Λ - β S I - μ S
    E' = β S I - p β E I - (κ + μ) E
    I' = p β E I + κ E - (γ + μ) I
    """,
    infected=["E", "I"],
)
S, E, I, Lambda, beta, gamma, kappa, mu, p = model.symbols("S E I Λ β γ κ μ p")

# %% tags=["hide-input"]
plots.picture(
    plots.flow_diagram(model, {"S": (0, 0), "E": (1.2, 0), "I": (2.4, 0)}),
    alt="Three boxes in a row, S to E to I, with recruitment into S and losses from each box.",
    caption="The flows, read off the equations. Orange marks infected states and new infections.",
)

# %% [markdown]
# ## Solutions stay non-negative and bounded
#
# A solution can turn negative only by crossing a face where one state is zero. If that state's
# rate is non-negative on its face whenever the other states are, no solution crosses. (To make
# this rigorous, add $\epsilon > 0$ to each rate, so that the flow points strictly inward, and let
# $\epsilon \to 0$.) The test treats all faces at once, which matters when the equations are coupled.

# %%
tbkit.positivity(model)

# %% [markdown]
# Adding the equations cancels the transfers and leaves $N' \le \Lambda - \mu N$ for the total $N$.
# Hence $N(t) \le \Lambda/\mu + (N(0) - \Lambda/\mu)e^{-\mu t}$.

# %%
tbkit.boundedness(model)

# %% [markdown]
# ## The reproduction number
#
# With no infection the population settles at $S = \Lambda/\mu$. Near that state the infected
# equations are linear, $x' = (F - V)x$, where $F$ holds the new infections and $V$ all other
# movement. Reinfection is absent from both, as $EI$ is of second order.

# %%
tbkit.next_generation(model)

# %% [markdown]
# An entry of $V^{-1}$ is the time that a case spends in a state, so $FV^{-1}$ counts the
# infections that it causes. The spectral radius of that matrix is $R_0$
# ([van den Driessche and Watmough, 2002](../book/index.md#sources)). With a vaccine in the model
# the same number is often called $R_v$.

# %%
R0 = tbkit.reproduction_number(model)
equations({"R_0": R0})

# %% [markdown]
# Read it as the share $\kappa/(\kappa+\mu)$ of the exposed who fall ill, times the infectious
# period, times the rate $\beta\Lambda/\mu$ of infecting others.
#
# ## Local stability, and how a claim is checked
#
# An equilibrium is locally stable if each eigenvalue of the Jacobian has a negative real part.
# The Routh–Hurwitz conditions decide that without finding the eigenvalues. For
# $\lambda^2 + c_1\lambda + c_2$ they are $c_1, c_2 > 0$: negative trace and positive determinant.
# A cubic needs $c_1, c_3 > 0$ and $c_1c_2 > c_3$, and higher degrees need more.

# %%
free = tbkit.disease_free_equilibrium(model)
jacobian = model.substitute(model.jacobian, free)
quadratic = tbkit.characteristic_polynomial(jacobian[1:, 1:])
_, c1, c2 = quadratic.all_coeffs()
equations({"J": jacobian, "c_1": c1})

# %% [markdown]
# The first column gives the eigenvalue $-\mu$, and the lower block gives the quadratic. Each
# statement in this book is judged in a card like the next one. The cell states a verdict, computes
# the comparison, and fails if the two disagree.

# %%
ledger = tbkit.Ledger("book")
R = sp.Symbol("R_0")
ledger.formula(
    "methods-threshold",
    "The coefficient $c_2$ is positive exactly when $R_0 < 1$.",
    printed=(kappa + mu) * (gamma + mu) * (1 - R),
    derived=c2,
    where={R: R0},
)

# %% [markdown]
# ## Endemic states
#
# Once $I$ is fixed, the other steady-state equations are linear. Solving them and substituting
# leaves one polynomial, whose positive roots are the endemic levels.

# %%
A, B, C = tbkit.endemic_polynomial(model, "I").all_coeffs()
equations(
    {
        "0": "A I^2 + B I + C",
        "A": sp.factor(A),
        "B": sp.factor(B),
        "C": sp.collect(C, Lambda, sp.factor),
    }
)

# %% [markdown]
# Here $A > 0$, and $C$ has the sign of $1 - R_0$. So for $R_0 > 1$ there is exactly one positive
# root. For $R_0 < 1$ there are two if $B$ is negative enough, and otherwise none.
#
# ## Forward or backward?
#
# At $R_0 = 1$ one eigenvalue is zero, and near there the dynamics reduce to one equation,
# $u' = \tfrac12 a u^2 + b(\beta - \beta^*)u$
# ([Castillo-Chavez and Song, 2004](../book/index.md#sources)). With $w$ and $v$ the right and
# left null vectors of the Jacobian,
#
# $$
# a = \sum_{k,i,j} v_k w_i w_j \frac{\partial^2 f_k}{\partial x_i\,\partial x_j}, \qquad
# b = \sum_{k,i} v_k w_i \frac{\partial^2 f_k}{\partial x_i\,\partial \beta}.
# $$
#
# The endemic branch is $u = -2b(\beta - \beta^*)/a$. If $a < 0$ it rises beyond the threshold
# and the bifurcation is *forward*. If $a > 0$ it leans back over $R_0 < 1$, and is *backward*.
# Only the signs matter, as $a$ and $b$ scale with $v$ and $w$.

# %%
threshold = tbkit.centre_manifold(model, "beta")
threshold

# %% [markdown]
# So reinfection must exceed $p_c = \kappa(\kappa+\mu)/\mu^2$. The two diagrams below lie on
# either side of that value.

# %%
values = {"Λ": 1, "γ": 0.5, "κ": 0.02, "μ": 0.1}
p_c = model.substitute(kappa * (kappa + mu) / mu**2, values)
below, above = (
    tbkit.bifurcation_diagram(model, values | {"p": x}, "β", (0.1, 0.6)) for x in (0.1, 1)
)

# %% tags=["hide-input"]
assert tbkit.is_zero(threshold.a.subs(p, kappa * (kappa + mu) / mu**2))
assert below.values["p"] < p_c < above.values["p"]
assert [point.kind for point in below.points] == ["transcritical"]
assert [point.kind for point in above.points] == ["fold", "transcritical"]

figure, axes = plots.panels(2, sharey=True)
for ax, diagram, name in zip(axes, (below, above), ("forward", "backward"), strict=True):
    plots.bifurcation(diagram, "I", ax, against="R_0").set_title(
        f"$p = {diagram.values['p']}$: {name}"
    )
plots.picture(
    figure,
    alt="Two bifurcation diagrams. On the left the endemic branch rises from R0 = 1. On the right "
    "it bends back to a fold below R0 = 1.",
    caption=rf"$\Lambda = 1$, $\gamma = 0.5$, $\kappa = 0.02$ and $\mu = 0.1$, so $p_c = {float(p_c)}$.",
)

# %% [markdown]
# On the right, two states are stable between the fold and $R_0 = 1$, and the initial state decides
# which is reached. Bringing $R_0$ just below 1 would not end that epidemic.
#
# ## Global stability, and certificates
#
# A Lyapunov function is a quantity that never increases along solutions. By LaSalle's principle a
# bounded solution then approaches the largest invariant set on which it is constant. The usual
# choice weights the infected states so that the term in $E$ cancels.

# %%
slope = tbkit.lyapunov_derivative(model, kappa * E + (kappa + mu) * I)
equations({r"\frac{d}{dt}\left[\kappa E + (\kappa+\mu) I\right]": sp.factor(slope)})

# %% [markdown]
# Without reinfection this is at most $(\kappa+\mu)(\gamma+\mu)(R_0-1)I$ wherever
# $S \le \Lambda/\mu$. To prove such an inequality we write $S = u\Lambda/\mu$ with $u$ between 0
# and 1, put $u = t/(1+t)$, and expand. If all coefficients then have one sign, so has the
# expression, for every admissible value. We call that a *certificate*. It is a proof, where
# sampling would not be.

# %%
excess = slope - (kappa + mu) * (gamma + mu) * (R0 - 1) * I
excess = excess.subs(S, sp.Symbol("u") * Lambda / mu)
ledger.statement(
    "methods-global",
    "Global stability without reinfection",
    printed=r"If $p = 0$ and $R_0 < 1$, every solution with $N \le \Lambda/\mu$ loses its infection.",
    computed="The function decreases while $I > 0$, and $I = 0$ can last only if $E = 0$.",
    evidence="certificate",
    stands=tbkit.sign_certificate(excess.subs(p, 0), fractions=["u"]).sign == -1,
    checks={
        "the certificate fails for $p > 0$": tbkit.sign_certificate(excess, ["u"]).sign is None
    },
)

# %% [markdown]
# With reinfection the term $p\beta\mu EI$ spoils the argument, as the backward diagram says it
# must. Two starts at the same $R_0 < 1$ show it.

# %% tags=["hide-input"]
bistable = values | {"p": 1, "β": 0.3}
_, _, upper = tbkit.equilibria(model, bistable)
figure, ax = plots.panels(height=2.8)
ends = []
for exposed in (0.2, 2):
    start = {"S": 10 - exposed, "E": exposed, "I": 0}
    run = tbkit.simulate(model, bistable, start, np.linspace(0, 1000, 2001))
    ax.plot(run.times, run["I"], label=f"$E(0) = {exposed}$")
    ends.append(run["I"][-1])
assert ends[0] < 1e-3 and abs(ends[1] - upper.state["I"]) < 1e-6
ax.set(xlabel="time", ylabel="infectious, $I$", xlim=(0, 200))
ax.legend()
plots.picture(
    figure,
    alt="Two time courses of I. One stays near zero, and the other settles at an endemic level.",
    caption=rf"$p = 1$ and $\beta = 0.3$, so $R_0 = {tbkit.reproduction_number(model, bistable):.2f}$.",
)
