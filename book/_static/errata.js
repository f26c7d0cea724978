// The errata's filter. The address holds its state, and the page always follows the address.
"use strict";

const PLACES = { thm: "theorem", eq: "equation", fig: "figure", sec: "section" };

/** Text in which a numbered place is one word: "eq. 25", "eq-25" and "Equation (25)" are the same. */
function searchable(text) {
  return normalized(text).replace(
    /\b(theorem|thm|lemma|equation|eq|figure|fig|section|sec|table)[\s.(-]*(\d+)\)?/g,
    (_, place, number) => `${PLACES[place] ?? place}(${number})`,
  );
}

function setUpFilter(form) {
  const controls = [...form.querySelectorAll("select, input")];
  const entries = [...document.querySelectorAll(".errata-entry")].map((box) => ({
    box,
    ...box.dataset,
    ...box.querySelector(".claim").dataset,
  }));
  const sections = [...document.querySelectorAll("section section:has(.errata-entry)")];

  function fits(entry, { paper, standing, verdict }, words) {
    if (words.length) entry.text ??= searchable(entry.box.textContent);
    return (
      ["", entry.paper].includes(paper) &&
      ["", entry.standing].includes(standing) &&
      (verdict === "faults" ? entry.verdict !== "holds" : ["", entry.verdict].includes(verdict)) &&
      words.every((word) => entry.text.includes(word))
    );
  }

  function recount(shown, paper) {
    for (const count of document.querySelectorAll(".scorecard [data-tag]")) {
      const { paper: column, tag } = count.dataset;
      count.textContent = shown.filter((e) => e.paper === column && e.tags.split(" ").includes(tag)).length;
      const cell = count.closest("td");
      const heading = cell.closest("table").rows[0].cells[cell.cellIndex];
      cell.hidden = heading.hidden = !["", column].includes(paper);
    }
  }

  function filter() {
    const choices = Object.fromEntries(new FormData(form));
    const words = searchable(choices.q).split(/[\s,]+/).filter(Boolean);
    for (const entry of entries) entry.box.hidden = !fits(entry, choices, words);
    for (const section of sections) {
      section.hidden = !section.querySelector(".errata-entry:not([hidden])");
      for (const link of document.querySelectorAll(`nav a[href="#${section.id}"]`)) {
        link.parentElement.hidden = section.hidden;
      }
    }
    for (const fold of document.querySelectorAll(".errata-fold")) {
      fold.querySelector("span").textContent = fold.querySelectorAll(".errata-entry:not([hidden])").length;
      fold.open ||= controls.some((control) => control.value);
    }
    const shown = entries.filter((entry) => !entry.box.hidden);
    recount(shown, choices.paper);
    form.querySelector("output").textContent = `${shown.length} of ${entries.length} claims match.`;
  }

  function store(hash = "") {
    const chosen = controls.filter((control) => control.value).map((c) => [c.name, c.value]);
    const search = new URLSearchParams(chosen);
    history.replaceState(history.state, "", Object.assign(new URL(location), { search, hash }));
    filter();
  }

  function clear(hash) {
    form.reset();
    store(hash);
  }

  function followAddress() {
    const given = new URLSearchParams(location.search);
    for (const control of controls) {
      control.value = given.get(control.name) ?? "";
      if (control.selectedIndex < 0) control.selectedIndex = 0;
    }
    filter();
    const target = linkTarget();
    if (target?.closest("[hidden]")) {
      clear(location.hash); // a link to a claim overrules a filter that hides it
      target.scrollIntoView();
    }
  }

  form.addEventListener("input", () => store());
  form.addEventListener("submit", (event) => event.preventDefault());
  form.elements.clear.addEventListener("click", () => clear());
  addEventListener("popstate", followAddress);
  if (location.search) followAddress();
}

addEventListener("DOMContentLoaded", () => setUpFilter(document.querySelector(".errata-filter")));
