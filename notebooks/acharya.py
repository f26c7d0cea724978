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
# # Acharya: vaccination at birth
#
# R. S. Acharya. Tuberculosis transmission dynamics treatment and modelling effect of vaccination.
# The text gives no venue or year.
#
# The paper derives a reproduction number $R_0$ and a second index $R_g$. Its theorems say that the
# infection dies out if $R_g < 1$, and that one endemic state exists if $R_g > 1$. It ends with an
# estimate of $R_0$ for Ethiopia.
#
# **The model, $R_0$ and the qualitative conclusions are right.** The infection dies out whenever
# $R_0 \le 1$, and more vaccination or treatment lowers $R_0$. But one term of $R_g$ is faulty as
# printed, which makes Theorems 3 and 4 false. The estimate cannot be checked.
#
# | Where | What needs mending | Use instead |
# |---|---|---|
# | Equation (20) | $V_0^*$ has a stray $\mu$. | $V_0^* = \epsilon\Lambda/(\theta+\mu)$ |
# | Equation (23) | $\eta$ lacks a factor, and $\mu_1$ and $\mu_2$ are exchanged. | The [repaired $\eta$](#the-second-index). Then $R_g < 1$ just when $R_0 < 1$. |
# | Theorems 3, 4 | Each inherits the fault in $\eta$, and has a counterexample. | The same statements with $R_0$ for $R_g$. |
# | Equation (38) | $S^*$ lacks a divisor $\mu$. | $S^* = S_0^*/R_0$ |
# | Conclusion | $R_0 = 2.13$ comes with no parameters or data. | See [Ethiopia](ethiopia.ipynb) for what data can say. |
#
# Our copy of the text is an extraction, and is damaged in places. **Any of the faults in the
# formulas may be the copy's and not the author's.** A plainly lost bracket is restored without a
# charge. The techniques are explained in the [methods chapter](methods.ipynb).

# %% tags=["hide-input"]
import numpy as np
import sympy as sp
from support.notation import Notation

import tbkit
from tbkit import is_zero, plots
from tbkit.display import equations, inline, table
from tbkit.papers import saputra
from tbkit.papers.acharya import illustrative, model

plots.use_style()
ledger = tbkit.Ledger("acharya")
slips = []  # minor claims, shown together at the end

S, V, E, I, L = states = model.state_symbols
Lambda, alpha, beta, delta, epsilon, theta = model.symbols("Λ α β δ ε θ")
mu, sigma, k, p, r = model.symbols("μ σ k p r")
notation = Notation(model)
short, read, full = notation.short, notation.read, notation.full
define, same = notation.define, notation.same


def sign(formula):
    """1 or -1 if that sign is certified for all admissible values. The symbol u is a fraction."""
    return tbkit.sign_certificate(full(formula), [*model.fractions, "u"]).sign


def misprint(id, title, printed, mended, **details):
    """A slip in the lettering, which no later step uses and which our copy may have caused."""
    return ledger.statement(
        id, title, printed, mended, "typo", evidence="argument", extraction=True, **details
    )


def exact(formula, values):
    return model.substitute(full(formula), values)


# %% [markdown]
# ## The model
#
# A share $\epsilon$ of newborns is vaccinated, and is fully protected until the vaccine wanes.
# Infection leads to a high-risk latent class $E$, and from there to active disease $I$. Treatment of
# either leads to a low-risk latent class $L$, from which people can relapse.

# %%
model

# %% [markdown]
# The text has no figures, so all those in this chapter are ours. In the diagram, notice that
# nothing but births flows into $V$. Its equation can be solved on its own.

# %% tags=["hide-input"]
plots.picture(
    plots.flow_diagram(
        model, {"V": (0, 1.1), "S": (0, 0), "E": (1.3, 0), "I": (1.95, 1.1), "L": (2.6, 0)}
    ),
    alt="Five compartments. Births enter V and S, V wanes into S, and infection leads from S to "
    "E. E, I and L are joined by progression, treatment and relapse.",
    caption="The flows, read off the equations. Orange marks infected states and new infections.",
)

# %% [markdown]
# The paper gives no parameter values. For pictures we borrow those of
# [Saputra et al.](saputra.ipynb), whose model has the same classes, and choose $\beta$ and
# $\epsilon$ ourselves. **These values are illustrative, and describe no real population.**

# %% tags=["hide-input"]
their_names = {"alpha": "gamma", "p": "q"}
borrowed = {
    name: saputra.scenario_1[their_names.get(name, name)]
    for name in model.parameters
    if name not in ("beta", "epsilon")
}
assert illustrative == borrowed | {"beta": 0.8, "epsilon": 0.5}
model.parameter_table({"Illustrative value": illustrative})

# %% [markdown]
# ## Theorems 1 and 2: solutions stay non-negative and bounded
#
# Theorem 1 speaks of "negative" data, as does the list of assumptions. We read "non-negative", as
# in Theorem 2. The proof solves for $V$ and then $S$ with integrating factors, and says that $E$,
# $I$ and $L$ are similar. Those three feed one another, so it is easiest to take them together,
# by testing each face of the orthant.

# %%
faces = tbkit.positivity(model)
faces

# %% [markdown]
# No solution can cross a face. For Theorem 2 we add the equations.

# %%
total = tbkit.boundedness(model)
total

# %% [markdown]
# Both theorems are true. The steps (2) to (19) are judged one by one
# [at the end](#small-slips).

# %% tags=["hide-input"]
system = [
    "(1 - ε) Λ + θ V - β S I - μ S",
    "ε Λ - (θ + μ) V",
    "β S I + p r I + σ L - (k + α + μ) E",
    "k E - (μ + r + δ) I",
    "(1 - p) r I + α E - (μ + σ) L",
]
free = tbkit.disease_free_equilibrium(model)
ledger.table(
    ledger.statement(
        "eq-1",
        "The model",
        "Five equations for $S$, $V$, $E$, $I$ and $L$.",
        "They are the system analysed in this book.",
        evidence="identity",
        stands=all(map(same, system, model.rhs.values())),
    ),
    ledger.statement(
        "thm-1",
        "Non-negative solutions",
        r"Non-negative data give non-negative solutions. The statement is damaged, and ends in “$> 0$”; we follow its proof, which has $\ge 0$.",
        "True. On each face of the orthant the flow does not point outward.",
        evidence="certificate",
        stands=faces.holds,
        note="The proof leaves $E$, $I$ and $L$ to the reader, a routine step.",
    ),
    ledger.statement(
        "thm-2",
        "The invariant region",
        r"The region $N \le \Lambda/\mu$ is invariant.",
        r"It follows from the paper's inequality $N' \le \Lambda - \mu N$.",
        evidence="certificate",
        stands=total.holds and same(total.bound, "Λ/μ"),
    ),
)

# %% [markdown]
# ## The disease-free state and the reproduction number
#
# With no infection, the population $\Lambda/\mu$ is shared between $S$ and $V$. We write $S_0$ and
# $V_0$ for the paper's $S_0^*$ and $V_0^*$.

# %%
S0, V0 = define("S_0", free["S"]), define("V_0", free["V"])
equations({S0: free["S"], V0: free["V"]})

# %% [markdown]
# The printed $S_0$ agrees. The printed $V_0$ has an extra $\mu$, and does not match the paper's own
# equations (15) and (39).

# %% tags=["hide-input"]
printed_V0 = read("ε Λ / (μ (θ + μ))")
ledger.formula(
    "eq-20-v0",
    "The vaccinated at the disease-free state",
    printed_V0,
    free["V"],
    "typo",
    note="Equations (15), (21), (28) and (39) use the right value, and $R_0$ is not affected.",
    extraction=True,
    checks={
        r"$\mu$ is the only difference": same(mu * printed_V0, V0),
        "the other way to bracket it fails too": not same("(ε Λ / μ)(θ + μ)", V0),
    },
)

# %% [markdown]
# Next come the matrices of new infections and of transitions. The paper calls the second one $M$.

# %%
F, M = tbkit.next_generation(model)
short_F = sp.Matrix([[0, beta * S0, 0], [0, 0, 0], [0, 0, 0]])
assert same(short_F, F)
equations({"F": short_F, "M": M})

# %% [markdown]
# The paper's $R_0$ is right. It is easier to read with the exit rates $\mu_1$ of $E$ and $\mu_2$ of
# $I$, which the paper defines, and two abbreviations of ours.

# %% tags=["hide-input"]
abbreviations = {
    "mu_1": "α + μ + k",
    "mu_2": "r + δ + μ",
    "d": "mu_1 mu_2 - k p r",
    "h": "σ [α mu_2 + (1 - p) r k] / (μ + σ)",
}
mu1, mu2, d, h = (define(name, text) for name, text in abbreviations.items())
R0 = define("R_0", tbkit.reproduction_number(model))
compact_R0 = read("k β S_0 / (d - h)")
assert same(R0, compact_R0) and sign(d - h) == sign(h) == 1
equations({R0: compact_R0} | {sp.Symbol(name): read(text) for name, text in abbreviations.items()})

# %% [markdown]
# Here $d$ allows for those who return to $E$ after a failed treatment, and $h$ for those who return
# by relapse from $L$. Always $0 < h < d$.

# %% tags=["hide-input"]
printed_M = [
    ["k + α + μ", "-p r", "-σ"],
    ["-k", "r + δ + μ", "0"],
    ["-α", "(-1 + p) r", "μ + σ"],
]
printed_R0 = (
    "k β Λ [θ + μ (1 - ε)](μ + σ)"
    " / (μ (θ + μ)[μ (r + δ + μ)(α + μ + σ) + k (r μ (1 - p) + (δ + μ)(μ + σ))])"
)
slips.append(
    misprint(
        "eq-22-radius",
        "The definition of $R_0$",
        "It is the leading eigenvalue of $F^{-1}$.",
        "It is that of $FM^{-1}$, which the formula uses. $F$ has no inverse.",
        location="After equation (22)",
        checks={"$F$ is singular": is_zero(F.det())},
    )
)
ledger.table(
    ledger.formula(
        "eq-20",
        "The susceptible at the disease-free state",
        read("(Λ/μ)(θ + μ (1 - ε))/(θ + μ)"),
        free["S"],
    ),
    ledger.statement(
        "eq-21",
        "New infections",
        r"$F$ has one entry, $\beta\Lambda\bigl(\frac1\mu - \frac{\epsilon}{\theta+\mu}\bigr)$.",
        r"Right. That entry is $\beta S_0^*$.",
        evidence="identity",
        stands=same(sp.SparseMatrix(3, 3, {(0, 1): read("β Λ (1/μ - ε/(θ + μ))")}), F),
    ),
    ledger.statement(
        "eq-22",
        "Transitions",
        "The matrix $M$.",
        "Right, with a lost separator restored in its last row.",
        evidence="identity",
        stands=same(sp.Matrix([list(map(read, row)) for row in printed_M]), M),
    ),
    ledger.statement(
        "eq-22-r0",
        "The reproduction number",
        "The formula for $R_0$.",
        r"Right, with a lost bracket restored before $\mu + \sigma$.",
        evidence="identity",
        location="After equation (22)",
        stands=same(printed_R0, R0),
    ),
)

# %% [markdown]
# ## The second index
#
# Theorems 3 and 4 use a second number, defined in equation (23):
#
# $$
# \begin{aligned}
# R_g &= \frac{k\beta\Lambda\,[\theta + \mu(1-\epsilon) + \eta]}{\mu(\theta+\mu)\,d}, \\
# \eta &= \frac{\mu\sigma}{k\beta\Lambda}\,[\alpha\mu_1 + (1-p)rk].
# \end{aligned}
# $$
#
# The paper's own proof needs an $\eta$ that differs from this in two ways.
#
# - **The labels.** The proof uses $\mu_2$ as the exit rate of $E$, and $\mu_1$ as that of $I$. That
#   is the reverse of their definitions. With the definitions kept, $\eta$ needs $\alpha\mu_2$.
# - **A factor.** The last step of equation (35) is true only if $\eta$ also has the factor
#   $(\theta+\mu)/(\mu+\sigma)$.
#
# Either might be a fault of our copy of the text, so we carry all four versions along.

# %%
factor = (theta + mu) / (mu + sigma)
etas = {
    "as printed": read("μ σ [α mu_1 + (1 - p) r k] / (k β Λ)"),
    "labels repaired": read("μ σ [α mu_2 + (1 - p) r k] / (k β Λ)"),
}
etas["factor repaired"] = factor * etas["as printed"]
etas["both repaired"] = factor * etas["labels repaired"]
eta = define("eta")
index = read("k β Λ [θ + μ (1 - ε) + η] / (μ (θ + μ) d)")
R_g = {name: full(index.subs(eta, version)) for name, version in etas.items()}

# %% [markdown]
# With both repairs, $R_g = (k\beta S_0 + h)/d$. It takes the relapses $h$ out of the denominator of
# $R_0$ and counts them as new infections. That changes the number, but not the threshold.

# %% tags=["hide-input"]
relation = read("(1 - h/d)(R_0 - 1)")
assert same(R_g["both repaired"], "(k β S_0 + h)/d") and same(R_g["both repaired"] - 1, relation)
equations({"R_g - 1": r"\left(1 - \frac{h}{d}\right)(R_0 - 1)"})

# %% [markdown]
# So the repaired $R_g$ lies between $R_0$ and 1, and is on the same side of 1 as $R_0$. None of the
# other three versions has that property.

# %% tags=["hide-input"]
threshold_beta = full("(d - h)/(k S_0)")


def crosses_with_R0(formula):
    return is_zero(formula.subs(beta, threshold_beta) - 1)


has_right_threshold = [name for name, formula in R_g.items() if crosses_with_R0(formula)]
ledger.formula(
    "eq-23",
    r"The term $\eta$ of $R_g$, with $\mu_1 = \alpha+\mu+k$ and $\mu_2 = r+\delta+\mu$",
    etas["as printed"],
    etas["both repaired"],
    "wrong-formula",
    where=short,
    note=r"The proof of Theorem 3 exchanges $\mu_1$ and $\mu_2$, and its equation (35) needs the "
    r"factor $(\theta+\mu)/(\mu+\sigma)$. We read $\mu\sigma/k\beta\Lambda$ as one fraction, as (35) does.",
    checks={
        "$R_g = 1$ where $R_0 = 1$ only with both repairs": has_right_threshold
        == ["both repaired"],
        r"reading it as $(\mu\sigma/k)\beta\Lambda$ does not help": not any(
            crosses_with_R0(full(index.subs(eta, version * (beta * Lambda) ** 2)))
            for version in etas.values()
        ),
    },
    extraction=True,
)

# %% [markdown]
# ## Theorem 3: extinction below the threshold
#
# ### A counterexample to the printed statement
#
# Where $R_g < 1 < R_0$, the theorem promises extinction, yet the infection can invade. Here is such
# a case in small whole numbers and halves.

# %%
common = {"Λ": 1, "μ": 1, "δ": 1, "ε": 0.5, "p": 0.5}
persistent = common | {"β": 8, "θ": 2, "k": 2, "α": 1, "r": 3, "σ": 1}


def indices(values):
    row = [exact(formula, values) for formula in (R0, *R_g.values())]
    return table(["$R_0$", *(f"$R_g$, {name}" for name in R_g)], [row])


indices(persistent)

# %% [markdown]
# $R_g$ is below 1 as printed, and with either repair alone. Yet the model has an endemic
# equilibrium, inside the paper's region. A solution that starts there never leaves.

# %% tags=["hide-input"]
faulty = [formula for name, formula in R_g.items() if name != "both repaired"]


def steady_states(values):
    """The steady states with I ≠ 0, of any sign, solved exactly from the equations."""
    rates = [model.substitute(rate, values) for rate in model.rhs.values()]
    return [point for point in sp.solve(rates, states, dict=True) if point[I] != 0]


def listed(values):
    """Parameter values as text, with equal ones chained."""
    groups = {}
    for name in values:
        groups.setdefault(exact(name, values), []).append(sp.latex(read(name)))
    return ", ".join(f"${' = '.join(names)} = {value}$" for value, names in groups.items())


[witness] = steady_states(persistent)
ledger.statement(
    "thm-3",
    "Global stability of the disease-free state",
    "If $R_g < 1$, the disease-free equilibrium is globally asymptotically stable.",
    f"Take {listed(persistent)}. Then $R_g$ is {inline(exact(R_g['as printed'], persistent))}, but "
    f"$R_0$ is {inline(exact(R0, persistent))}, and there is an endemic equilibrium with "
    f"$S, V, E, I, L$ equal to {inline([witness[x] for x in states])}.",
    "false",
    evidence="counterexample",
    stands=not (exact(R_g["as printed"], persistent) < 1 and min(witness.values()) > 0),
    note=r"The fault is inherited from $\eta$ in (23). The theorem is true if $\eta$ has both $\mu_2$ "
    r"for $\mu_1$ and the factor $(\theta+\mu)/(\mu+\sigma)$. It is also true with $R_0$ for $R_g$, "
    "as the paper's conclusion states it.",
    extraction=True,
    checks={
        r"the equilibrium has $N < \Lambda/\mu$": sum(witness.values()) < exact("Λ/μ", persistent),
        r"one repair of $\eta$ is not enough": all(exact(R, persistent) < 1 for R in faulty),
        "the disease-free state is unstable": not tbkit.equilibria(model, persistent)[0].stable,
    },
    headline="Theorem 3 is false with $R_g$ as our copy of the text has it: the infection can "
    "persist at $R_g < 1$. It is true with $R_0$ in place of $R_g$.",
)

# %% [markdown]
# ### The paper's proof, repaired
#
# The idea of the proof is sound. It takes $Q = E + C_0I + C_1L$, with weights that leave a small
# margin $\gamma_1 < \mu$, and writes $Q' = C_2E + C_3I + C_4L$. We exchange the labels back, and put
# $\gamma_2 = \gamma_1/2$ in $C_1$, as the paper's later steps do.

# %%
gamma1 = define("gamma_1")
gamma2 = define("gamma_2", gamma1 / 2)
C0 = define("C_0", "mu_1/k - α (σ + gamma_1)/(k (μ + σ))")
C1 = define("C_1", "(σ + gamma_2)/(μ + σ)")
slope = tbkit.lyapunov_derivative(model, full(E + C0 * I + C1 * L))
C2, C3, C4 = (slope.diff(x) for x in (E, I, L))
equations({"C_2": sp.factor(C2), "C_4": sp.factor(C4)})

# %% [markdown]
# Both are negative. For $C_3$, the paper notes that $V$ tends to $V_0$, so that in the region
# $N \le \Lambda/\mu$ we eventually have $S \le S_0 + \gamma_0$, for any $\gamma_0 > 0$. Then
#
# $$
# kC_3 \le d\,(R_g - 1) + k\beta\gamma_0 + h\gamma_1/\sigma,
# $$
#
# with the repaired $R_g$. If $R_g < 1$, small enough margins make this negative. Then $Q$ decays,
# and $S$ tends to $S_0$.

# %% tags=["hide-input"]
gamma0, u = define("gamma_0"), define("u")
bound = full("k β gamma_0 + h gamma_1/σ") + full(d) * (R_g["both repaired"] - 1)
slack = k * C3.subs(S, full(S0 + gamma0)) - bound
exchanged = {mu1: mu2, mu2: mu1}


def as_used(text):
    """A formula of the proof, where the labels μ1 and μ2 are the reverse of their definitions."""
    return full(read(text).xreplace(exchanged))


base = read("k β Λ [θ + μ (1 - ε)]/(μ (θ + μ))")
extra = read("k β Λ η/(μ (θ + μ))")
printed_C0 = "mu_2/k - α (σ + gamma_1)/(k (μ + σ))"
printed_C = ["C_0 k - mu_2 + C_1 α", "β S + p r - C_0 mu_1 + (1 - p) r C_1", "σ - C_1 (μ + σ)"]
C5 = "[mu_1 α (σ + gamma_1) + r k (1 - p)(σ + gamma_2)]/(μ + σ)"
C5_bound = "(σ + gamma_1)[mu_1 α + r k (1 - p)]/(μ + σ)"
C5_by_eta = read("(σ + gamma_1) k β Λ η/(σ μ (θ + μ))")
eq_36 = read(
    "k (Λ β [θ + μ (1 - ε)]/(μ (θ + μ)) + gamma_0 β + p r) - mu_1 mu_2"
    " + k Λ β (σ + gamma_1) η/(μ (θ + μ) σ)"
)
C4_symbol = define("C_4")
printed_C1 = read("(σ + gamma_1)/(μ + σ)")
printed_C2 = read("(C_4 - α (σ + gamma_1))/(μ + σ)")
printed_Q = full(E + C0 * I + printed_C1 * L)
below_mu = {gamma1: u * mu}


def identity(id, title, printed, found, stands, verdict="holds", **details):
    return ledger.statement(
        id, title, printed, found, verdict, evidence="identity", stands=stands, **details
    )


labels = r"Right, with $\mu_1$ and $\mu_2$ exchanged, a slip that is counted under (23)."
slips += [
    identity(
        "eq-24", "The hypothesis", "$R_g < 1$, cleared of a denominator.",
        r"Right, as $\mu_1\mu_2 > kpr$.",
        same("k β Λ [θ + μ (1 - ε) + η]/(μ (θ + μ)) - (mu_1 mu_2 - k p r)", d * (index - 1))
        and sign(d) == 1,
    ),
    identity(
        "eq-25", "The hypothesis again", "Inequality (24), with its fraction split.", "Right.",
        same(base + extra - d, d * (index - 1)),
    ),
    identity(
        "eq-26", "A first margin", r"Adding $\gamma_0k\beta$ keeps it negative for some $\gamma_0 > 0$.",
        r"Right. Take $\gamma_0k\beta$ to be half the gap.",
        same(
            (base + gamma0 * k * beta + extra - d).subs(gamma0, d * (1 - index) / (2 * k * beta)),
            d * (index - 1) / 2,
        ),
    ),
    misprint(
        "eq-27", "A second margin",
        r"It has the factor $(\sigma+\gamma_1)/\gamma_1$ and no inequality, after “$0 < 1 < \mu$”.",
        r"As in (36), it should have $(\sigma+\gamma_1)/\sigma$ and be less than $\mu_1\mu_2 - kpr$, with $0 < \gamma_1 < \mu$.",
        checks={
            "the mended left side is the bound of (36)": same(
                base + gamma0 * k * beta + extra * (sigma + gamma1) / sigma - d, eq_36
            )
        },
    ),
    misprint(
        "eq-28", "The bound on $S$",
        r"$N - V > S_0^* + \gamma_0$, with a lost bracket restored, after “$t < t_0$”.",
        r"$N - V < S_0^* + \gamma_0$ for $t > t_0$. Equation (36) uses that.",
        checks={r"the mended bound is $S_0^* + \gamma_0$": same("Λ/μ - ε Λ/(θ + μ)", S0)},
    ),
    identity(
        "eq-29", "The weight $C_0$", r"It starts with $\mu_2/k$, and is positive.",
        labels + " With the labels as defined it can be negative.",
        same(as_used(printed_C0), C0) and sign(full(C0).subs(below_mu)) == 1,
        checks={
            "it can be negative with the labels as defined": exact(
                full(printed_C0).subs(gamma1, mu / 2), persistent | {"α": 20}
            )
            < 0
        },
    ),
    identity(
        "eq-30", "The weight $C_1$", r"$(\sigma+\gamma_1)/(\mu+\sigma)$",
        r"$(\sigma+\gamma_2)/(\mu+\sigma)$, as (35) has it. With $\gamma_1$, $C_2$ would be zero.",
        same(printed_C1, C1), "typo",
        checks={"$C_2$ would be zero": is_zero(tbkit.lyapunov_derivative(model, printed_Q).diff(E))},
        extraction=True,
    ),
    ledger.statement(
        "eq-31", "The Lyapunov function", "$Q = E + C_0I + C_1L$",
        labels + r" Its weights are positive for $\gamma_1 < \mu$.",
        evidence="certificate", stands=sign(full(C0).subs(below_mu)) == sign(C1) == 1,
    ),
    identity(
        "eq-32", "Its derivative", "$C_2$, $C_3$ and $C_4$.",
        labels + " The left side, shown as $Q$, is $Q'$.",
        all(map(same, map(as_used, printed_C), [C2, C3, C4])) and same(C2 * E + C3 * I + C4 * L, slope),
        checks={"the labels as defined do not fit": not same(printed_C[1], C3)},
    ),
    identity(
        "eq-33", "The coefficient $C_2$", r"$\dfrac{C_4 - \alpha(\sigma+\gamma_1)}{\mu+\sigma}$",
        r"$\alpha(\gamma_2 - \gamma_1)/(\mu+\sigma)$. It is negative, for the reason that the paper gives.",
        same(printed_C2.subs(C4_symbol, C4), C2), "typo",
        checks={r"it is right with $\alpha(\sigma+\gamma_2)$ for $C_4$": same(printed_C2.subs(C4_symbol, alpha * (sigma + gamma2)), C2)},
        extraction=True,
    ),
    identity(
        "eq-34", "The coefficient $C_3$", r"$kC_3 = k(\beta S + pr) - \mu_1\mu_2 + C_5$", labels,
        same(full("k (β S + p r) - mu_1 mu_2") + as_used(C5), k * C3),
    ),
    identity(
        "eq-35", "The bound on $C_5$", r"Its last step writes the bound in terms of $\eta$.",
        r"The bound is right. So is the last step once $\eta$ has the factor $(\theta+\mu)/(\mu+\sigma)$, whose loss is counted under (23).",
        same(C5_bound, C5_by_eta.subs(eta, etas["factor repaired"])),
        checks={
            "the bound is right": sign(as_used(C5_bound) - as_used(C5)) == 1,
            "the last step fails without the factor": not same(C5_bound, C5_by_eta.subs(eta, etas["as printed"])),
        },
    ),
    identity(
        "eq-36", "The bound on $C_3$", r"An upper bound on $kC_3$ in terms of $\eta$.",
        r"It follows from (28), (34) and (35), and so is right once $\eta$ is repaired. That fault is counted under (23).",
        same(eq_36.subs(eta, etas["both repaired"]), bound) and sign(slack) == -1,
    ),
]  # fmt: skip
ledger.statement(
    "thm-3-repaired",
    "The method of proof, once (23) is repaired",
    r"A function $Q = E + C_0I + C_1L$ decays below the threshold.",
    r"With $\mu_1$ and $\mu_2$ exchanged and the factor $(\theta+\mu)/(\mu+\sigma)$ put into "
    r"$\eta$, the paper's argument works in the region $N \le \Lambda/\mu$, for all $R_0 < 1$.",
    evidence="certificate",
    stands=sign(C2) == sign(C4) == sign(slack) == -1,
)

# %% [markdown]
# ### A stronger result
#
# The paper's conclusion claims global stability for $R_0 < 1$. One function proves that, covers
# $R_0 = 1$ as well, and needs no margins and no bound on $N$. Take $Q$ with $\gamma_1 = 0$, and add
# squares of $x = S - S_0$ and $y = V - V_0$, to make $W = Q + [x^2 + (1 + \theta/\mu)y^2]/(2S_0)$.

# %%
x, y = define("x", S - S0), define("y", V - V0)
Q = full(E + C0 * I + C1 * L).subs(gamma1, 0)
W = Q + full(x**2 / (2 * S0) + (theta + mu) * y**2 / (2 * mu * S0))
form = mu * x**2 - theta * x * y + (theta + mu) ** 2 * y**2 / mu
decline = [form / S0, beta * I * x**2 / S0, beta * S0 * (1 / R0 - 1) * I]
assert same(tbkit.lyapunov_derivative(model, W), -sum(decline))

# %% [markdown]
# The cell has confirmed that
#
# $$
# \begin{aligned}
# W' = &-\frac{1}{S_0}\left[\mu x^2 - \theta xy + \frac{(\theta+\mu)^2}{\mu}y^2\right] \\
# &- \frac{\beta I x^2}{S_0} - \beta S_0\left(\frac{1}{R_0} - 1\right)I.
# \end{aligned}
# $$
#
# The square bracket is positive definite, because $\theta < 2(\theta+\mu)$. So $W' \le 0$ if
# $R_0 \le 1$, and $W' = 0$ needs $x = y = 0$. For $x$ to stay at zero we need $I = 0$. For $I$ to
# stay at zero we need $E = 0$, and then $L = 0$. As $W$ grows without bound in every direction of
# the orthant, LaSalle's principle finishes the proof.

# %% tags=["hide-input"]
at_rest = {"S": free["S"], "V": free["V"]}
ledger.statement(
    "conclusion-stability",
    "Global stability in terms of $R_0$",
    "The disease-free equilibrium is globally asymptotically stable when $R_0 < 1$.",
    "True, also at $R_0 = 1$, and from every non-negative start. A Lyapunov function that is linear "
    "in $E$, $I$, $L$ and quadratic in $S$, $V$ proves it.",
    "proof-gap",
    evidence="certificate",
    stands=sign(sp.hessian(form, (x, y)).det()) == sign(form.diff(x, 2)) == 1,
    note=r"The gap is inherited from $\eta$ in (23). The paper's proof is for $R_g < 1$, which is "
    r"the same as $R_0 < 1$ only once $\eta$ is repaired.",
    extraction=True,
    checks={
        "the weights of $E$, $I$ and $L$ are positive": all(
            sign(Q.diff(z)) == 1 for z in (E, I, L)
        ),
        "only the disease-free state keeps the function constant": [
            sign(model.substitute(model.rhs["S"], at_rest)),
            sign(model.rhs["I"].subs(I, 0)),
            sign(model.rhs["E"].subs({I: 0, E: 0})),
        ]
        == [-1, 1, 1],
    },
    headline="The paper's conclusion is right, and can be strengthened: the infection dies out "
    r"whenever $R_0 \le 1$.",
)

# %% [markdown]
# ## Theorem 4: an endemic state above the threshold
#
# The paper states that there is one if $R_g > 1$, and gives its coordinates. If $I \ne 0$, the
# equations for $E$, $I$ and $L$ force $S = S_0/R_0$, and the others then fix each state in turn. So
# there is just one candidate.

# %%
I_star = mu * (R0 - 1) / beta
E_star = mu2 * I_star / k
L_star = ((1 - p) * r * k + alpha * mu2) * I_star / (k * (mu + sigma))
endemic = {S: S0 / R0, V: V0, E: E_star, I: I_star, L: L_star}
assert is_zero([full(rate.xreplace(endemic)) for rate in model.rhs.values()])
equations({f"{state}^*": formula for state, formula in endemic.items()})

# %% [markdown]
# Four of these are as printed. The printed $S^*$ lacks the divisor $\mu$.

# %% tags=["hide-input"]
printed_S = read("Λ [θ + μ (1 - ε)]/(R_0 (θ + μ))")
polynomial = tbkit.endemic_polynomial(model, "I")
is_only_candidate = polynomial.degree() == 1 and same(-polynomial.TC() / polynomial.LC(), I_star)
ledger.table(
    identity(
        "eq-37",
        "The endemic state",
        "The endemic state $P^*$ is unique.",
        "Right, where it exists. Elimination leaves a linear equation for $I^*$.",
        is_only_candidate,
    ),
    ledger.formula(
        "eq-38",
        "$S^*$",
        printed_S,
        printed_S / mu,
        "typo",
        note="Equations (40) to (42) agree with the right value.",
        checks={"the corrected form is the equilibrium": same(printed_S / mu, endemic[S])},
        extraction=True,
    ),
    *(
        ledger.formula(f"eq-{number}", f"${state}^*$", read(text), endemic[state], where=short)
        for number, state, text in [
            (39, V, "ε Λ/(θ + μ)"),
            (40, E, "(r + δ + μ) μ (R_0 - 1)/(k β)"),
            (41, I, "μ (R_0 - 1)/β"),
            (42, L, "μ (k r (1 - p) + α (r + δ + μ))(R_0 - 1)/(k β (μ + σ))"),
        ]
    ),
)

# %% [markdown]
# The candidate is positive exactly when $R_0 > 1$. The theorem therefore fails wherever
# $R_0 < 1 < R_g$, as in this second example.

# %%
extinct = common | {"β": 2, "θ": 1, "k": 2, "α": 3, "r": 1, "σ": 3}
indices(extinct)

# %% [markdown]
# Again neither repair is enough on its own.

# %% tags=["hide-input"]
[candidate] = steady_states(extinct)
ledger.statement(
    "thm-4",
    "Existence of the endemic state",
    "If $R_g > 1$, there is a unique positive equilibrium.",
    f"Take {listed(extinct)}. Then $R_g$ is {inline(exact(R_g['as printed'], extinct))}, but $R_0$ "
    f"is {inline(exact(R0, extinct))}, and the only candidate has $I^*$ equal to {inline(candidate[I])}.",
    "false",
    evidence="counterexample",
    stands=not (exact(R_g["as printed"], extinct) > 1 and candidate[I] < 0),
    note=r"The fault is inherited from $\eta$ in (23). The theorem is true if $\eta$ has both $\mu_2$ "
    r"for $\mu_1$ and the factor $(\theta+\mu)/(\mu+\sigma)$. It is also true with $R_0$ for $R_g$, "
    "and its own formulas are in $R_0$, so the subscript may be a misprint.",
    extraction=True,
    checks={
        r"one repair of $\eta$ is not enough": all(exact(R, extinct) > 1 for R in faulty),
        "the paper's own (41) gives the same $I^*$": exact(I_star, extinct) == candidate[I],
        "$E^*$, $I^*$ and $L^*$ have the sign of $R_0 - 1$": all(
            sign(sp.cancel(endemic[z] / (R0 - 1))) == 1 for z in (E, I, L)
        ),
    },
    headline="Theorem 4 is false with $R_g$ as our copy of the text has it. An endemic state "
    "exists if and only if $R_0 > 1$.",
)

# %% [markdown]
# ### How much does it matter?
#
# As $\beta$ varies, $R_g$ is a straight line in $R_0$. Unless it happens to pass through $(1, 1)$,
# one of the two theorems fails between the two thresholds.

# %% tags=["hide-input"]
cases = [(persistent, "Theorem 3 fails", (0.8, 1.3)), (extinct, "Theorem 4 fails", (0, 2))]


def line(formula, values):
    """The intercept and slope of a version of R_g against R_0, as β varies."""
    ends = [exact(sp.cancel(formula).subs(beta, b), values) for b in (0, threshold_beta)]
    return float(ends[0]), float(ends[1] - ends[0])


figure, axes = plots.panels(2)
for ax, (values, failure, span) in zip(axes, cases, strict=True):
    across = np.array(span)
    for name, style in (("as printed", "-"), ("both repaired", "--")):
        start, rise = line(R_g[name], values)
        ax.plot(across, start + rise * across, style, label=name)
    start, rise = line(R_g["as printed"], values)
    band = sorted([1, max((1 - start) / rise, 0)])
    example = [float(exact(formula, values)) for formula in (R0, R_g["as printed"])]
    assert band[0] < example[0] < band[1] and np.isclose(example[1], start + rise * example[0])
    ax.axvspan(*band, color=plots.COLOURS[4], alpha=0.2, linewidth=0, label="theorem fails")
    ax.plot(*example, "ko", mfc="white", label="counterexample")
    ax.axhline(1, color=plots.GREY, linewidth=0.8)
    ax.set(xlabel="$R_0$", ylabel="$R_g$", xlim=span, title=failure)
figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=4)

start, rise = line(R_g["as printed"], illustrative)
illustrative_crossing = (1 - start) / rise
assert 1 < illustrative_crossing < 1.01
assert abs(exact(R_g["as printed"] / R0, illustrative) - 1) < 0.01
plots.picture(
    figure,
    alt="Two plots of Rg against R0. The repaired Rg crosses 1 at R0 = 1. The printed Rg crosses "
    "later in the first example, and is always above 1 in the second.",
    caption=r"The two counterexamples as $\beta$ varies. At the illustrative values the band would "
    f"be too thin to see, with $R_0$ from 1 to ${illustrative_crossing:.4f}$.",
)

# %% [markdown]
# The printed $\eta$ is proportional to the relapse rate $\sigma$. When relapse is rare, as at the
# illustrative values, the band is narrow and the printed $R_g$ is very close to $R_0$.
#
# ## Vaccination and treatment
#
# The conclusion says that more vaccination and more treatment mean fewer cases. That follows
# from the paper's own formulas. Each of the three controls lowers $R_0$, and so lowers
# $I^* = \mu(R_0 - 1)/\beta$.

# %% tags=["hide-input"]
controls = {epsilon: "share vaccinated", alpha: "treatment of $E$", r: "treatment of $I$"}
relative = {z: sp.factor(full(R0).diff(z) / full(R0)) for z in controls}
signs = [sign(change) for change in relative.values()]
elasticities = [float(exact(z * change, illustrative)) for z, change in relative.items()]
table(
    ["Control", "Symbol", "Sign of its effect on $R_0$", "Illustrative elasticity"],
    zip(controls.values(), controls, signs, elasticities, strict=True),
    digits=2,
)

# %% [markdown]
# The signs are certified for all parameters. An elasticity is the percentage change in $R_0$ for
# one percent more of the control. The figure varies each control in turn, and then follows an
# endemic population after that control is raised by half.

# %% tags=["hide-input"]
full_coverage = illustrative | {"epsilon": 1}  # the experiment suggested under Explore
assert exact(R0, full_coverage) < 1 < exact(R0, full_coverage | {"theta": 0.2})
before = tbkit.equilibria(model, illustrative)[-1]
times = np.linspace(0, 200, 401)
figure, axes = plots.panels(3, 2, height=2.4, sharey="row")
for (top, bottom), (z, name), upper in zip(axes.T, controls.items(), (1, 0.4, 1.2), strict=True):
    others = {n: value for n, value in illustrative.items() if n != z.name}
    grid = np.linspace(0, upper, 241)
    level = sp.lambdify(z, sp.Max(exact(I_star, others), 0).rewrite(sp.Piecewise))(grid)
    assert (np.diff(level) <= 0).all() and level[0] > before.state["I"] > level[-1] == 0
    top.plot(grid, level)
    top.plot(illustrative[z.name], before.state["I"], "ko", mfc="white")
    top.set(xlabel=f"{name}, ${sp.latex(z)}$")

    raised = illustrative | {z.name: 1.5 * illustrative[z.name]}
    run = tbkit.simulate(model, raised, before.state, times)
    assert run["I"][-1] < run["I"][0] and bool(exact(R0, raised) > 1) == (z == alpha)
    top.plot(raised[z.name], max(float(exact(I_star, raised)), 0), "o", color=plots.COLOURS[1])
    bottom.plot(times, run["I"], color=plots.COLOURS[1])
    bottom.set(xlabel="time", title=f"$R_0 = {tbkit.reproduction_number(model, raised):.2f}$")
axes[0, 0].set_ylabel("$I$ at equilibrium")
axes[1, 0].set_ylabel("$I$ after the change")
plots.picture(
    figure,
    alt="Top: the endemic level falls to zero as vaccination or either treatment rate rises. "
    "Bottom: after each is raised by half, the number infectious falls over time.",
    caption="**Illustrative values**, none from the paper. The open dots mark the starting point, "
    f"where $R_0 = {tbkit.reproduction_number(model, illustrative):.2f}$. The orange dots mark "
    "the raised controls, whose time courses are below.",
)

# %% [markdown]
# At these values, half as much again of vaccination or of treatment of $I$ ends the epidemic. The
# same rise in the treatment of $E$ falls just short.

# %% tags=["hide-input"]
ledger.statement(
    "conclusion-control",
    "The effect of the controls",
    "More treatment and vaccination give fewer cases.",
    r"$R_0$ and the endemic $I^*$ fall with each of $\epsilon$, $\alpha$ and $r$.",
    evidence="certificate",
    stands=signs == [-1, -1, -1],
    note="Our copy of the text omits the step, but it can be read off the paper's $R_0$ and (41).",
)

# %% [markdown]
# ## The estimate for Ethiopia
#
# The conclusion reports $R_0 = 2.13$, from values in the literature and a fit to Ethiopia's annual
# reports. The text has no parameter value, no data and no account of the fit. Since $R_0$ is
# proportional to $\beta$, any values of the other ten parameters can give that number. Here are
# three such sets.

# %%
reported = 2.13
fits = []
for coverage in (0, 0.5, 1):
    values = illustrative | {"epsilon": coverage}
    values["beta"] *= reported / tbkit.reproduction_number(model, values)
    fits.append([float(exact(z, values)) for z in (epsilon, beta, R0, I_star)])
table([epsilon, beta, R0, "$I^*$"], fits, digits=3)

# %% [markdown]
# They share $R_0$ and differ threefold in the burden of disease. Without the values and the data,
# the estimate can be neither confirmed nor refuted.

# %% tags=["hide-input"]
assert 3 < fits[0][-1] / fits[-1][-1] < 3.5
ledger.statement(
    "conclusion-r0",
    "The estimate for Ethiopia",
    f"$R_0 = {reported}$",
    "The text gives none of the eleven parameter values, no data and no method of fitting.",
    "undecidable",
    evidence="argument",
    note=r"$R_0$ is proportional to $\beta$, so any values of the rest can give this number.",
    checks={
        r"$R_0$ is proportional to $\beta$": same(beta * full(R0).diff(beta), R0),
        "three different sets give it": all(np.isclose(fit[2], 2.13) for fit in fits),
    },
    headline="$R_0 = 2.13$ for Ethiopia cannot be checked, as the text has no parameters or data.",
)

# %% [markdown]
# ## Explore
#
# Raise the share vaccinated, $\epsilon$, until $R_0$ falls below 1. Then make the vaccine wane
# faster with $\theta$, and see that even full coverage is no longer enough. With $R_0 < 1$, try
# any initial state: the infection always dies out.

# %% tags=["hide-input"]
tbkit.explore(
    model,
    illustrative,
    {"S": 20, "V": 10, "E": 1, "I": 0.1, "L": 2},
    ranges={
        "Lambda": (1, 10),
        "mu": (0.05, 0.3),
        "beta": (0, 2),
        "theta": (0, 0.5),
        "k": (0.005, 0.105),
        "alpha": (0, 1),
        "r": (0, 2),
        "sigma": (0, 0.1),
        "delta": (0, 0.5),
        **dict.fromkeys("SVEL", (0, 40)),
        "I": (0, 5),
        "until": (20, 420),
    },
    # The paper has no figures and no values, so each of these is our own.
    presets={
        "Illustrative values": illustrative,
        "No vaccination": {"epsilon": 0, "V": 0},
        "Vaccination at birth: along ε": {"epsilon": 0.9, "along": "epsilon", "show": "I"},
        "Waning: along θ": {"epsilon": 0.9, "along": "theta", "show": "I"},
        "Treating the latent: along α": {"along": "alpha", "show": "I"},
        "Treating the infectious: along r": {"along": "r", "show": "I"},
    },
    until=150,
    along="beta",
)

# %% [markdown]
# ## Small slips
#
# The table goes through the steps of the proofs, those that are right as well as those with a
# slip. The faults of (23) are counted once, so a step that only inherits them holds.

# %% tags=["hide-input"]
t, N_start, V_start = sp.symbols("t N_start V_start")
S_t, V_t, I_t, Phi = (sp.Function(name)(t) for name in ("S", "V", "I", "Phi"))
along = {S: S_t, V: V_t, I: I_t}
dS, dV = model.rhs["S"].xreplace(along), model.rhs["V"].xreplace(along)
phi, lam, births = theta + mu, epsilon * Lambda, (1 - epsilon) * Lambda
printed_H = beta * I_t - mu
H = printed_H.subs(mu, -mu)
growth, exp_Phi = sp.exp(phi * t), sp.exp(Phi)  # Φ is the integral of H
flow = {S_t.diff(t): dS, V_t.diff(t): dV, Phi.diff(t): H}
solved_V = V_start * sp.exp(-phi * t) + lam / phi * (1 - sp.exp(-phi * t))
inflow = sp.Integral(((births + theta * V_t) * exp_Phi).subs(t, u), (u, 0, t))
printed_total = "Λ μ (S + V + E + I + L) - δ I"
printed_bound = Lambda / mu - N_start * sp.exp(-mu * t)
mended_bound = printed_bound.subs(N_start, Lambda / mu - N_start)
positive = {symbol: sp.Dummy(positive=True) for symbol in model.parameter_symbols}


def vanishes(formula):
    """Whether a formula in functions of time is zero along solutions."""
    return sp.expand(formula.subs(flow)) == 0


def step(number, title, printed, residual):
    return ledger.statement(
        f"eq-{number}", title, printed, "Right.", evidence="identity", stands=vanishes(residual)
    )


slips[:0] = [
    misprint(
        "thm-1-negative",
        "A lost “non-”",
        "The parameters, the initial data and $E$, $I$, $L$ are called negative.",
        "Non-negative is meant each time.",
    ),
    misprint(
        "eq-2",
        "The equation for $V$",
        "It has no equals sign.",
        r"$V' = \epsilon\Lambda - (\theta+\mu)V$",
    ),
    step(3, r"With $\varphi = \theta+\mu$, $\lambda = \epsilon\Lambda$", r"$V' + \varphi V = \lambda$", dV + phi * V_t - lam),
    step(4, "The integrating factor", r"$(V' + \varphi V)e^{\varphi t} = \lambda e^{\varphi t}$", dV * growth + phi * V_t * growth - lam * growth),
    step(5, "The product rule", r"$(V' + \varphi V)e^{\varphi t} = (Ve^{\varphi t})'$", (dV + phi * V_t) * growth - (V_t * growth).diff(t)),
    step(6, "The two combined", r"$(Ve^{\varphi t})' = \lambda e^{\varphi t}$", (V_t * growth).diff(t) - lam * growth),
    misprint(
        "eq-7",
        "The solution for $V$",
        r"Its first term is $V(e)\,e^{-\varphi t}$.",
        r"$V(0)\,e^{-\varphi t}$. The rest is right.",
        checks={
            "the mended formula solves the equation": solved_V.subs(t, 0) == V_start
            and sp.cancel(solved_V.diff(t) - model.rhs["V"].subs(V, solved_V)) == 0
        },
    ),
    step(8, "The equation for $S$", "The first equation of (1).", dS - (births + theta * V_t - beta * S_t * I_t - mu * S_t)),
    ledger.statement(
        "eq-9",
        "The loss rate of $S$",
        r"$H = \beta I - \mu$",
        r"$H = \beta I + \mu$. The sign of $H$ plays no part in the proof.",
        "typo",
        evidence="identity",
        stands=vanishes(dS + printed_H * S_t - births - theta * V_t),
        checks={"the mended $H$ is right": vanishes(dS + H * S_t - births - theta * V_t)},
        extraction=True,
    ),
    step(10, r"With $\Phi = \int_0^t H$", r"Equation (9) times $e^\Phi$.", dS * exp_Phi + H * S_t * exp_Phi - births * exp_Phi - theta * V_t * exp_Phi),
    step(11, r"The product rule, with $\Phi = \int_0^t H$", r"$(S' + HS)e^\Phi = (Se^\Phi)'$", (dS + H * S_t) * exp_Phi - (S_t * exp_Phi).diff(t)),
    step(12, r"The two combined, with $\Phi = \int_0^t H$", r"$(Se^\Phi)' = [(1-\epsilon)\Lambda + \theta V]e^\Phi$", (S_t * exp_Phi).diff(t) - (births + theta * V_t) * exp_Phi),
    ledger.statement(
        "eq-13",
        r"The integral of (12), with $\Phi = \int_0^t H$",
        r"$Se^\Phi - S(0)$ is the integral of $[(1-\epsilon)\Lambda + \theta V]e^{\Phi}$ from 0 to $t$.",
        "Right, with the outer $du$ understood.",
        evidence="identity",
        stands=vanishes((S_t * exp_Phi - inflow).diff(t)) and inflow.subs(t, 0).doit() == 0,
    ),
    misprint(
        "eq-14",
        "The solution for $S$",
        r"It ends in two terms in $\theta V$ that cancel.",
        r"They should be one product, $e^{-\Phi}\int_0^t \theta Ve^{\Phi}$ with $\Phi = \int_0^t H$. Still $S \ge 0$.",
    ),
    ledger.statement(
        "eq-15",
        "The limit of $V$",
        r"$V \to \epsilon\Lambda/(\theta+\mu)$",
        "Right. It follows from (7), though (13) is cited.",
        evidence="identity",
        stands=is_zero(
            sp.limit(solved_V.xreplace(positive), t, sp.oo) - full("ε Λ/(θ + μ)").xreplace(positive)
        ),
    ),
    misprint("eq-16", "The region", r"$S + V + E, I, L \le \Lambda/\mu$", r"$S + V + E + I + L \le \Lambda/\mu$"),
    ledger.statement(
        "eq-17",
        "The total population",
        r"$N' = \Lambda\mu N - \delta I$",
        r"$N' = \Lambda - \mu N - \delta I$. The inequality after it is right.",
        "typo",
        evidence="identity",
        stands=same(printed_total, total.derivative),
        checks={"a minus sign mends it": same(printed_total.replace("Λ", "Λ -"), total.derivative)},
        extraction=True,
    ),
    ledger.statement(
        "eq-18",
        "The bound on $N$",
        r"$N \le \Lambda/\mu - N_0e^{-\mu t}$",
        r"$N_0$ is not defined. The bound is right for $N_0 = \Lambda/\mu - N(0)$. For $N_0 = N(0)$ it fails at the disease-free state, where it would give $\Lambda/\mu \le 0$.",
        "typo",
        evidence="counterexample",
        stands=sign(printed_bound.subs({t: 0, N_start: Lambda / mu}) - Lambda / mu) != -1,
        checks={
            "the other reading is the sharp bound": mended_bound.subs(t, 0) == N_start
            and vanishes(mended_bound.diff(t) - Lambda + mu * mended_bound)
        },
        extraction=True,
    ),
    misprint("eq-19", "The region again", "The commas of (16) recur.", "They should be plus signs. This is the same slip, and not a new one."),
]  # fmt: skip
slips += [
    misprint(
        "thm-3-references",
        "Cross-references",
        "Equations 17 to 20 are cited for methods, and 16 for the inequality (27). The introduction cites works [7] and [13].",
        "Those equations concern other things, and the list of references has five entries.",
        location="Throughout",
    ),
    ledger.statement(
        "introduction-data",
        "Figures from other sources",
        "25,500 deaths in Ethiopia; a fall of 80% in 10 years in a study of Cameroon.",
        "The first names no year or report. We have not checked the second against its source.",
        "undecidable",
        evidence="argument",
    ),
]
ledger.table(*slips, collapsed="The steps of the proofs, and small slips")

# %% tags=["hide-input"]
ledger.scorecard()
