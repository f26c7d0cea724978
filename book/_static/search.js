// Search the passages that book/_ext/search_index.py collects, and show an excerpt of each.
"use strict";

// The weight of each kind of passage, and its label in the results.
const KINDS = {
  term: { weight: 5, label: "" },
  statement: { weight: 4, label: "" },
  claim: { weight: 3, label: "Claim" },
  reference: { weight: 2, label: "Reference" },
  section: { weight: 2, label: "" },
  text: { weight: 1, label: "" },
};
const EXCERPT = { before: 70, length: 260 }; // in characters

const stemmer = new Stemmer(); // Sphinx's, in language_data.js
const known = new Map();

/** The words and numbers of a text, each as it is written and by its stem. */
function tokens(text) {
  return (normalized(text).match(/\d+(\.\d+)+|[\p{L}\p{N}]+/gu) ?? []).map((word) => {
    if (!known.has(word)) {
      known.set(word, { word, stem: stemmer.stemWord(word), isPrefix: /^\p{L}{4}|\./u.test(word) });
    }
    return known.get(word);
  });
}

/** A word finds its other forms. A long word or a decimal also finds what begins with it. */
function matches(wanted, token) {
  return token.stem === wanted.stem || (wanted.isPrefix && token.word.startsWith(wanted.word));
}

const has = (text, wanted) => text.some((token) => matches(wanted, token));
const startsAt = (text, i, query) => query.every((w, k) => text[i + k] && matches(w, text[i + k]));
const occurrences = (text, query) => text.filter((_, i) => startsAt(text, i, query)).length;
const isFormula = (piece) => typeof piece === "number";
const plain = (pieces) => pieces.map((p) => (isFormula(p) ? ` ${INDEX.formulas[p][1]} ` : p)).join("");

/** The words of a query that a passage must have. */
function essential(query) {
  const kept = query.filter(({ word }) => !stopwords.includes(word));
  return kept.length ? kept : query;
}

/** Each passage of the index with its place, and the tokens by which it is found. */
function readIndex() {
  return INDEX.pages.flatMap(({ url, passages }) => {
    const page = passages[0].name;
    const title = tokens(plain(page));
    let section;
    return passages.map((passage) => {
      if (passage.kind === "section") section = passage;
      const name = plain(passage.name);
      // A claim also answers to its id, from which its anchor is made.
      const id = passage.kind === "claim" ? tokens(passage.anchor.replaceAll("_", ".")).slice(1) : [];
      // In "Theorem S6 (The direction)" or "Equation (15). R_v", either part is a name too.
      const names = [name, ...name.split(/ of the paper|\. | \((?=\D)/)].map(tokens);
      const all = [...names[0], ...tokens(plain(passage.text)), ...id];
      return { ...passage, url, page, section, title, names: [...names, id], all };
    });
  });
}

/** How well a passage answers the query, as numbers to compare in turn. Null if it does not. */
function rank({ kind, title, names, all }, query, needed) {
  if (!needed.some((wanted) => has(all, wanted))) return null;
  if (!needed.every((wanted) => has(all, wanted) || has(title, wanted))) return null;
  // The page's title may supply words, as in "Ojo Theorem 5".
  const rest = query.filter((wanted) => !has(title, wanted));
  const phrases = rest.length ? [query, rest] : [query];
  const count = Math.max(...phrases.map((phrase) => occurrences(all, phrase)));
  const isName = (phrase) => names.some((name) => name.length === phrase.length && startsAt(name, 0, phrase));
  return [
    names.some((name) => name.length === query.length && name.every((token, i) => token === query[i])),
    phrases.some(isName),
    phrases.some((phrase) => occurrences(names[0], phrase)),
    count > 0,
    needed.every((wanted) => has(names[0], wanted)),
    KINDS[kind].weight,
    query.length - rest.length,
    count,
  ];
}

/** The results, best first. Of the unnamed passages, each section offers only its best. */
function search(passages, query) {
  const needed = essential(query);
  const found = passages.map((passage) => [rank(passage, query, needed), passage]).filter(([r]) => r);
  found.sort(([a], [b]) => b.map((x, i) => x - a[i]).find(Boolean) ?? 0);
  const offered = new Set();
  return found
    .map(([, passage]) => passage)
    .filter(({ name, section }) => name.length || (!offered.has(section) && offered.add(section)));
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Text and formulas as a list of words, each with its length and the tokens that it holds. */
function words(pieces) {
  return pieces.flatMap((piece) => {
    if (!isFormula(piece)) return piece.split(/(\s+)/).map((text) => ({ text, size: text.length }));
    const [mathml, text] = INDEX.formulas[piece];
    return { mathml, text, size: text.length };
  });
}

function marked(shown, query) {
  const needed = essential(query);
  return shown.map(({ mathml, text }) => {
    const content = mathml ? element("span", { className: "excerpt-formula", innerHTML: mathml }) : text;
    return needed.some((wanted) => has(tokens(text), wanted)) ? element("mark", {}, content) : content;
  });
}

/** The words round the first match: of the whole phrase if it occurs, or else of any word of it. */
function excerpt({ text }, query) {
  const all = words(text);
  const flat = all.flatMap((word, i) => tokens(word.text).map((token) => ({ ...token, i })));
  const hit = flat.find((_, k) => startsAt(flat, k, query)) ??
    flat.find((token) => essential(query).some((wanted) => matches(wanted, token)));
  let [first, last, size] = [hit?.i ?? 0, hit?.i ?? 0, 0];
  while (first > 0 && size < EXCERPT.before) size += all[--first].size;
  while (last < all.length && size < EXCERPT.length) size += all[last++].size;
  return [first ? "… " : "", ...marked(all.slice(first, last), query), last < all.length ? " …" : ""];
}

function resultItem(result, query) {
  const { kind, url, anchor, name, section, page, verdict } = result;
  const heading = marked(words(name.length ? name : section.name), query);
  const label = KINDS[kind].label + (verdict ? ` (${verdict})` : "");
  const place = [label && `${label} in `, ...marked(words(page), [])];
  return element(
    "li",
    {},
    element("a", { href: `${url}#${anchor}` }, ...heading),
    element("p", { className: "search-place" }, ...place),
    element("p", { className: "search-excerpt" }, ...excerpt(result, query)),
  );
}

function showResults(typed) {
  const query = tokens(typed);
  const found = search(readIndex(), query);
  document.getElementById("search-results").append(...found.map((result) => resultItem(result, query)));
  document.getElementById("search-status").textContent = found.length
    ? `${found.length} ${found.length > 1 ? "results" : "result"} for “${typed}”.`
    : `No passage has all of “${typed}”. Try fewer words.`;
}

addEventListener("DOMContentLoaded", () => {
  const typed = new URLSearchParams(location.search).get("q")?.trim();
  const box = document.querySelector(".bd-search-container input");
  if (!typed) return box.focus();
  box.value = typed;
  document.head.append(element("script", { src: "searchindex.js", onload: () => showResults(typed) }));
});
