import { performance } from 'node:perf_hooks';
import { Run } from '../model/project/run';

/** Longer than a run waits between two files, and shorter than a person does. */
const PAUSE_MS = 250;
/** A script that blocks between its lints is never idle. */
const LONGEST_LINT_MS = 5000;
const TYPING_MS = 2000;
const RUN_MS = 30_000;
/** More files than an editor lints in a row. */
const RUN_LENGTH = 20;

/**
 * Comparing every file of a large app with the disk takes longer than linting ten. This tells from
 * the rhythm of the lints when the last comparison will do: during one run over the app, and from
 * one keystroke to the next. A pause, or a file linted again with the same text, ends that.
 */
export class Freshness {
  readonly #names = new Set<string>();
  #startedAt = 0;
  #last = { path: '', text: '', at: -Infinity, idle: 0 };
  #run: Run | undefined;

  /** During a run, what its lints have learnt. */
  get run(): Run | undefined {
    return this.#run;
  }

  /**
   * Notes a lint of `name`, which is `path` or a template inside it. Gives the time from which
   * searches hold. Only idle time is a pause, or one slow search would bring on the next.
   */
  note(
    name: string,
    path: string,
    text: string,
    now = performance.now(),
    idle = performance.nodeTiming.idleTime,
  ): number {
    const last = this.#last;
    const isPart = name !== path && path === last.path;
    const isTyping = name === path && path === last.path && text !== last.text;
    const goesOn =
      !this.#names.has(name) && idle - last.idle < PAUSE_MS && now - last.at < LONGEST_LINT_MS;
    if (!isPart && !goesOn) this.#names.clear();
    if (!isPart && !goesOn && !isTyping) this.#startedAt = now;
    this.#names.add(name);
    this.#last = { path, text: isPart ? last.text : text, at: now, idle };
    const isRun = this.#names.size > RUN_LENGTH;
    const since = Math.max(this.#startedAt, now - (isRun ? RUN_MS : TYPING_MS));
    this.#run = isRun ? (this.#run ?? new Run()) : undefined;
    return since;
  }
}
