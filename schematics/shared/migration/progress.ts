/** How long a stage may work without a word. */
const QUIET_MS = 3000;

/**
 * Tells the user how far a run is. The CLI holds back only its list of files: what is logged
 * reaches the terminal at once, also from a loop that never yields.
 */
export class Progress {
  readonly #log: (message: string) => void;
  readonly #now: () => number;
  #lastWord: number;

  constructor(log: (message: string) => void, now: () => number = Date.now) {
    this.#log = log;
    this.#now = now;
    this.#lastWord = now();
  }

  say(message: string): void {
    this.#log(message);
    this.#lastWord = this.#now();
  }

  /** For work whose size is not known. It speaks only after a silence. */
  tick(message: string): void {
    if (this.#now() - this.#lastWord >= QUIET_MS) this.say(`  ${message}`);
  }

  /** Gives the items, and counts them aloud when they take long: `120 of 300 files`. */
  *through<Item>(items: readonly Item[], noun: string): Generator<Item> {
    for (const [done, item] of items.entries()) {
      if (done > 0) this.tick(`${done} of ${items.length} ${noun}`);
      yield item;
    }
  }
}
