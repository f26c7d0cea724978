// A line may break after an inline formula, so its punctuation moves into the formula's box.
"use strict";

addEventListener("DOMContentLoaded", async () => {
  await window.MathJax?.startup?.promise;
  for (const formula of document.querySelectorAll("span.math")) {
    const next = formula.nextSibling;
    const marks = next?.nodeType === Node.TEXT_NODE && next.data.match(/^[.,;:?)]+/);
    if (!marks) continue;
    formula.append(marks[0]);
    next.deleteData(0, marks[0].length);
  }
});
