// An explorer's setting in the page's address, as in ?explorer1.tau=0.05&explorer1-along=tau.
// A slider's name follows a point and an option's a hyphen, so a parameter may be called "log".

const PAUSE = 400; // ms between writes. Safari allows a hundred in 30 seconds.

/** The part of the address that belongs to one explorer, as [key, text] pairs without its id. */
class Address {
  #wanted;
  #timer;

  constructor(id) {
    this.id = id;
    this.known = this.read();
  }

  #isOwn(key) {
    return key.startsWith(`${this.id}.`) || key.startsWith(`${this.id}-`);
  }

  read() {
    const own = [...new URLSearchParams(location.search)].filter(([key]) => this.#isOwn(key));
    return own.map(([key, text]) => [key.slice(this.id.length), text]);
  }

  /** Whether Back or Forward has led to another setting. */
  hasMoved() {
    const before = this.known;
    this.known = this.read();
    const moved = JSON.stringify(before) !== JSON.stringify(this.known);
    if (moved) this.#wanted = undefined;
    return moved;
  }

  /** The address with this setting. Its fragment makes a new tab land on the explorer. */
  link(pairs) {
    const url = new URL(location.href);
    const others = [...url.searchParams].filter(([key]) => !this.#isOwn(key));
    url.search = new URLSearchParams([...others, ...pairs.map(([key, text]) => [this.id + key, text])]);
    url.hash = this.id;
    return url;
  }

  /** Write the setting at once, or after the pause that follows the last write. */
  keep(pairs) {
    this.#wanted = pairs;
    if (this.#timer) return;
    this.flush();
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      if (this.#wanted) this.keep(this.#wanted);
    }, PAUSE);
  }

  flush() {
    if (!this.#wanted) return;
    const url = this.link(this.#wanted);
    if (!this.#wanted.length) url.hash = "";
    [this.known, this.#wanted] = [this.#wanted, undefined];
    history.replaceState(history.state, "", url);
  }
}

/** Each option's values. The first polynomial is the default. */
function optionsOf(spec) {
  return {
    along: spec.parameters,
    show: ["", ...spec.states],
    log: [true, false],
    polynomial: spec.polynomials.map(([label]) => label),
  };
}

/** What differs between a setting and the default `start`. */
function toPairs(start, { numbers, ...options }) {
  const differing = (given, usual) => Object.entries(given).filter(([name, x]) => x !== usual[name]);
  return [
    ...differing(numbers, start.numbers).map(([name, value]) => [`.${name}`, written(value)]),
    ...differing(options, start).map(([name, value]) => [`-${name}`, `${value}`]),
  ];
}

/** The setting that the pairs describe, and a note for each that cannot be used. */
function fromPairs(spec, start, pairs) {
  const [setting, notes] = [structuredClone(start), []];
  const options = new Map(Object.entries(optionsOf(spec)));
  for (const [key, text] of pairs) {
    const name = key.slice(1);
    const slider = key[0] === "." && slidersOf(spec).find((one) => one.name === name);
    const refuse = (reason) => {
      notes.push(`The address sets ${slider ? spec.labels[name] : name}, which is ignored. ${reason}`);
    };
    if (pairs.some(([other, value]) => other === key && value !== text)) {
      refuse("It is given two different values.");
    } else if (slider) {
      const value = text.trim() ? readNumber(spec.typed, text, slider) : "It has no value.";
      if (failed(value)) refuse(value);
      else setting.numbers[name] = value;
    } else if (key[0] === "-" && options.has(name)) {
      const value = options.get(name).find((option) => `${option}` === text);
      if (value === undefined) refuse(`“${text}” is not one of its choices.`);
      else setting[name] = value;
    } else refuse("This explorer has no such control.");
  }
  return { setting, notes: [...new Set(notes)] };
}
