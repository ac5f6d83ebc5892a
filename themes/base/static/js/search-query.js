// Answers a query from an index, best page first, within a budget of bytes.
import { describe } from "./search-excerpt.js";
import { Index, isScattered } from "./search-index.js";
import { parseQuery, stemOf } from "./search-words.js";

export { Index };

/** @typedef {import("./search-index.js").Shard} Shard */
/** @typedef {import("./search-words.js").Term} Term */

// No shard is started once this much has been read. Words that are left over are looked for in the
// texts of the results instead.
const SHARD_BUDGET = 100_000;
// For the shards and the first batch of results together, and for each later batch.
const BUDGET = 240_000;
const BATCH = 8;

// A word in the title outweighs anything that the rest of a page can score.
const TITLE = 1000;
const FIELD_WEIGHTS = 5, FIELD_HEADING = 1, FIELD_TITLE = 2;
const TYPICAL_COUNTS = [1, 2, 4, 8, 20];

/**
 * Reads each term's own shard, rarest first as far as length can tell, and then their others.
 * @param {Index} index
 * @param {Term[]} terms
 */
async function readShards(index, terms) {
  const wanted = [...terms]
    .sort((a, b) => +a.isOptional - +b.isOptional || b.folded.length - a.folded.length)
    .map((term) => index.shardsFor(term));
  /** @type {Map<number, Shard>} */
  const shards = new Map();
  let size = 0;
  for (const number of new Set([...wanted.map((numbers) => numbers[0]), ...wanted.flat()])) {
    if (size >= SHARD_BUDGET) break;
    const shard = await index.shard(number);
    shards.set(number, shard);
    size += shard.size;
  }
  return { shards, size };
}

/**
 * Each page's score for one term: BM25, and more for a heading or the title.
 * @param {Index} index
 * @param {Shard[]} shards
 * @param {Term} term
 */
function scoreTerm(index, shards, term) {
  /** @type {Map<number, number>} */
  const inText = new Map();
  /** @type {Map<number, number>} */
  const inTitle = new Map();
  for (const shard of shards) {
    index.visitMatches(shard, term, (page, weight, isExact) => {
      const field = Math.floor(weight / FIELD_WEIGHTS), share = isExact ? 1 : 0.7;
      const count = TYPICAL_COUNTS[weight % FIELD_WEIGHTS];
      const length = 0.5 + (0.5 * index.textSize(page)) / index.usualSize;
      const score = count / (count + 1.2 * length) + (field >= FIELD_HEADING ? 1 : 0);
      inText.set(page, Math.max(inText.get(page) ?? 0, share * score));
      if (field !== FIELD_TITLE) return;
      const title = TITLE * share + 30 / (index.titleWords(page) || 1);
      inTitle.set(page, Math.max(inTitle.get(page) ?? 0, title));
    });
  }
  const rarity = Math.log(1 + index.pageCount / (inText.size || 1));
  for (const [page, score] of inText) inText.set(page, rarity * score + (inTitle.get(page) ?? 0));
  return inText;
}

/**
 * The pages that have every term, best first, and the terms that the shards could not vouch for.
 * @param {Index} index
 * @param {Map<number, Shard>} shards
 * @param {Term[]} terms
 */
function rank(index, shards, terms) {
  const scored = terms.map((term) => {
    const numbers = index.shardsFor(term);
    const read = numbers.flatMap((number) => shards.get(number) ?? []);
    const isComplete = read.length === (isScattered(term) ? index.shardCount : numbers.length);
    return { term, isComplete, scores: scoreTerm(index, read, term) };
  });
  const required = scored.filter(({ term }) => !term.isOptional);
  const complete = required.filter(({ isComplete }) => isComplete);
  const having = (/** @type {typeof scored} */ all) =>
    [...(all[0]?.scores.keys() ?? [])].filter((page) => all.every((s) => s.scores.has(page)));

  let pages = having(required), unchecked = /** @type {Term[]} */ ([]);
  if (pages.length === 0) {
    pages = having(complete);
    unchecked = required.filter(({ isComplete }) => !isComplete).map(({ term }) => term);
  }
  const ranked = pages
    .map((page) => [page, scored.reduce((sum, { scores }) => sum + (scores.get(page) ?? 0), 0)])
    .sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { pages: ranked.map(([page]) => page), unchecked };
}

/**
 * Starts a search. `next` gives a batch of results, for as long as `hasMore` says so.
 * @param {Index} index
 * @param {string} query
 */
export async function search(index, query) {
  const terms = parseQuery(query);
  // The stem of a half-typed serial number narrows down the pages that are worth checking.
  const stems = terms
    .map((term) => ({ ...term, folded: stemOf(term.folded) }))
    .filter((stem, i) => stem.folded !== terms[i].folded);
  const { shards, size } = await readShards(index, [...terms, ...stems]);
  const { pages, unchecked } = rank(index, shards, [...terms, ...stems]);
  let taken = 0, found = 0, spent = size;

  const takeAffordable = () => {
    const batch = [];
    while (taken < pages.length && batch.length < BATCH) {
      if (taken > 0 && spent + index.textSize(pages[taken]) > BUDGET) break;
      spent += index.textSize(pages[taken]);
      batch.push(pages[taken++]);
    }
    return batch;
  };

  return {
    hasMore: () => taken < pages.length,
    /** How many pages match, or "3+" while some are still to be checked. */
    count() {
      if (unchecked.length === 0) return `${pages.length}`;
      return taken < pages.length ? `${found}+` : `${found}`;
    },
    async next() {
      const results = [];
      for (let batch; results.length < BATCH && (batch = takeAffordable()).length > 0; ) {
        const texts = await Promise.all(batch.map((page) => index.text(page)));
        const described = texts.map((text) => describe(text, terms));
        results.push(...described.filter(({ has }) => unchecked.every((term) => has.has(term))));
      }
      found += results.length;
      spent = 0;
      return results;
    },
  };
}
