// One spelling for what a reader types and what a page shows, for the search and the errata's filter.
"use strict";

const GREEK = new Map(
  `αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta κkappa λlambda μmu νnu ξxi πpi ρrho σsigma
   τtau φphi χchi ψpsi ωomega`.split(/\s+/).map((pair) => [pair.slice(1), pair[0]]),
);

/** Lower case without accents. R₀, R_0 and ℛ_{0} become r0, and ϵ, epsilon and \varepsilon ε. */
function normalized(text) {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\\(mathcal|mathrm|text)/g, "")
    .replace(/[a-z]+/g, (word) => GREEK.get(word.replace(/^var/, "")) ?? word)
    .replace(/[\p{M}\p{Cf}_{}$\\]/gu, "")
    .replace(/[−–]/g, "-");
}
