import { LRUCache } from 'lru-cache';

const MAX_REMEMBERED_WORDS = 2000;

/** Many texts end to end, because one search through all is far quicker than one through each. */
export class TextIndex {
  readonly #texts: ReadonlyMap<string, string>;
  readonly #bytes: Buffer;
  readonly #ends: { readonly path: string; readonly end: number }[] = [];
  readonly #narrowed = new WeakMap<RegExp, TextIndex>();
  readonly #found = new LRUCache<string, readonly string[]>({ max: MAX_REMEMBERED_WORDS });

  constructor(texts: ReadonlyMap<string, string>) {
    this.#texts = texts;
    let length = 0;
    for (const text of texts.values()) length += Buffer.byteLength(text) + 1;
    this.#bytes = Buffer.alloc(length);
    let end = 0;
    for (const [path, text] of texts) {
      end += this.#bytes.write(text, end) + 1;
      this.#ends.push({ path, end });
    }
  }

  get size(): number {
    return this.#texts.size;
  }

  holds(texts: ReadonlyMap<string, string>): boolean {
    return (
      texts.size === this.size && [...texts].every(([path, text]) => this.#texts.get(path) === text)
    );
  }

  /** An index of the stretches that match a global pattern. It is kept for that very object. */
  narrowedTo(pattern: RegExp): TextIndex {
    const narrowed =
      this.#narrowed.get(pattern) ??
      new TextIndex(
        new Map(
          [...this.#texts].map(([path, text]) => [path, text.match(pattern)?.join('\n') ?? '']),
        ),
      );
    this.#narrowed.set(pattern, narrowed);
    return narrowed;
  }

  /** The paths of the texts that have `word`, and not only as part of a longer name. */
  pathsWith(word: string): readonly string[] {
    const paths = this.#found.get(word) ?? this.#search(Buffer.from(word));
    this.#found.set(word, paths);
    return paths;
  }

  #search(word: Buffer): string[] {
    const bytes = this.#bytes;
    const isPart = (at: number): boolean => /[\w$]/.test(String.fromCharCode(bytes[at] ?? 0));
    const wholeFrom = (start: number): number => {
      let at = word.length > 0 ? bytes.indexOf(word, start) : -1;
      while (at >= 0 && (isPart(at - 1) || isPart(at + word.length)))
        at = bytes.indexOf(word, at + 1);
      return at < 0 ? Infinity : at;
    };
    const paths: string[] = [];
    let next = wholeFrom(0);
    for (const { path, end } of this.#ends) {
      if (next >= end) continue;
      paths.push(path);
      next = wholeFrom(end);
    }
    return paths;
  }
}
