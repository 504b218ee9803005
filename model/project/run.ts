import type { Derived } from './file-cache';
import type { FileStatus } from './file-system';

/** What the looks of one run over the app have learnt. The files count as unchanged during it. */
export class Run {
  readonly statuses = new Map<string, FileStatus | undefined>();
  /** The answers of `findUp`. */
  readonly nearest = new Map<string, string | undefined>();
  /** The derived values that were seen to hold for the saved files. */
  readonly derived = new Map<string, Derived>();
}
