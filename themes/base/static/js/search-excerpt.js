// Chooses what a result shows of its page: the best section, and a passage with the matches marked.
import { matches, splitWords } from "./search-words.js";

/** @typedef {import("./search-words.js").Term} Term */
/** @typedef {{term: Term, start: number, end: number}} Hit */
/**
 * Pieces of text, of which every second one is a match.
 * @typedef {string[]} Marked
 */
/** @typedef {{url: string, title: Marked, heading: Marked, excerpt: Marked, has: Set<Term>}} Result */

// In UTF-16 units. Han and kana are twice as wide, and get half.
const EXCERPT_LENGTH = 170;
const WIDE = /[\u3000-\ud7ff]/;

/** @type {(text: string, terms: Term[]) => Hit[]} */
function findHits(text, terms) {
  return splitWords(text)
    .flatMap(({ folded, start, end }) =>
      terms.filter((term) => matches(term, folded)).map((term) => ({ term, start, end })))
    .sort((a, b) => a.start - b.start);
}

/** @param {Hit[]} hits */
const termsOf = (hits) => new Set(hits.map(({ term }) => term));

/** @type {(text: string, hits: Hit[], from?: number, to?: number) => Marked} */
function mark(text, hits, from = 0, to = text.length) {
  const pieces = [];
  let done = from;
  for (const { start, end } of hits) {
    if (start < from || end > to || end <= done) continue;
    if (pieces.length > 0 && start <= done) pieces[pieces.length - 1] += text.slice(done, end);
    else pieces.push(text.slice(done, start), text.slice(start, end));
    done = end;
  }
  pieces.push(text.slice(done, to));
  if (from > 0) pieces[0] = `…${pieces[0]}`;
  if (to < text.length) pieces[pieces.length - 1] += "…";
  return pieces;
}

/**
 * Moves a cut to a space nearby, or at least off the middle of a character.
 * @type {(text: string, at: number) => number}
 */
function cutNear(text, at) {
  if (at <= 0 || at >= text.length) return Math.max(0, Math.min(at, text.length));
  const space = text.lastIndexOf(" ", at);
  if (at - space < 16) return space + 1;
  return /[\udc00-\udfff]/.test(text[at]) ? at - 1 : at;
}

/** @type {(text: string, hits: Hit[]) => Marked} */
function excerpt(text, hits) {
  const length = WIDE.test(text) ? EXCERPT_LENGTH / 2 : EXCERPT_LENGTH, lead = length >> 2;
  let best = 0, most = 0;
  hits.forEach(({ start }, i) => {
    const near = hits.slice(i, i + 20).filter(({ end }) => end <= start + length / 2);
    const count = Math.max(1, termsOf(near).size);
    if (count > most) [best, most] = [start, count];
  });
  const from = cutNear(text, best - lead);
  const to = cutNear(text, from + length);
  return mark(text, hits, from, text[to - 1] === " " ? to - 1 : to);
}

/** @type {(page: import("./search-index.js").PageText, terms: Term[]) => Result} */
export function describe(page, terms) {
  const inTitle = findHits(page.title, terms);
  const has = termsOf(inTitle);
  // A page that is found by its title alone is shown from its start.
  const byTitle = terms.every((term) => term.isOptional || has.has(term));
  const sections = page.sections.map((section) => {
    const inHeading = findHits(section.heading, terms), inText = findHits(section.text, terms);
    const found = termsOf([...inHeading, ...inText]);
    found.forEach((term) => has.add(term));
    const score = byTitle
      ? +(section.text !== "")
      : found.size + termsOf(inHeading).size / 2 + Math.min(inText.length, 4) / 10;
    return { ...section, inHeading, inText, score };
  });
  const best = sections.reduce((a, b) => (b.score > a.score ? b : a));
  const atTop = byTitle || best.heading === page.title;
  return {
    url: best.id && !atTop ? `${page.url}#${encodeURIComponent(best.id)}` : page.url,
    title: mark(page.title || page.url, inTitle),
    heading: best.heading && !atTop ? mark(best.heading, best.inHeading) : [],
    excerpt: excerpt(best.text, best.inText),
    has,
  };
}
