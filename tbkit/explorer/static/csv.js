// The plotted numbers as CSV. The setting is in columns of its own, where any program can read it.

/** The rows under their headers, each followed by the `constants`, as [header, value] pairs. */
function csv(headers, rows, constants) {
  const cell = (x = "") => (/[",\r\n]/.test(x) ? `"${x.replaceAll('"', '""')}"` : x);
  const [names, values] = [0, 1].map((i) => constants.map((pair) => pair[i]));
  const lines = [[...headers, ...names], ...rows.map((row) => [...row, ...values])];
  return lines.map((line) => `${Array.from(line, cell).join()}\r\n`).join("");
}

/** A header that is no name in the model. As in tbkit's tables, it otherwise ends in "_". */
function freeHeader(spec, header) {
  return Object.hasOwn(spec.labels, header) ? freeHeader(spec, `${header}_`) : header;
}

function timeCourseCsv(spec, { numbers }, { run }) {
  return csv(
    [freeHeader(spec, "time"), ...spec.states],
    run.times.map((time, i) => [time, ...run.columns.map((column) => column[i])]),
    spec.parameters.map((name) => [name, numbers[name]]),
  );
}

function diagramCsv(spec, { numbers, along, polynomial }, { diagram, equilibria, dots }) {
  const isEndemic = (state) => spec.infected.some((i) => state[i] > 0);
  const row = (value, state, stable, branch, point) => {
    return [value, ...state, stable ?? "", isEndemic(state), branch, point];
  };
  const rows = diagram.branches.flatMap(({ values, states, stable }, branch) =>
    values.map((value, i) => row(value, states[i], stable, branch, "")),
  );
  rows.push(...diagram.points.map(({ value, state, kind }) => row(value, state, "", "", kind)));
  for (const { state, stable } of failed(equilibria) ? [] : equilibria) {
    rows.push(row(numbers[along], state, stable, "", "current"));
  }
  for (const [value, root] of dots) {
    const state = spec.states.map((name) => (name === spec.state ? root : ""));
    rows.push([value, ...state, "", "", "", `root of ${polynomial}`]);
  }
  return csv(
    [along, ...spec.states, ...["stable", "endemic", "branch", "point"].map((h) => freeHeader(spec, h))],
    rows,
    spec.parameters.filter((name) => name !== along).map((name) => [name, numbers[name]]),
  );
}

/** Offer the text as a file that is named after the page. */
function download(name, text) {
  const page = decodeURIComponent(location.pathname.split("/").at(-1)).replace(/\.html$/, "");
  const href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  element("a", { href, download: `${page || "explorer"}-${name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
