// Splits text into words exactly as Quoin does when it writes the index: in lower case, without
// accents, and for scripts without spaces as each character and each pair of neighbours.

/**
 * `start` and `end` are its place in the text.
 * @typedef {{folded: string, start: number, end: number, kind: "word" | "pair" | "single"}} Word
 */

const WORD_LENGTH = 24;
export const BUCKETS = 1024;

// Ranges of code points, as first and last.
const IGNORED = [
  [0xad, 0xad], [0x300, 0x36f], [0x591, 0x5bd], [0x5bf, 0x5bf], [0x5c1, 0x5c2], [0x5c7, 0x5c7],
  [0x640, 0x640], [0x64b, 0x65f], [0x670, 0x670], [0x1ab0, 0x1aff], [0x1dc0, 0x1dff],
  [0x200c, 0x200d], [0x20d0, 0x20ff], [0xfe00, 0xfe0f], [0xe0100, 0xe01ef],
];
const UNSPACED = [
  [0xe00, 0xeff], [0x1000, 0x109f], [0x1100, 0x11ff], [0x1780, 0x17ff], [0x3000, 0x9fff],
  [0xac00, 0xd7ff], [0xf900, 0xfaff], [0x20000, 0x3ffff],
];
const WORD_CHARACTER = /[\p{L}\p{M}\p{N}]/u;
/** @type {Record<string, string>} */
const SPELLINGS = {
  ß: "ss", æ: "ae", ð: "d", ø: "o", þ: "th", đ: "d", ħ: "h", ı: "i", ł: "l", œ: "oe", ς: "σ",
};

/** @param {string} character */
const codeOf = (character) => character.codePointAt(0) ?? 0;

/** @type {(character: string, ranges: number[][]) => boolean} */
const isWithin = (character, ranges) =>
  ranges.some(([first, last]) => codeOf(character) >= first && codeOf(character) <= last);

/** @typedef {{text: string, kind: "letter" | "unspaced" | "break"}} Part */
/** @type {Map<string, Part[]>} */
const known = new Map();

/** @type {(character: string) => Part[]} */
function fold(character) {
  if (isWithin(character, IGNORED)) return [];
  if (!WORD_CHARACTER.test(character)) return [{ text: "", kind: "break" }];
  const apart = character.normalize("NFKD");
  if (apart !== character) return [...apart].flatMap(fold);
  if (isWithin(character, UNSPACED)) return [{ text: character, kind: "unspaced" }];
  const lower = character.toLowerCase();
  return [...(SPELLINGS[lower] ?? lower)].map((text) => ({ text, kind: "letter" }));
}

/**
 * The words and the unspaced characters of a text. `joins` says that one follows another directly.
 * @param {string} text
 */
function units(text) {
  /** @type {(Word & {joins: boolean})[]} */
  const found = [];
  let end = 0, before = "break", length = 0;
  for (const character of text) {
    const start = end;
    end += character.length;
    let parts = known.get(character);
    if (!parts) known.set(character, (parts = fold(character)));
    for (const { text: folded, kind } of parts) {
      const last = found[found.length - 1], joins = kind === before;
      before = kind;
      if (kind === "break") continue;
      const combined = joins && kind === "unspaced" ? (last.folded + folded).normalize("NFC") : "";
      if (joins && kind === "letter") {
        if (length++ < WORD_LENGTH) last.folded += folded;
        last.end = end;
      } else if ([...combined].length === 1) {
        last.folded = combined;
        last.end = end;
      } else {
        found.push({ folded, start, end, kind: kind === "letter" ? "word" : "single", joins });
        length = 1;
      }
    }
  }
  return found;
}

/** @type {(text: string) => Word[]} */
export function splitWords(text) {
  return units(text).flatMap(/** @returns {Word[]} */ (unit, i, all) => {
    if (!unit.joins) return [unit];
    const { folded, start } = all[i - 1];
    return [{ folded: folded + unit.folded, start, end: unit.end, kind: "pair" }, unit];
  });
}

/**
 * The word up to its first digit after four characters.
 * @param {string} folded
 */
export const stemOf = (folded) => folded.replace(/(?<=.{4})\d.*/u, "");

/**
 * The first three characters choose four buckets, and the fourth chooses among those. A word that
 * is longer than its stem is placed by all its characters.
 * @param {string} folded
 */
export function bucketOf(folded) {
  const codes = [...folded].map(codeOf);
  let hash = 0;
  for (const code of codes.splice(0, stemOf(folded) === folded ? 3 : WORD_LENGTH)) {
    hash = Math.imul(hash ^ code, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return ((hash >>> 0) + ((codes[0] ?? 0) % 4) * (BUCKETS / 4)) % BUCKETS;
}

/**
 * What a query asks for. A page need not have an optional term, but ranks higher if it does.
 * @typedef {{folded: string, isPrefix: boolean, isOptional: boolean}} Term
 */

/** @type {(term: Term, folded: string) => boolean} */
export const matches = (term, folded) =>
  term.isPrefix ? folded.startsWith(term.folded) : folded === term.folded;

/**
 * The word being typed is a prefix, and so is any of four letters or more, which finds plurals.
 * Of an unspaced run, every other pair is optional, as it may straddle two words.
 * @type {(query: string) => Term[]}
 */
export function parseQuery(query) {
  /** @type {Map<string, Term>} */
  const terms = new Map();
  let pairs = 0;
  splitWords(query).forEach(({ folded, end, kind }, i, words) => {
    if (kind === "single") {
      if (words[i - 1]?.kind === "pair") return;
      pairs = 0;
      if (words[i + 1]?.kind === "pair") return;
    }
    const isPrefix = kind === "word" && (end === query.length || [...folded].length >= 4);
    const isOptional = kind === "pair" && pairs++ % 2 === 1 && words[i + 2]?.kind === "pair";
    if (!isOptional || !terms.has(folded)) terms.set(folded, { folded, isPrefix, isOptional });
  });
  return [...terms.values()];
}
