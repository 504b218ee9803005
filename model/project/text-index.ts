import { LRUCache } from 'lru-cache';

const MAX_REMEMBERED_WORDS = 2000;
/** A text of ordinary size sets one in twenty. A power of two. */
const BUCKETS = 4096;

const IS_NAME_PART = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$]/.test(String.fromCharCode(code))),
);

function isNamePart(code: number): boolean {
  return code < 128 && IS_NAME_PART[code] === 1;
}

/** Whether the text has `word`, and not only as part of a longer name. */
export function hasWord(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0 && word !== ''; at = text.indexOf(word, at + 1)) {
    const end = at + word.length;
    const isLonger =
      (at > 0 && isNamePart(text.charCodeAt(at - 1))) ||
      (end < text.length && isNamePart(text.charCodeAt(end)));
    if (!isLonger) return true;
  }
  return false;
}

/** Hashes each name in the text to one of the buckets. */
function forEachBucket(text: string, visit: (bucket: number) => void): void {
  const { length } = text;
  for (let at = 0; at < length; at++) {
    const start = at;
    let hash = 0;
    for (; at < length; at++) {
      const code = text.charCodeAt(at);
      if (!isNamePart(code)) break;
      hash = Math.imul(hash ^ code, 0x01000193);
    }
    if (at > start) visit((hash ^ (hash >>> 15)) & (BUCKETS - 1));
  }
}

/** The stretches of a text that are worth searching: a global pattern's matches, or a function's pick. */
export type Stretches = RegExp | ((text: string) => readonly string[]);

function cutDown(text: string, within: Stretches | undefined): string {
  if (!within) return text;
  return (within instanceof RegExp ? text.match(within) : within(text))?.join('\n') ?? '';
}

/** The texts cut down to their stretches, each when it is first needed. */
interface Narrowed {
  readonly texts: (string | undefined)[];
  readonly found: LRUCache<string, readonly string[]>;
}

/** Finds a word in many texts. One pass notes the names in each, so a search reads only a few. */
export class TextIndex {
  readonly #paths: readonly string[];
  readonly #texts: readonly string[];
  /** For each bucket, a row with one bit a text. */
  readonly #bits: Int32Array;
  readonly #rowLength: number;
  readonly #narrowed = new WeakMap<Stretches | TextIndex, Narrowed>();

  constructor(texts: ReadonlyMap<string, string>) {
    const rowLength = Math.ceil(texts.size / 32);
    const bits = new Int32Array(BUCKETS * rowLength);
    this.#paths = [...texts.keys()];
    this.#texts = [...texts.values()];
    this.#rowLength = rowLength;
    this.#bits = bits;
    this.#texts.forEach((text, index) => {
      forEachBucket(text, (bucket) => {
        const cell = bucket * rowLength + (index >> 5);
        bits[cell] = (bits[cell] ?? 0) | (1 << (index & 31));
      });
    });
  }

  get size(): number {
    return this.#paths.length;
  }

  holds(texts: ReadonlyMap<string, string>): boolean {
    return (
      texts.size === this.size &&
      this.#paths.every((path, index) => texts.get(path) === this.#texts[index])
    );
  }

  /** The paths of the texts that have `word`. What `within` picks is kept for that very object. */
  pathsWith(word: string, within?: Stretches): readonly string[] {
    const { texts, found } = this.#narrowedTo(within);
    const known = found.get(word);
    if (known) return known;
    const paths = this.#candidatesFor(word).flatMap((index) => {
      const whole = this.#texts[index] ?? '';
      if (texts[index] === undefined && !hasWord(whole, word)) return [];
      const text = (texts[index] ??= cutDown(whole, within));
      return hasWord(text, word) ? (this.#paths[index] ?? []) : [];
    });
    found.set(word, paths);
    return paths;
  }

  #narrowedTo(within: Stretches | undefined): Narrowed {
    const narrowed = this.#narrowed.get(within ?? this) ?? {
      texts: this.#texts.map(() => undefined),
      found: new LRUCache<string, readonly string[]>({ max: MAX_REMEMBERED_WORDS }),
    };
    this.#narrowed.set(within ?? this, narrowed);
    return narrowed;
  }

  /** The texts that may have each name in `word`. */
  #candidatesFor(word: string): number[] {
    const rows: number[] = [];
    forEachBucket(word, (bucket) => rows.push(bucket * this.#rowLength));
    const candidates: number[] = [];
    for (let column = 0; column < this.#rowLength; column++) {
      let bits = -1;
      for (const row of rows) bits &= this.#bits[row + column] ?? 0;
      for (; bits !== 0; bits &= bits - 1) {
        const index = column * 32 + 31 - Math.clz32(bits & -bits);
        if (index < this.size) candidates.push(index);
      }
    }
    return candidates;
  }
}
