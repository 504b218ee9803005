import type { View } from './bindings';
import type { Class } from './catalog';
import type { Tools } from './expression-reader';
import type { Targets } from './targets';
import type { Uses } from './uses';

/** What is declared in the workspace, and who uses it. */
export interface Index extends Tools {
  readonly views: ReadonlyMap<Class, View>;
  readonly uses: Uses;
  readonly targets: Targets;
}
