// Filter the errata by paper and verdict, and unfold the table that a link points into.
"use strict";

function unfoldTarget() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (!target || !target.id.startsWith("claim-")) return;
  const fold = target.closest("details");
  if (fold) fold.open = true;
  target.scrollIntoView({ behavior: "instant" });
}

function setUpFilter(form) {
  const claims = [...document.querySelectorAll(".claim[data-paper]")];
  const { paper, verdict } = form.elements;
  const apply = () => {
    for (const claim of claims) {
      const given = claim.dataset;
      const isFault = given.verdict !== "holds";
      const verdictFits =
        verdict.value === "faults" ? isFault : ["", given.verdict].includes(verdict.value);
      claim.hidden = !(verdictFits && ["", given.paper].includes(paper.value));
    }
    for (const section of new Set(claims.map((claim) => claim.closest("section")))) {
      section.hidden = !section.querySelector(".claim:not([hidden])");
    }
    const shown = claims.filter((claim) => !claim.hidden).length;
    form.querySelector("output").textContent = `${shown} of ${claims.length} claims`;
  };
  form.addEventListener("change", apply);
  form.hidden = false;
  apply();
}

addEventListener("hashchange", unfoldTarget);
// Typesetting moves the target, so wait for it.
addEventListener("load", () => Promise.resolve(window.MathJax?.startup?.promise).then(unfoldTarget));
addEventListener("DOMContentLoaded", () => document.querySelectorAll(".errata-filter").forEach(setUpFilter));
