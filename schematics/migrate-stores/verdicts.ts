import type ts from 'typescript';
import { Obstacle, orObstacle } from '../../model/project/obstacles';
import { isImported } from '../../model/syntax/imports';
import type { Outcome } from '../shared/migration/plan';
import type { Migration } from '../shared/migration/run';
import type { Analysis } from './analysis';
import { withDescendants } from './branches';
import { eventSignOf } from './events';
import { Fates, checkView } from './fates';
import { type Join, unmatchedInput } from './joins';
import { type Store, storeOf } from './store';

export type Verdict = Store | Pick<Outcome, 'obstacle' | 'heading'>;

/** A field, and the subject that it is given. */
export type Subject = readonly [ts.PropertyDeclaration, ts.NewExpression];

function verdictOn(analysis: Analysis, [field, creation]: Subject): Verdict {
  const sign = isImported(creation.expression, 'rxjs', 'Subject')
    ? 'it keeps no value'
    : eventSignOf(analysis, field);
  if (sign) return { heading: 'Left as event streams', obstacle: new Obstacle(sign) };
  const store = orObstacle(() => {
    const found = storeOf(analysis, creation);
    if (found.need) checkView(found, found.need);
    return found;
  });
  return store instanceof Obstacle ? { obstacle: store } : store;
}

/** Why the join cannot be a `computed`, unless every input's store means to do the same with it. */
function obstacleTo({ call, inputs }: Join, stores: readonly Store[]): Obstacle | undefined {
  const plans = stores
    .flatMap((store) =>
      withDescendants(store.root).flatMap((branch) => [
        ...branch.ends.map(({ join }) => ({ join, fate: store.need ? 'stream' : 'signal' })),
        ...branch.children.flatMap((child) =>
          child.stream?.join?.call === call
            ? [{ join: child.stream.join, fate: new Fates(store).ofJoin(child) }]
            : [],
        ),
      ]),
    )
    .filter(({ join }) => join?.call === call);
  const missing = inputs.find((input) => !plans.some(({ join }) => join?.input === input));
  if (missing) return unmatchedInput(missing);
  return plans.every(({ fate }) => fate !== 'stream' && fate === plans[0]?.fate)
    ? undefined
    : new Obstacle('`combineLatest` makes a stream of it that has to stay', call);
}

/** Decides on all subjects together, since `combineLatest` makes some depend on others. */
export class Verdicts {
  /** Those that depend on no other. */
  readonly #settled = new Map<ts.Node, Verdict>();

  constructor(readonly analysis: Analysis) {}

  on(
    subjects: readonly Subject[],
    { refused, progress }: Pick<Migration, 'refused' | 'progress'>,
  ): Map<ts.PropertyDeclaration, Verdict> {
    const { met, declined } = this.analysis.joins;
    declined.clear();
    for (;;) {
      const verdicts = new Map<ts.PropertyDeclaration, Verdict>();
      const open = new Set<Join>();
      for (const subject of progress.through(subjects, 'subjects')) {
        const [field] = subject;
        met.clear();
        const verdict = refused.has(field)
          ? { obstacle: refused.get(field) }
          : (this.#settled.get(field) ?? verdictOn(this.analysis, subject));
        if (met.size === 0 && !refused.has(field)) this.#settled.set(field, verdict);
        for (const join of met.values()) if (!declined.has(join.call)) open.add(join);
        verdicts.set(field, verdict);
      }
      const stores = [...verdicts.values()].filter((verdict) => 'root' in verdict);
      const before = declined.size;
      for (const join of open) {
        const obstacle = obstacleTo(join, stores);
        if (obstacle) declined.set(join.call, obstacle);
      }
      if (declined.size === before) return verdicts;
    }
  }
}
