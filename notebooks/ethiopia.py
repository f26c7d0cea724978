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
# # Calibrating to Ethiopia
#
# [Acharya](acharya.ipynb) sets out to calibrate a model for Ethiopia and reports $R_0 = 2.13$, from
# published values and a fit to yearly incidence. The text lists neither, so that fit cannot be
# repeated. Here we make one of our own, to the World Health Organization's estimates. It is no test
# of the paper's fit. We do not know which figures that used, and WHO revises past years.
#
# - The model follows the fall in incidence from 2000 to 2020 fairly well.
# - **These data do not identify $R_0$.** Values well below 1 and near 10 fit about equally well,
#   once a single treatment rate is left open.
# - **2.13 is compatible with the data**, for suitable values of the other parameters.
#
# This is a teaching model, with no ages, no HIV, and rates that stay constant for twenty years. No
# number below is an estimate to quote for Ethiopia.

# %% tags=["hide-input"]
from dataclasses import replace

import numpy as np
import sympy as sp
from IPython.display import display
from support import calibration, ethiopia
from support.series import DATA, read_series

import tbkit
from tbkit import plots
from tbkit.display import table
from tbkit.papers import acharya, ojo, saputra

plots.use_style()
ledger = tbkit.Ledger("book")

# %% [markdown]
# ## The data and the model
#
# The file `notebooks/data/ethiopia.csv` holds the estimated incidence with its uncertainty bounds,
# and the population. The source is WHO's *Global Tuberculosis Report 2022*, from data reported by
# Ethiopia, and the figures are rounded.

# %%
series = read_series(DATA / "ethiopia.csv")

# %% tags=["hide-input"]
columns = (series.years, series.incidence, series.low, series.high, series.population)
table(
    ["Year", "New cases per 100,000", "Bounds", "Population, millions"],
    [
        [f"{year:.0f}", f"{cases:.0f}", f"{low:.0f} to {high:.0f}", f"{people:.1f}"]
        for year, cases, low, high, people in np.transpose(columns)[::5]
    ],
)

# %% [markdown]
# The bounds are wide, most of all in the early years. The model is Acharya's, in the paper's own
# letters. As in the paper, $R_0$ includes the effect of the vaccine.

# %%
acharya.model

# %% [markdown]
# Incidence is a flow, so we compare it with $kE/N$, the yearly flow into active disease per head,
# and not with $I$. One series cannot fix eleven parameters and five initial values, so most must
# come from elsewhere. Saputra et al. credit five of the values below to Mengistu and Witbooi (2019,
# *Journal of Applied Mathematics*, doi:10.1155/2019/7463167), whose paper we have not read. They
# mark $\alpha$, $r$ and $\sigma$ as fitted, so those need not suit our other values.

# %% tags=["hide-input"]
borrowed = saputra.scenario_1
from_saputra = "Saputra et al., Table 1"
sources = {
    "mu": (float(ojo.table_2["mu"]), "Ojo et al., Table 2; assumed to suit Ethiopia"),
    "theta": (borrowed["theta"], f"{from_saputra}, after Sulayman et al."),
    "k": (borrowed["k"], f"{from_saputra}, after Sulayman et al."),
    **{
        ours: (borrowed[theirs], f"{from_saputra}, after Mengistu and Witbooi")
        for ours, theirs in {
            "alpha": "gamma",
            "r": "r",
            "p": "q",
            "sigma": "sigma",
            "delta": "delta",
        }.items()
    },
    "epsilon": (0.7, "assumed"),
    "L0": (0.2, "assumed"),
}
fixed = {name: value for name, (value, _) in sources.items()}
births = calibration.recruitment(series, fixed["mu"])
meanings = acharya.model.meanings | {"L0": "share of people in $L$ in 2000"}
table(
    ["Symbol", "Meaning", "Value", "Source"],
    [
        *([sp.Symbol(name), meanings[name], *entry] for name, entry in sources.items()),
        [r"$\Lambda$", "recruitment, millions", births, "least squares on the population"],
    ],
    digits=3,
)

# %% [markdown]
# We read all rates as per year. We do not use the $\mu = 0.15$ of Sulayman et al. and Saputra et
# al., which then fits no real population. We also assume that in 2000 $I$ is in balance with $E$,
# and that the uninfected are split between $S$ and $V$ as at the disease-free state.
#
# Two unknowns remain: $R_0$, which sets $\beta$, and the share $E_0$ of people in $E$ in 2000.
# `scipy.optimize.least_squares` minimises the *misfit*, the root mean square of
# $\log(\text{model}/\text{data})$. A misfit of 0.05 is a typical error of 5%. Later we free a third
# unknown, the rate $\alpha$ at which the latent are treated.
#
# ## First, a test on synthetic data
#
# A method that cannot find known values is of no use on unknown ones. So we let the model make a
# series, and fit that without telling the search the answer.

# %%
truth = fixed | {"R0": 2.13, "E0": 0.24, "alpha": 0.03}
blank = np.full_like(series.low, np.nan)
synthetic = replace(series, incidence=calibration.incidence(series, truth), low=blank, high=blank)
three = ("R0", "E0", "alpha")
recovered = calibration.fit(synthetic, fixed, free=three)
ethiopia.fit_table({"three unknowns, exact data": recovered})

# %% [markdown]
# With exact data, all three come back. Now we add errors of 5%, which is little beside WHO's bounds.
# WHO's series is itself a smoothed estimate, so we let the errors carry over from year to year.

# %%
generator = np.random.default_rng(1)
copies = [calibration.noisy(synthetic, 0.05, 0.8, generator) for _ in range(16)]
alpha_known = [calibration.fit(copy, fixed | {"alpha": truth["alpha"]}) for copy in copies]
alpha_open = [calibration.fit(copy, fixed, free=three) for copy in copies]

# %% tags=["hide-input"]
figure, ax = plots.panels(height=2.1)
estimates = [np.array([fit.setting["R0"] for fit in fits]) for fits in (alpha_open, alpha_known)]
for row, found in enumerate(estimates):
    ax.plot(found, row + np.linspace(-0.25, 0.25, len(found)), "o", ms=5, color=f"C{1 - row}")
ax.axvline(truth["R0"], color="black", linestyle=":", linewidth=1.2)
ax.set_yticks([0, 1], [r"$\alpha$ fitted", r"$\alpha$ known"])
ax.set(xlabel="fitted $R_0$", ylabel="fit", ylim=(-0.5, 1.5))
ax.grid(False, axis="y")
plots.picture(
    figure,
    alt="Two rows of dots. With alpha known, the estimates cluster at the true R0. With alpha "
    "fitted, they scatter from zero to several times the truth.",
    caption="Fits to 16 noisy series, whose errors have the correlation 0.8 from one year to the "
    "next. The dotted line is the truth.",
)

# %% [markdown]
# With $\alpha$ known, the estimates gather round the truth. With $\alpha$ unknown they scatter
# widely, even though the model is exactly right.

# %% tags=["hide-input"]
scattered, gathered = estimates
ledger.statement(
    "ethiopia-recovery",
    "The method recovers known values",
    printed=r"Fitted to a series made by Acharya's model, the method returns the $R_0$, initial "
    r"latent share and $\alpha$ that made it.",
    computed=r"From exact data it does, to five digits. With 5% errors and $\alpha$ known, the "
    f"estimates of {truth['R0']} run from {gathered.min():.1f} to {gathered.max():.1f}, with the "
    f"median {np.median(gathered):.1f}.",
    evidence="numerical",
    stands=all(np.isclose(recovered.setting[n], truth[n], rtol=1e-5, atol=0) for n in three),
    checks={
        "the noisy median is within 10% of the truth": abs(np.median(gathered) / truth["R0"] - 1)
        < 0.1,
        r"with $\alpha$ fitted, noisy estimates fall below 1 and above 5": scattered.min() < 1
        and scattered.max() > 5,
        "each fit is at least as close as the truth": all(
            fit.misfit <= np.sqrt(np.mean(np.log(copy.incidence / synthetic.incidence) ** 2))
            for fits in (alpha_known, alpha_open)
            for fit, copy in zip(fits, copies, strict=True)
        ),
    },
)

# %% [markdown]
# ## The fit
#
# We fit WHO's series in four ways: with $R_0$ free or held at 2.13, and with $\alpha$ borrowed or
# fitted.

# %%
reported = {"R0": 2.13}
fits = {
    r"$\alpha$ fixed": calibration.fit(series, fixed),
    r"$\alpha$ fitted": calibration.fit(series, fixed, free=three),
    r"2.13, $\alpha$ fixed": calibration.fit(series, fixed | reported, free=["E0"]),
    r"2.13, $\alpha$ fitted": calibration.fit(series, fixed | reported, free=["E0", "alpha"]),
}
ethiopia.fit_table(fits)

# %% tags=["hide-input"]
base, best, held, adjusted = fits.values()
figure, ax = plots.panels(height=3.6)
ethiopia.draw_fits(ax, series, fits)
plots.picture(
    figure,
    alt="Incidence falls from 2000 to 2020 inside a wide band. Three fitted curves follow it. The "
    "fourth, with R0 at 2.13 and alpha fixed, falls much too fast.",
    caption="WHO's estimates for Ethiopia with their bounds (Global Tuberculosis Report 2022), and "
    "the four fits.",
)

# %% [markdown]
# Three very different values of $R_0$ give nearly the same curve. None of them has quite the right
# shape: in relative terms the estimates fall faster in the later years, and the model does not
# keep up. The model also gives more deaths than WHO's estimate, which we did not fit. That estimate
# leaves out people with HIV, so the comparison is rough.

# %% tags=["hide-input"]
run = calibration.solve(series, base.setting)
people = sum(run.values())
reported_deaths = {2017: 26_700, 2018: 24_900}  # among HIV-negative people, in the same report
deaths = dict(zip(series.years, 1e6 * fixed["delta"] * run["I"], strict=True))
ledger.statement(
    "ethiopia-fit",
    "The model can follow the series",
    printed="With borrowed values for the other rates, Acharya's model stays within WHO's bounds on "
    "Ethiopia's incidence in every year from 2000 to 2020.",
    computed=f"The best fit has $R_0 = {base.setting['R0']:.1f}$ and a typical error of "
    f"{base.misfit:.0%}. It gives about {round(deaths[2018], -3):,.0f} deaths in 2018, where WHO "
    f"estimates {reported_deaths[2018]:,} among HIV-negative people.",
    evidence="numerical",
    stands=base.inside and not base.at_limit,
    checks={
        "the population is within 5% in each year": abs(people / series.population - 1).max()
        < 0.05,
        "the three close fits are all too high in 2020": all(
            fit.incidence[-1] > 1.05 * series.incidence[-1] for fit in (base, best, adjusted)
        ),
        "deaths are over 50% above that estimate in 2017 and 2018": all(
            deaths[year] > 1.5 * count for year, count in reported_deaths.items()
        ),
    },
)

# %% [markdown]
# ## Can these data identify $R_0$?
#
# A *profile* holds $R_0$ at one value after another, and refits the other unknowns each time. If
# the data identify $R_0$, the misfit has a clear dip.

# %%
profiles = ethiopia.profiles(series, fixed)

# %% tags=["hide-input"]
sharp, flat = profiles.values()
figure, (misfit_ax, alpha_ax) = plots.panels(2)
ethiopia.draw_profiles(misfit_ax, profiles)
alpha_ax.plot(ethiopia.LEVELS, [fit.setting["alpha"] for fit in flat], "C1", label="fitted")
alpha_ax.axhline(fixed["alpha"], color="C0", label="borrowed")
ethiopia.label_ratios(alpha_ax, "x", [0.25, 0.5, 1, 2, 4, 8, 16])
alpha_ax.set(xlabel="$R_0$", ylabel=r"$\alpha$, per year", ylim=(0, None))
alpha_ax.legend()
for ax in (misfit_ax, alpha_ax):
    ax.axvline(reported["R0"], color="black", linestyle=":", linewidth=1.2)
plots.picture(
    figure,
    alt="Left: with alpha fixed the misfit dips near R0 = 6, and with alpha fitted it is low and "
    "flat from 0.25 to 10. Right: the fitted alpha rises steadily with R0.",
    caption=r"The profiles over $R_0$, and the $\alpha$ that goes with each. $E_0$ is fitted "
    "throughout. The dotted line marks 2.13.",
)

# %% [markdown]
# The dip with $\alpha$ fixed is borrowed precision. The data say how fast the latent pool shrinks,
# which is its outflow less its inflow. They cannot tell a slow outflow with little new infection
# from a fast one with much. We give no confidence interval, as the yearly errors of a smoothed
# series are not independent, and WHO's bounds do not say how they are related.

# %% tags=["hide-input"]
close = [fit for fit in flat if fit.setting["R0"] <= 10]
ledger.statement(
    "ethiopia-identifiable",
    "The series does not identify $R_0$",
    printed="Ethiopia's incidence from 2000 to 2020 does not determine $R_0$ in Acharya's model, "
    "nor even whether it exceeds 1.",
    computed=r"With the treatment rate $\alpha$ of the latent left open, each $R_0$ tried from "
    f"{close[0].setting['R0']:g} to {close[-1].setting['R0']:g} fits within WHO's bounds in every "
    f"year, with typical errors of {min(fit.misfit for fit in close):.1%} to "
    f"{max(fit.misfit for fit in close):.1%}.",
    evidence="numerical",
    stands=all(fit.inside and fit.misfit < 0.1 and not fit.at_limit for fit in close),
    checks={
        "$R_0 = 0.5$ fits better than the best fit with the borrowed $\\alpha$": flat[
            ethiopia.LEVELS.index(0.5)
        ].misfit
        < base.misfit,
        "no point of a profile beats its free fit": min(fit.misfit for fit in sharp) >= base.misfit
        and min(fit.misfit for fit in flat) >= best.misfit,
    },
)

# %% [markdown]
# ## How far the initial latent pool moves it
#
# Incidence does not show how many people were latent in 2000. The low-risk share $L_0$ was simply
# assumed. And the first year fixes only the product $kE_0$, so a smaller high-risk pool that
# progresses faster can also fit. We vary both, with $\alpha$ back at its borrowed value.

# %%
rates, low_risk = [0.015, 0.02, 0.03, 0.05, 0.08, 0.12], [0, 0.2, 0.4]
pools = {
    share: [calibration.fit(series, fixed | {"L0": share, "k": k}) for k in rates]
    for share in low_risk
}

# %% tags=["hide-input"]
figure, ax = plots.panels(height=3.1)
for (share, row), marker in zip(pools.items(), "os^", strict=True):
    points = np.transpose([(fit.setting["E0"], fit.setting["R0"]) for fit in row])
    ax.plot(*points, marker=marker, ms=5, label=f"$L_0 = {share}$")
ax.axhline(reported["R0"], color="black", linestyle=":", linewidth=1.2)
ethiopia.label_ratios(ax, "y", [2, 3, 5, 10, 20])
ax.set(xlabel="share in high-risk latency in 2000, $E_0$", ylabel="fitted $R_0$", xlim=(0, None))
ax.legend(loc="upper left")
plots.picture(
    figure,
    alt="Three curves of the fitted R0, which rises with both initial latent shares from about 3 "
    "to about 19.",
    caption="Along each curve, $k$ falls from 0.12 on the left to 0.015 on the right. The dotted "
    "line marks 2.13.",
)

# %% [markdown]
# The more people are already infected, the fewer are left in $S$, and the larger $R_0$ must be to
# give the same flow of new infections.

# %% tags=["hide-input"]
everything = [fit for row in pools.values() for fit in row]
moved = np.array([[fit.setting["R0"] for fit in row] for row in pools.values()])
at_borrowed_k = moved[:, rates.index(fixed["k"])]
ledger.statement(
    "ethiopia-latent-pool",
    "The unseen latent pool moves $R_0$ several-fold",
    printed="Even with all treatment rates fixed, the fitted $R_0$ depends on how many people are "
    "assumed to be latent in 2000.",
    computed=f"A low-risk share of {low_risk[0]:.0%} to {low_risk[-1]:.0%} moves it from "
    f"{at_borrowed_k[0]:.1f} to {at_borrowed_k[-1]:.1f}. Varying the high-risk share too, through "
    f"the progression rate, moves it from {moved.min():.1f} to {moved.max():.0f}.",
    evidence="numerical",
    stands=moved.max() > 5 * moved.min() and at_borrowed_k[-1] > 2 * at_borrowed_k[0],
    checks={
        "each of these fits is within WHO's bounds": all(fit.inside for fit in everything),
        "a larger pool always gives a larger $R_0$": (np.diff(moved, axis=0) > 0).all()
        and (np.diff(moved, axis=1) < 0).all(),
    },
)

# %% [markdown]
# ## Is 2.13 compatible?
#
# Call a value *compatible* if some fit with it stays within WHO's bounds in every year. They are
# wide, so this is a weak test. The next table shows how the estimate moves when the fixed values change.

# %% tags=["hide-input"]
other_route = {"mu": 0.025, "k": 0.05, "L0": 0}
changes = {
    "as before": {},
    r"$\epsilon = 0$": {"epsilon": 0},
    r"$\epsilon = 1$": {"epsilon": 1},
    "$r = 2.3$": {"r": 2.3},
    r"$\mu = 0.03$": {"mu": 0.03},
    r"$\mu = 0.15$": {"mu": 0.15},
    r"$\alpha = 0.03$": {"alpha": 0.03},
    r"$\mu = {mu}$, $k = {k}$, $L_0 = {L0}$".format(**other_route): other_route,
}
changed = {label: calibration.fit(series, fixed | change) for label, change in changes.items()}
ethiopia.fit_table(changed)

# %% [markdown]
# We chose the last two rows to land near 2.13, by different routes. The last keeps every value
# credited to Mengistu and Witbooi. The death rate matters for a reason that is easy to miss. Under
# mass action, $R_0$ belongs to the population $\Lambda/\mu$ that the model tends to. With our first
# values that is more than twice the population of 2020. So this $R_0$ describes a future Ethiopia,
# and is no count of what a case causes today.

# %% tags=["hide-input"]
assert births / fixed["mu"] > 2 * series.population[-1]
assert changed[r"$\mu = 0.03$"].setting["R0"] < 0.7 * base.setting["R0"]
rerouted = calibration.fit(series, fixed | other_route | reported, free=["E0"])
ledger.statement(
    "ethiopia-compatible",
    "2.13 is compatible, and is not singled out",
    printed="Acharya's $R_0 = 2.13$ is compatible with WHO's estimates of Ethiopia's incidence.",
    computed=rf"With $\alpha = {adjusted.setting['alpha']:.3f}$ a year it fits within the bounds, "
    rf"with a typical error of {adjusted.misfit:.1%}. With the borrowed $\alpha = {fixed['alpha']}$ "
    "it does so for some choices of the other values, and not for our first.",
    note="The paper's own values are unknown, so this neither confirms nor refutes its estimate.",
    evidence="numerical",
    stands=adjusted.inside and rerouted.inside,
    checks={
        r"with $\alpha$ fitted it beats our first fit": adjusted.misfit < base.misfit,
        "it leaves the bounds with our first values": not held.inside,
        "the fitted parameters give that $R_0$": np.isclose(
            tbkit.reproduction_number(
                acharya.model, calibration.parameters(series, adjusted.setting)
            ),
            2.13,
        ),
    },
)

# %% [markdown]
# What would help is a measurement of the inflow or of the pool itself, such as a survey of recent
# infection.
#
# ## Another country
#
# Save your series as a CSV file with this header, and a row for each of five or more years.
#
# ```text
# year,incidence_per_100k,low,high,population_millions
# 2000,421,78,1045,67.0
# ```
#
# The columns `low` and `high` may be left out, and so may years. Semicolons with decimal commas are
# read too. If a cell cannot be read with certainty, the error names its line. Then put the file's
# path in the cell below, and change any fixed value that does not suit the country. The cells above
# check statements about Ethiopia, so leave those as they are.

# %%
your_file = None  # such as "kenya.csv", or DATA / "ethiopia.csv" to try it
your_values = fixed | {"epsilon": 0.7, "L0": 0.2}
if your_file:
    display(ethiopia.report(read_series(your_file), your_values))

# %% [markdown]
# Given a file, that cell draws the fits and the profiles, and lists the fitted values.

# %% tags=["hide-input"]
ledger.scorecard()
