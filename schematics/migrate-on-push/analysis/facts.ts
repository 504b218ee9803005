import type { Flows } from './flows/flows';
import type { Index } from './workspace-index';

/** The part of the analysis that the rest of it is built from. */
export interface Facts extends Index {
  readonly flows: Flows;
}
