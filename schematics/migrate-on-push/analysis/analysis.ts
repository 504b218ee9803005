import type { Compiler } from '../../../model/templates/compiler';
import type { Codebase } from '../../shared/migration/codebase';
import { Members } from '../../shared/migration/members';
import type { Progress } from '../../shared/migration/progress';
import type { View } from './bindings';
import { Catalog, type Class } from './catalog';
import { Changes } from './changes';
import type { Facts } from './facts';
import { Flows } from './flows/flows';
import { Nesting } from './nesting';
import { PackageComponents } from './package-components';
import { Targets } from './targets';
import { Types } from './types';
import { Uses } from './uses';
import { readView } from './view-reader';

/**
 * What is known of the whole workspace. The model behind `no-stale-view` looks for views that are
 * surely stale, and is silent in doubt. A switch needs the opposite answer, so doubt blocks here.
 */
export class Analysis implements Facts {
  readonly members: Members;
  readonly types: Types;
  readonly catalog: Catalog;
  readonly views: ReadonlyMap<Class, View>;
  readonly uses: Uses;
  readonly targets: Targets;
  readonly flows: Flows;
  readonly changes: Changes;
  readonly nesting: Nesting;
  readonly packages = new PackageComponents();

  constructor(
    readonly ng: Compiler,
    readonly codebase: Codebase,
    progress: Progress,
  ) {
    this.members = new Members(codebase);
    this.types = new Types(codebase.checker);
    this.catalog = new Catalog(ng, codebase, this.members);
    this.views = new Map(
      Array.from(progress.through(this.catalog.directives, 'templates read'), (owner) => [
        owner,
        readView(this, owner),
      ]),
    );
    this.uses = new Uses(this, this.members, this.views.values());
    this.targets = new Targets(this, this.members);
    this.flows = new Flows(this);
    this.changes = new Changes(this);
    this.nesting = new Nesting(this);
  }
}
