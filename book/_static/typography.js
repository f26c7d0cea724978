// MathJax cannot break a formula, and leaves the text round it to the browser.
"use strict";

// A line may break after an inline formula, so its punctuation moves into the formula's box.
function attachPunctuation() {
  for (const formula of document.querySelectorAll("span.math")) {
    const next = formula.nextSibling;
    const marks = next?.nodeType === Node.TEXT_NODE && next.data.match(/^[.,;:?)]+/);
    if (!marks) continue;
    formula.append(marks[0]);
    next.deleteData(0, marks[0].length);
  }
}

// A formula that is too wide shrinks to fit. Below half its size it scrolls instead.
function fitFormulas() {
  const formulas = [...document.querySelectorAll(".math mjx-math")];
  for (const formula of formulas) formula.style.removeProperty("font-size");
  // All are measured before any is changed, so that the page is laid out once.
  const scales = formulas.map((formula) => {
    const room = formula.closest(".math").clientWidth;
    return formula.offsetWidth > room ? (room - 12) / formula.offsetWidth : 1;
  });
  scales.forEach((scale, i) => {
    if (scale < 1) formulas[i].style.fontSize = `${Math.max(scale, 0.5)}em`;
  });
}

addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  attachPunctuation();
  await document.fonts.ready;
  let width;
  new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width !== width) requestAnimationFrame(fitFormulas);
    width = contentRect.width;
  }).observe(document.querySelector("article"));
  document.addEventListener("toggle", fitFormulas, true);
});
