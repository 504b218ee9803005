import type { Members } from '../../shared/migration/members';
import type { View } from './bindings';
import type { Class } from './catalog';
import type { Tools } from './expression-reader';
import type { Flows } from './flows';
import type { Targets } from './targets';
import type { Uses } from './uses';

/** The part of the analysis that the rest of it is built from. */
export interface Facts extends Tools {
  readonly members: Members;
  readonly views: ReadonlyMap<Class, View>;
  readonly uses: Uses;
  readonly targets: Targets;
  readonly flows: Flows;
}
