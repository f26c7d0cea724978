// The bifurcation diagram, by the method of tbkit.bifurcation_diagram: solve on a grid, and
// halve each gap across which the number or the stability of the equilibria changes.

const GRID = 80;
const CLOSED = 2e-9; // a change is located to this fraction of the parameter's value
const MOST_SLICES = 1500;
const NEAR = 1e-3; // of a special point's value, or of the axis
const BLURRED =
  "Stability cannot be determined here: the real part of an eigenvalue is smaller than its " +
  "rounding error.";

/** The value a given share of the way along a slider. */
function alongSlider({ low, high, log }, share) {
  return log ? low * (high / low) ** share : low + (high - low) * share;
}

function support(equilibrium) {
  return (equilibrium.support ??= equilibrium.state.map((value) => +(value > 0)).join(""));
}

/** {branches, points} as the parameter at `index` runs over its slider. */
function bifurcationDiagram(model, p, index, slider) {
  const sample = (value, neighbours, starts = 0) => {
    const near = neighbours.flatMap((slice) => slice?.found.map((e) => e.state) ?? []);
    const found = equilibria(model, p.with(index, value), near, starts);
    const kinds = found.map((e) => `${support(e)}:${e.unstable}`).sort();
    return { value, found, kinds: kinds.join() };
  };
  // Round values such as 0 and 1 often make a model degenerate, so the grid avoids them.
  const shares = Array.from({ length: GRID }, (_, i) => (i + 0.381966) / GRID);
  const grid = [];
  [1e-9, 1e-5, 1e-3, ...shares, 1 - 1e-9].forEach((share, i) => {
    grid.push(sample(alongSlider(slider, share), [grid.at(-1)], i % 16 === 3 ? 8 : 0));
  });
  requireIsolated(grid[GRID / 2].found, p.with(index, 1));
  // A search goes back and forth, for branches that it first met late or that turned at a fold.
  const gaps = model.steady.pieces ? [] : [...grid.keys()].slice(1);
  for (const i of [...gaps.toReversed(), ...gaps, ...gaps.toReversed()]) {
    if (grid[i - 1].kinds === grid[i].kinds) continue;
    for (const k of [i - 1, i, i - 1]) grid[k] = sample(grid[k].value, grid.slice(i - 1, i + 1), 1);
  }

  const slices = [grid[0]];
  const refine = (left, right, depth) => {
    // Where a branch is steep, a closer look smooths it and finds changes that undo each other.
    const isSteep = (e, i) => Math.abs(e.load - right.found[i].load) > 0.2 * e.load;
    const isOpen = left.kinds !== right.kinds || (depth < 3 && left.found.some(isSteep));
    if (!isOpen || right.value - left.value <= CLOSED * right.value) {
      if (slices.push(right) < MOST_SLICES) return;
      throw new Unsolved(BLURRED);
    }
    const starts = +(left.kinds !== right.kinds && depth < 6);
    const middle = sample(left.value + 0.499 * (right.value - left.value), [left, right], starts);
    refine(left, middle, depth + 1);
    refine(middle, right, depth + 1);
  };
  for (let i = 1; i < grid.length; i++) refine(grid[i - 1], grid[i], 0);
  const diagram = traceBranches(slices);
  requireKnownStability(slices, diagram.points, slider);
  return diagram;
}

/** An eigenvalue may be close to zero only beside a special point or at an end of the axis. */
function requireKnownStability(slices, points, slider) {
  const low = Math.min(alongSlider(slider, NEAR), ...points.map(({ value }) => value / 2));
  const high = alongSlider(slider, 1 - NEAR);
  for (const { value, found } of slices) {
    if (value <= low || value >= high || !found.some((e) => e.blurred)) continue;
    if (!points.some((q) => Math.abs(value - q.value) < NEAR * q.value)) throw new Unsolved(BLURRED);
  }
}

/** Pair the equilibria of neighbouring slices, nearest first. A branch keeps its empty states. */
function links(left, right) {
  const pairs = [];
  for (const a of left.found) {
    for (const b of right.found) {
      if (support(a) !== support(b)) continue;
      let distance = 0;
      a.state.forEach((x, i) => (distance += x && Math.abs(x - b.state[i]) / (x + b.state[i])));
      pairs.push({ a, b, distance });
    }
  }
  const before = new Map();
  const taken = new Set();
  for (const { a, b } of pairs.sort((one, other) => one.distance - other.distance)) {
    if (taken.has(a) || before.has(b)) continue;
    before.set(b, a);
    taken.add(a);
  }
  return before;
}

/** What happens in a closed gap. A branch that escapes to infinity is no special point. */
function changes(left, right, before) {
  const found = [];
  for (const [b, a] of before) {
    if (a.unstable === b.unstable || Number.isNaN(a.spectrum[0].re)) continue;
    const crossing = a.spectrum.reduce((z, w) => (Math.abs(w.re) < Math.abs(z.re) ? w : z));
    const isPair = Math.abs(a.unstable - b.unstable) === 2 && crossing.im !== 0;
    found.push({ kind: isPair ? "hopf" : "transcritical", state: a.state });
  }
  const linked = new Set([...before].flat());
  for (const slice of [left, right]) {
    const ending = slice.found.filter((e) => !linked.has(e)).map((e) => e.state);
    ending.forEach((x, k) => {
      const meets = (other) => x.every((value, i) => Math.abs(value - other[i]) <= 0.05 * value);
      if (ending.slice(k + 1).some(meets)) found.push({ kind: "fold", state: x });
    });
  }
  return found;
}

function traceBranches(slices) {
  const [branches, points] = [[], []];
  slices.forEach((right, i) => {
    const left = slices[i - 1];
    const before = left ? links(left, right) : new Map();
    for (const e of right.found) {
      const stable = !e.unstable;
      if (before.get(e)?.branch.stable === stable) e.branch = before.get(e).branch;
      else branches.push((e.branch = { values: [], states: [], stable, endemic: e.endemic }));
      if (e.blurred && e.stable === null) continue;
      e.branch.values.push(right.value);
      e.branch.states.push(e.state);
    }
    if (!left || left.kinds === right.kinds) return;
    const value = (left.value + right.value) / 2;
    for (const { kind, state } of changes(left, right, before)) {
      const isKnown = points.some((q) => q.kind === kind && value - q.value < 1e-6 * value);
      if (!isKnown) points.push({ kind, value, state });
    }
  });
  return { branches: branches.filter((branch) => branch.values.length > 1), points };
}
