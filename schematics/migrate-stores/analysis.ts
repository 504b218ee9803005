import type { Codebase } from '../shared/migration/codebase';
import type { Members } from '../shared/migration/members';
import type { Joins } from './joins';
import type { StandIns } from './stand-ins';
import type { Templates } from './templates';

/** What is known of the workspace. It is built once, however often the migration plans. */
export interface Analysis {
  readonly codebase: Codebase;
  readonly members: Members;
  readonly templates: Templates;
  readonly standIns: StandIns;
  readonly joins: Joins;
}
