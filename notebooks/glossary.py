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
# # Glossary
#
# The terms of epidemiology, of dynamics and of the book's ledger, each with a link to where it is
# taught or used. Symbols are defined in each chapter, since the papers give the same letters
# different meanings.

# %% [markdown]
# ## A to B
#
# <span id="active-tuberculosis"></span>**Active tuberculosis.** The disease itself, as against a
# latent infection. In the models, those who have it are the *infectious*. See
# [Tuberculosis](tuberculosis.ipynb#Infection-is-not-disease).
#
# <span id="admissible"></span>**Admissible.** Said of parameters that lie in their meaningful
# ranges, such as positive rates and shares between 0 and 1. Each chapter states its own ranges. See
# [Methods](methods.ipynb#The-model).
#
# <span id="all-or-nothing-vaccine"></span>**All-or-nothing vaccine.** One that protects a share of
# its recipients fully, and the rest not at all. Compare a [leaky
# vaccine](glossary.ipynb#leaky-vaccine). See [Real
# tuberculosis](real_tuberculosis.ipynb#Other-kinds-of-vaccine).
#
# <span id="argument"></span>**Argument.** The [evidence](glossary.ipynb#evidence) of written
# reasoning, or of a reading of the text. No machine checks it. See
# [Claims](../book/reference/claims.md#Verdicts-and-evidence).
#
# <span id="attractor"></span>**Attractor.** A set, such as a stable equilibrium or cycle, that all
# nearby solutions approach. See [Methods](methods.ipynb#The-whole-branch).
#
# <span id="backward-bifurcation"></span>**Backward bifurcation.** The endemic branch leaves the
# threshold toward $R_0 < 1$. Endemic states then exist where a small outbreak would die out. See
# [Theorem M8](methods.ipynb#theorem-m8).
#
# <span id="basin"></span>**Basin.** The starts from which solutions tend to a given attractor. See
# [Methods](methods.ipynb#The-whole-branch).
#
# <span id="bautin-point"></span>**Bautin point.** A point of a Hopf curve at which it turns from
# supercritical to subcritical. As a rule, a curve of folds of cycles begins there. See
# [Methods](methods.ipynb#maps).
#
# <span id="bcg"></span>**BCG.** Bacille Calmette–Guérin, the tuberculosis vaccine in use. It is
# mostly given to infants. See [Tuberculosis](tuberculosis.ipynb#The-vaccines).
#
# <span id="bifurcation"></span>**Bifurcation.** A change in the number or stability of equilibria
# or cycles as a parameter moves. A *bifurcation diagram* plots them against that parameter. See
# [Methods](methods.ipynb#centre-manifold).
#
# <span id="bistability"></span>**Bistability.** Two attractors at the same parameters, so that the
# start decides the outcome. See [Methods](methods.ipynb#The-whole-branch).
#
# <span id="bogdanov-takens-point"></span>**Bogdanov–Takens point.** A point of a fold curve at
# which zero is a double eigenvalue. As a rule, a Hopf curve and a homoclinic curve end there. See
# [Methods](methods.ipynb#maps).

# %% [markdown]
# ## C to D
#
# <span id="calibration"></span>**Calibration.** Choosing parameters so that a model's output comes
# near to data. The *misfit* measures the distance that remains. See [Ethiopia](ethiopia.ipynb).
#
# <span id="centre-manifold"></span>**Centre manifold.** A curve or surface through an equilibrium,
# which nearby is made of solutions. It is tangent to the directions whose eigenvalues have zero
# real part. At the threshold, the motion along it gives the coefficients $a$ and $b$. See
# [Methods](methods.ipynb#centre-manifold).
#
# <span id="certificate"></span>**Certificate.** A proof of a formula's sign for all admissible
# values, by writing it so that all its coefficients have one sign. It is one kind of
# [evidence](glossary.ipynb#evidence). See [Methods](methods.ipynb#Certificates).
#
# <span id="characteristic-polynomial"></span>**Characteristic polynomial.** The polynomial whose
# roots are the eigenvalues of a matrix. See [Methods](methods.ipynb#routh-hurwitz).
#
# <span id="claim"></span>**Claim.** One statement, formula or number that the book judges. It has
# an id, a verdict and a kind of evidence, and is shown as a card. See
# [Methods](methods.ipynb#How-a-claim-is-checked).
#
# <span id="comparison-argument"></span>**Comparison argument.** Bounding a solution by that of a
# simpler system, which is found by dropping terms of known sign. See
# [Lemma M2](methods.ipynb#lemma-m2).
#
# <span id="compartment"></span>**Compartment.** A class of people whom a model treats as alike. Its
# size is one *state* of the model. See
# [Tuberculosis](tuberculosis.ipynb#From-the-disease-to-the-models).
#
# <span id="continuation"></span>**Continuation.** Following an equilibrium or a cycle numerically,
# by small steps in a parameter. It finds unstable ones too. See [Methods](methods.ipynb#cycles).
#
# <span id="convex"></span>**Convex.** Said of a function whose graph never rises above a chord. A
# strictly convex function of one variable takes no value more than twice. See
# [Theorem S2](sulayman.ipynb#theorem-s2).
#
# <span id="cooperative-matrix"></span>**Cooperative matrix.** A square matrix with no negative
# entry off its diagonal, also called a *Metzler* matrix. See [Methods](methods.ipynb#Comparison).
#
# <span id="counterexample"></span>**Counterexample.** One instance in which a statement's
# hypotheses hold and its conclusion fails. It is one kind of [evidence](glossary.ipynb#evidence).
# See [Claims](../book/reference/claims.md#Verdicts-and-evidence).
#
# <span id="coverage"></span>**Coverage.** The share of a population, or of its newborns, that is
# vaccinated. See [Comparison](comparison.ipynb#Coverage-and-efficacy).
#
# <span id="cusp"></span>**Cusp.** A point of a map at which two fold curves meet, and three
# equilibria merge. See [Methods](methods.ipynb#maps).
#
# <span id="descartes-rule-of-signs"></span>**Descartes' rule of signs.** Counted with multiplicity,
# a real polynomial has as many positive roots as its non-zero coefficients have changes of sign, or
# fewer by an even number. See [Theorem M7](methods.ipynb#theorem-m7).
#
# <span id="disease-free-state"></span>**Disease-free state.** An equilibrium at which no one is
# infected. The papers also call it the disease-free equilibrium, or DFE. See
# [Methods](methods.ipynb#routh-hurwitz).

# %% [markdown]
# ## E to F
#
# <span id="efficacy"></span>**Efficacy.** The share by which a vaccine lowers a risk. For a leaky
# vaccine it is 1 less the *leak*. See [Tuberculosis](tuberculosis.ipynb#The-vaccines).
#
# <span id="eigenvalue"></span>**Eigenvalue.** At an equilibrium, an eigenvalue of the Jacobian. Its
# real part is the rate at which a small disturbance grows, and its imaginary part is the angular
# frequency at which it turns. See [Methods](methods.ipynb#routh-hurwitz).
#
# <span id="elasticity"></span>**Elasticity.** The percentage change in a result for each per cent
# of a small change in a parameter. It is also called the *normalised sensitivity index*. See
# [Methods](methods.ipynb#elasticities).
#
# <span id="endemic-state"></span>**Endemic state.** An equilibrium at which the disease is present.
# See [Methods](methods.ipynb#descartes).
#
# <span id="equilibrium"></span>**Equilibrium.** A state at which nothing changes, also called a
# *steady state*. See [Methods](methods.ipynb#routh-hurwitz).
#
# <span id="evidence"></span>**Evidence.** How a verdict is supported: by an identity, a
# certificate, a counterexample, a numerical result or an argument. See
# [Claims](../book/reference/claims.md#Verdicts-and-evidence).
#
# <span id="exposed"></span>**Exposed.** Infected, but neither ill nor infectious. In tuberculosis
# this is the [latent](glossary.ipynb#latent-infection) stage. See
# [Methods](methods.ipynb#The-model).
#
# <span id="extraction"></span>**Extraction.** The text that was drawn from a paper's file, which is
# what we read. A claim is flagged where one small loss in it would explain the fault. See
# [Claims](../book/reference/claims.md#What-a-claim-may-add).
#
# <span id="false"></span>**False.** The verdict on a statement to which we give a counterexample.
# See [Claims](../book/reference/claims.md#Verdicts-and-evidence).
#
# <span id="first-lyapunov-coefficient"></span>**First Lyapunov coefficient.** The number whose sign
# says whether a Hopf point is supercritical (negative) or subcritical (positive). See
# [Methods](methods.ipynb#hopf).
#
# <span id="floquet-multiplier"></span>**Floquet multiplier.** A factor by which a small disturbance
# of a cycle grows in one turn. One is always 1, and the cycle is stable if the others have a
# modulus below 1. See [Methods](methods.ipynb#cycles).
#
# <span id="fold"></span>**Fold.** A point at which two equilibria meet and vanish, also called a
# *saddle-node*. At a *fold of cycles* two cycles do so. See
# [Methods](methods.ipynb#The-whole-branch).
#
# <span id="follows-from"></span>**Follows from.** Said of a claim that inherits an earlier fault.
# Its card names that [root](glossary.ipynb#root-fault), and says whether correcting it repairs the
# claim too. See [Claims](../book/reference/claims.md#The-rule).
#
# <span id="force-of-infection"></span>**Force of infection.** The rate at which one susceptible
# person is infected, such as $\beta I$. See [Methods](methods.ipynb#The-model).
#
# <span id="forward-bifurcation"></span>**Forward bifurcation.** The endemic branch leaves the
# threshold toward $R_0 > 1$, so that the endemic level rises from zero with no jump. See
# [Theorem M8](methods.ipynb#theorem-m8).

# %% [markdown]
# ## G to K
#
# <span id="global-stability"></span>**Global stability.** An equilibrium has it if it is stable,
# and attracts every start in a stated set, however far away. See [Methods](methods.ipynb#lyapunov).
#
# <span id="holds"></span>**Holds.** The verdict on what is right as printed, to the printed digits.
# See [Claims](../book/reference/claims.md#Verdicts-and-evidence).
#
# <span id="homoclinic-loop"></span>**Homoclinic loop.** A solution that leaves a saddle and returns
# to it, taking infinite time each way. A family of cycles can end in one. See
# [Methods](methods.ipynb#Homoclinic-loops).
#
# <span id="hopf-point"></span>**Hopf point.** A value of a parameter at which a complex pair of
# eigenvalues crosses the imaginary axis. As a rule, a cycle is born there. See
# [Theorem M14](methods.ipynb#theorem-m14).
#
# <span id="identifiable"></span>**Identifiable.** Said of a quantity that the data can fix. It is
# not identifiable if very different values fit about equally well. See [Ethiopia](ethiopia.ipynb).
#
# <span id="identity"></span>**Identity.** An equality of two formulas for all values of their
# symbols, decided by exact algebra. It is one kind of [evidence](glossary.ipynb#evidence). See
# [Claims](../book/reference/claims.md#Verdicts-and-evidence).
#
# <span id="incidence"></span>**Incidence.** The number of new cases in a unit of time, often for
# each 100,000 people. In a model the word also names the term for new infections. See
# [Ethiopia](ethiopia.ipynb).
#
# <span id="inequality-of-the-means"></span>**Inequality of the means.** If $n$ positive numbers
# have the product 1, their sum is at least $n$, with equality only if each is 1. It is used to show
# that a weighted sum of Volterra's functions never rises along solutions. See
# [Proposition M13](methods.ipynb#proposition-m13).
#
# <span id="infectious"></span>**Infectious.** Able to pass the infection on. In the models, these
# are the people with active tuberculosis. See [Methods](methods.ipynb#The-model).
#
# <span id="invariant-region"></span>**Invariant region.** A set of states that no solution leaves
# as time goes forward. The papers say *positively invariant*. See
# [Methods](methods.ipynb#Comparison).
#
# <span id="invasion-number"></span>**Invasion number.** The reproduction number of one strain of a
# disease, counted where another is at its equilibrium. See
# [Your own model](your_model.ipynb#Strains).
#
# <span id="jacobian"></span>**Jacobian.** The matrix of the derivatives of each rate of change in
# each state. Near an equilibrium it gives the linear approximation to the model. See
# [Theorem M3](methods.ipynb#theorem-m3).

# %% [markdown]
# ## L to M
#
# <span id="lasalle-principle"></span>**LaSalle's principle.** A solution that stays in a closed and
# bounded set, on which a Lyapunov function is smooth, approaches the set of whole solutions along
# which that function is constant. *LaSalle's step* is to find those. See
# [Theorem M11](methods.ipynb#theorem-m11).
#
# <span id="latent-infection"></span>**Latent infection.** Infection without symptoms, which is not
# passed on. It can last for life, or progress to disease. See
# [Tuberculosis](tuberculosis.ipynb#Infection-is-not-disease).
#
# <span id="leaky-vaccine"></span>**Leaky vaccine.** One that lowers each recipient's risk by the
# same factor. The share of the risk that remains is its *leak*. See
# [Tuberculosis](tuberculosis.ipynb#The-vaccines).
#
# <span id="ledger"></span>**Ledger.** The record of the claims. Each entry states a verdict, and
# its cell fails if the computation disagrees. A *scorecard* counts the entries. See
# [Methods](methods.ipynb#How-a-claim-is-checked).
#
# <span id="limit-cycle"></span>**Limit cycle.** An isolated *closed orbit*, which is the path of a
# periodic solution. A stable one is a lasting oscillation, whose size does not depend on where in
# its basin one starts. See [Methods](methods.ipynb#cycles).
#
# <span id="limit-set"></span>**Limit set.** The points to which a solution comes arbitrarily near
# at arbitrarily late times. See [Theorem M10](methods.ipynb#theorem-m10).
#
# <span id="local-stability"></span>**Local stability.** An equilibrium is *stable* if solutions
# that start near enough stay near. It is *locally asymptotically stable* if they also tend to it,
# which diagrams shorten to "stable". See [Theorem M3](methods.ipynb#theorem-m3).
#
# <span id="lyapunov-function"></span>**Lyapunov function.** A function of the state that never
# rises along solutions. See [Methods](methods.ipynb#lyapunov).
#
# <span id="map"></span>**Map.** A picture of the plane of two parameters, cut into regions by the
# curves on which bifurcations happen. See [Methods](methods.ipynb#maps).
#
# <span id="mass-action"></span>**Mass action.** New infections at the rate $\beta SI$, so that each
# person has more contacts in a larger population. Compare
# [standard incidence](glossary.ipynb#standard-incidence). See [Methods](methods.ipynb#The-model).

# %% [markdown]
# ## N to P
#
# <span id="next-generation-matrix"></span>**Next-generation matrix.** The matrix $FV^{-1}$, which
# turns one generation of infections into the next. Here $F$ holds the new infections, and $V$ all
# other movement of the infected. See [Methods](methods.ipynb#next-generation).
#
# <span id="numerical"></span>**Numerical.** The [evidence](glossary.ipynb#evidence) of a
# computation in floating point, at stated values. It proves nothing about other values. See
# [Claims](../book/reference/claims.md#Verdicts-and-evidence).
#
# <span id="orthant"></span>**Orthant.** The states in which no class is negative. On one of its
# *faces*, some class is empty. See [Methods](methods.ipynb#positivity).
#
# <span id="own-claim"></span>**Own claim.** A repair or theorem of the book's. It counts neither
# for nor against a paper. See [Claims](../book/reference/claims.md#What-a-claim-may-add).
#
# <span id="parent-model"></span>**Parent model.** One model that has each of the four papers'
# models as a special case. See [Comparison](comparison.ipynb#One-notation).
#
# <span id="partial-rank-correlation"></span>**Partial rank correlation.** A number between $-1$ and
# 1 that says how steadily a result follows one parameter over given ranges, once the others are
# allowed for. See [Methods](methods.ipynb#elasticities).
#
# <span id="perron-frobenius-theorem"></span>**Perron–Frobenius theorem.** A cooperative matrix in
# which each state feeds each other one, directly or not, has a real leading eigenvalue with
# positive eigenvectors. See [Theorem M6](methods.ipynb#theorem-m6).
#
# <span id="persistence"></span>**Persistence.** The disease lasts, at a steady level or in waves.
# Where a chapter speaks of persistence below the threshold, it means from some starts, and not from
# all. See [Methods](methods.ipynb#The-whole-branch).
#
# <span id="phase-picture"></span>**Phase picture.** Solutions drawn with one state against another,
# and not against time. An equilibrium is then a point, and a cycle a closed curve. See
# [Methods](methods.ipynb#Homoclinic-loops).
#
# <span id="post-infection-vaccine"></span>**Post-infection vaccine.** One that is given to people
# who are already infected, to lower their risk of disease. See
# [Real tuberculosis](real_tuberculosis.ipynb#Other-kinds-of-vaccine).
#
# <span id="prevalence"></span>**Prevalence.** The number or share of people who have a disease or
# an infection at one time. See [Ethiopia](ethiopia.ipynb).
#
# <span id="profile"></span>**Profile.** The least misfit that can be reached with one quantity held
# fixed, plotted against that quantity. A flat profile means that the data do not fix it. See
# [Ethiopia](ethiopia.ipynb).
#
# <span id="progression"></span>**Progression.** The passage from infection to disease. It is called
# *fast* if it comes soon after infection. See
# [Tuberculosis](tuberculosis.ipynb#Infection-is-not-disease).
#
# <span id="proof-gap"></span>**Proof gap.** The verdict on a true statement whose printed argument
# does not show it. We give a valid proof. See
# [Claims](../book/reference/claims.md#Verdicts-and-evidence).

# %% [markdown]
# ## Q to S
#
# <span id="reactivation"></span>**Reactivation.** Disease that arises from an old latent infection,
# with no new contact. See [Tuberculosis](tuberculosis.ipynb#Infection-is-not-disease).
#
# <span id="recruitment"></span>**Recruitment.** The inflow of new people, by birth or arrival. See
# [Methods](methods.ipynb#The-model).
#
# <span id="reinfection"></span>**Reinfection.** A new infection of someone who has been infected
# before, also called *exogenous* reinfection. Unlike relapse, it needs other people to be ill. See
# [Tuberculosis](tuberculosis.ipynb#Infection-is-not-disease).
#
# <span id="relapse"></span>**Relapse.** The return of disease after recovery or treatment, from the
# old infection. See [Tuberculosis](tuberculosis.ipynb#Infection-is-not-disease).
#
# <span id="reproduction-number"></span>**Reproduction number.** The number of infections that one
# infection causes, in a population that is otherwise free of disease. It is written $R_0$, and
# often $R_v$ when a vaccine is in use. See [Methods](methods.ipynb#next-generation).
#
# <span id="root-fault"></span>**Root fault.** The first place at which a paper goes wrong in a
# chain of steps. A fault is counted once, there. See
# [Claims](../book/reference/claims.md#The-rule).
#
# <span id="routh-hurwitz-test"></span>**Routh–Hurwitz test.** Take a real polynomial with a
# positive leading coefficient. All its roots have negative real parts exactly when certain
# determinants of its coefficients, the *Hurwitz determinants*, are positive. See
# [Theorem M4](methods.ipynb#theorem-m4).
#
# <span id="saddle"></span>**Saddle.** An equilibrium that attracts in some directions and repels in
# others. It is unstable. See [Methods](methods.ipynb#Homoclinic-loops).
#
# <span id="sobol-index"></span>**Sobol index.** A share of a result's variance, over given ranges.
# The *total* index of a parameter counts all the variance in which it has a part, alone or with
# others. See [Comparison](comparison.ipynb#Over-the-stated-ranges).
#
# <span id="spectral-radius"></span>**Spectral radius.** The largest modulus of the eigenvalues of a
# matrix. That of the next-generation matrix is the reproduction number. See
# [Methods](methods.ipynb#next-generation).
#
# <span id="standard-incidence"></span>**Standard incidence.** New infections at the rate
# $\beta SI/N$, where $N$ is the total population. Each person then has as many contacts in a large
# population as in a small one. See
# [Comparison](comparison.ipynb#Why-only-one-model-bifurcates-backward).
#
# <span id="subcritical"></span>**Subcritical.** Said of a Hopf point with a positive first Lyapunov
# coefficient. Its small cycles are unstable. If the other eigenvalues have negative real parts,
# they lie on the side where the equilibrium is stable. See
# [Theorem M14](methods.ipynb#theorem-m14).
#
# <span id="supercritical"></span>**Supercritical.** Said of a Hopf point with a negative first
# Lyapunov coefficient. If the other eigenvalues have negative real parts, its small cycles are
# stable, and lie on the side where the equilibrium is unstable. See
# [Theorem M14](methods.ipynb#theorem-m14).
#
# <span id="susceptible"></span>**Susceptible.** Not infected, and open to infection. See
# [Methods](methods.ipynb#The-model).

# %% [markdown]
# ## T to Z
#
# <span id="threshold"></span>**Threshold.** The parameters at which the reproduction number is 1.
# Below it a small outbreak dies out, and above it one grows. See
# [Theorem M5](methods.ipynb#theorem-m5).
#
# <span id="transcritical-bifurcation"></span>**Transcritical bifurcation.** Two branches of
# equilibria cross, and exchange their stability. The endemic branch meets the disease-free one in
# this way at the threshold. See [Methods](methods.ipynb#centre-manifold).
#
# <span id="transmission-coefficient"></span>**Transmission coefficient.** The factor, usually
# $\beta$, that turns the number of the infectious into a force of infection. See
# [Methods](methods.ipynb#The-model).
#
# <span id="typo"></span>**Typo.** The verdict on a slip that the paper's later steps do not use.
# See [Claims](../book/reference/claims.md#Verdicts-and-evidence).
#
# <span id="undecidable"></span>**Undecidable.** The verdict where the text lacks what is needed to
# judge a claim. It is not counted as a fault. See
# [Claims](../book/reference/claims.md#Verdicts-and-evidence).
#
# <span id="vacuous"></span>**Vacuous.** The verdict on a statement whose hypothesis can never be
# met. See [Claims](../book/reference/claims.md#Verdicts-and-evidence).
#
# <span id="verdict"></span>**Verdict.** Our judgement of a claim as printed, under its most
# charitable reading. The verdicts are model-labelled, and the card shows the evidence for each. See
# [Claims](../book/reference/claims.md#Verdicts-and-evidence).
#
# <span id="volterra-function"></span>**Volterra's function.** The function $z - 1 - \ln z$ of the
# ratio $z$ of a state to its value at an equilibrium. Weighted sums of it are the usual Lyapunov
# functions for an endemic state. See [Proposition M13](methods.ipynb#proposition-m13).
#
# <span id="waning"></span>**Waning.** The loss of a vaccine's protection, or of immunity, with
# time. See [Tuberculosis](tuberculosis.ipynb#The-vaccines).
#
# <span id="weight"></span>**Weight.** What one member of an infected class is worth to an epidemic.
# At the threshold the weights form the left null vector of the Jacobian. See
# [Theorem M6](methods.ipynb#theorem-m6).
#
# <span id="whole-solution"></span>**Whole solution.** A solution that is defined for all times,
# past and future. The limit set of a bounded solution is made of them. See
# [Theorem M10](methods.ipynb#theorem-m10).
#
# <span id="wrong-formula"></span>**Wrong formula.** The verdict on a formula that differs from the
# derivation, and is no mere typo. We give the right one. See
# [Claims](../book/reference/claims.md#Verdicts-and-evidence).
#
# <span id="wrong-number"></span>**Wrong number.** The verdict on a number that differs from the
# computation, and is no mere typo. We give the right one. See
# [Claims](../book/reference/claims.md#Verdicts-and-evidence).
