// Reads the files of a search index. Quoin's src/search describes their formats.
import { BUCKETS, bucketOf, matches, stemOf } from "./search-words.js";

/** @typedef {import("./search-words.js").Term} Term */
/** @typedef {{word: string, count: number, bits: Uint8Array}} PostingList */
/** @typedef {{size: number, lists: PostingList[]}} Shard */
/** @typedef {{id: string, heading: string, text: string}} Section */
/** @typedef {{url: string, title: string, sections: Section[]}} PageText */

const FORMAT_VERSION = 1;
const ABRIDGED = 15;
// An index of at most this many shards is read whole for a scattered prefix.
const FEW_SHARDS = 8;

const decoder = new TextDecoder();

/** @param {string} url */
async function download(url) {
  // A build may number the pages afresh, so a file from an older one must never be used.
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** @type {(bytes: Uint8Array) => Shard} */
function parseShard(bytes) {
  const lists = [], word = new Uint8Array(512);
  let at = 0;
  const varint = () => {
    let number = 0;
    for (let scale = 1; ; scale *= 128) {
      number += (bytes[at] & 127) * scale;
      if (!(bytes[at++] & 128)) return number;
    }
  };
  while (at < bytes.length) {
    const shared = bytes[at++], more = bytes[at++];
    word.set(bytes.subarray(at, (at += more)), shared);
    const count = varint(), size = varint();
    const bits = bytes.subarray(at, (at += size));
    lists.push({ word: decoder.decode(word.subarray(0, shared + more)), count, bits });
  }
  return { size: bytes.length, lists };
}

/** @type {(bytes: Uint8Array) => PageText} */
function parseText(bytes) {
  const [url, title = "", ...lines] = decoder.decode(bytes).split("\n");
  if (!url.startsWith("/")) throw new Error("not the text of a page");
  const sections = lines.map((line) => {
    const [id, heading = "", text = ""] = line.split("\t");
    return { id, heading, text };
  });
  return { url, title, sections };
}

/**
 * Whether the words that match a term may be in any shard.
 * @param {Term} term
 */
export const isScattered = ({ folded, isPrefix }) =>
  isPrefix && ([...folded].length < 3 || stemOf(folded) !== folded);

export class Index {
  /** @type {Map<string, unknown>} */
  #files = new Map();

  /** @param {string} url the index's folder */
  static async open(url) {
    const bytes = await download(`${url}index.bin`);
    if (bytes[0] !== FORMAT_VERSION) throw new Error("the index is from another version of Quoin");
    return new Index(url, 2 ** bytes[1], bytes.subarray(2));
  }

  /**
   * @param {string} url
   * @param {number} shardCount
   * @param {Uint8Array} summaries a byte for each page's number; 0 for one that is not used
   */
  constructor(url, shardCount, summaries) {
    this.url = url;
    this.shardCount = shardCount;
    this.summaries = summaries;
    this.pageCount = summaries.length;
    const used = [...summaries.keys()].filter((page) => summaries[page] > 0);
    this.usualSize = used.reduce((sum, page) => sum + this.textSize(page), 1) / (used.length || 1);
  }

  /**
   * The most that a page's text can weigh, in bytes.
   * @param {number} page
   */
  textSize(page) {
    return 768 * Math.SQRT2 ** Math.min(this.summaries[page] >> 4, ABRIDGED - 1);
  }

  /** @param {number} page */
  titleWords(page) {
    return this.summaries[page] & 15;
  }

  /**
   * @template T
   * @param {string} name
   * @param {(bytes: Uint8Array) => T} parse
   */
  #file(name, parse) {
    if (!this.#files.has(name)) {
      const file = download(this.url + name).then(parse);
      file.catch(() => this.#files.delete(name));
      this.#files.set(name, file);
    }
    return /** @type {Promise<T>} */ (this.#files.get(name));
  }

  /** @param {number} number */
  shard(number) {
    return this.#file(`words/${number}.bin`, parseShard);
  }

  /** @param {number} page */
  text(page) {
    return this.#file(`pages/${page}.txt`, parseText);
  }

  /**
   * The shards worth reading for a term. The first has the word itself and, for a short one, all
   * that starts with it in a title or heading. The others have more of what starts with it.
   * @param {Term} term
   */
  shardsFor(term) {
    const bucket = bucketOf(term.folded);
    let ways = 1;
    if (term.isPrefix && [...term.folded].length === 3) ways = 4;
    if (isScattered(term) && this.shardCount <= FEW_SHARDS) ways = FEW_SHARDS;
    const numbers = Array.from({ length: ways }, (_, way) =>
      Math.floor((((bucket + (way * BUCKETS) / ways) % BUCKETS) * this.shardCount) / BUCKETS));
    return [...new Set(numbers)];
  }

  /**
   * Calls `visit` for each page of each word in the shard that the term matches.
   * @param {Shard} shard
   * @param {Term} term
   * @param {(page: number, weight: number, isExact: boolean) => void} visit
   */
  visitMatches(shard, term, visit) {
    for (const { word, count, bits } of shard.lists) {
      if (!matches(term, word)) continue;
      let at = 0;
      const bit = () => (bits[at >> 3] >> (at++ & 7)) & 1;
      const rice = (/** @type {number} */ parameter) => {
        let value = 0;
        while (at < bits.length * 8 && !bit()) value += 1 << parameter;
        for (let i = 0; i < parameter; i++) value += bit() << i;
        return value;
      };
      const parameter = 31 - Math.clz32(this.pageCount / count);
      for (let i = 0, page = -1; i < count && at < bits.length * 8; i++) {
        page += 1 + rice(parameter);
        visit(page, rice(0), word === term.folded);
      }
    }
  }
}
