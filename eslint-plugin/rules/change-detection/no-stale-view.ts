import ts from 'typescript';
import type { LateWrite } from '../../../model/change-detection/late-writes';
import {
  type StaleWrite,
  componentsOn,
  staleWritesOf,
} from '../../../model/change-detection/stale-writes';
import { MAY_RUN_LATE } from '../../../model/change-detection/triggers';
import type { Resolver } from '../../../model/project/resolver';
import { placeOf } from '../../../model/syntax/names';
import {
  baseClassExpression,
  declaredName,
  isFunction,
  writtenTarget,
} from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';
import { addMarkForCheck } from '../../fixes/mark-for-check';

const CAUSES: Record<Exclude<StaleWrite['cause'], 'form'>, string> = {
  stream: "in a stream's callback",
  promise: "in a promise's callback",
  timer: 'in a timer',
  listener: 'in a listener that Angular does not know of',
  effect: 'in an effect',
  render: 'after rendering',
  await: 'after an `await`',
};

function describe({ cause, entry, pauses }: StaleWrite, place: ts.Node): string {
  const when =
    cause === 'form' ? `when a form calls \`${declaredName(entry.fn) ?? ''}\`` : CAUSES[cause];
  const start = cause === 'await' ? (pauses.at(-1)?.node ?? entry.origin) : entry.origin;
  const around = cause === 'await' ? ts.findAncestor(start, isFunction) : start;
  return ts.findAncestor(place, (outer) => outer === around) ? when : `${when} (${placeOf(start)})`;
}

/** The write, or the call that leads to it in a base class. The most derived class involved owns the fault. */
function placeIn(
  resolver: Resolver,
  component: ts.ClassLikeDeclaration,
  { entry, step }: LateWrite,
): [ts.Node | undefined, ts.Node | undefined] {
  const nodes = [entry.origin, ...step.trail];
  for (const owner of resolver.lineage(component)) {
    const place = nodes.findLast((node) => ts.findAncestor(node, ts.isClassLike) === owner);
    if (place) return [owner, place];
  }
  return [undefined, undefined];
}

export default createRule({
  name: 'no-stale-view',
  meta: {
    type: 'problem',
    docs: {
      description:
        'Disallow changing a field that an OnPush or zoneless view shows where nothing schedules a check',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      stale:
        '{{fields}} {{when}}, and nothing tells Angular. {{view}} {{reason}}, so it shows the old value until something else has it checked. Keep the value in a signal, or call `ChangeDetectorRef.markForCheck()` here.',
      markForCheck: 'Call `markForCheck()`.',
    },
  },
  create(context, file) {
    const { resolver, source } = file;
    if (!source.text.includes('this.')) return {};

    return {
      ClassDeclaration(node) {
        const mayRunLate = MAY_RUN_LATE.test(node.getText());
        if (
          !mayRunLate &&
          !(baseClassExpression(node) && file.imports('@angular/core', 'Component'))
        )
          return;
        const byCallback = new Map<ts.Node, { write: StaleWrite; place: ts.Node }[]>();
        for (const component of componentsOn(resolver, node)) {
          const isHere = (write: LateWrite): boolean =>
            placeIn(resolver, component, write)[0] === node;
          for (const write of staleWritesOf(resolver, component, isHere)) {
            const place = placeIn(resolver, component, write)[1] ?? node;
            const { origin } = write.entry;
            byCallback.set(origin, [...(byCallback.get(origin) ?? []), { write, place }]);
          }
        }

        const reported = new Set<ts.Node>();
        for (const found of byCallback.values()) {
          const [nearest] = found.toSorted(
            (a, b) => a.write.step.trail.length - b.write.step.trail.length,
          );
          if (!nearest || reported.has(nearest.place)) continue;
          const { write, place } = nearest;
          reported.add(place);
          const alike = found.filter((other) => other.write.component === write.component);
          const fields = [
            ...new Set(
              [write, ...alike.map((other) => other.write)].map(({ field }) => `\`${field}\``),
            ),
          ];
          const fix = addMarkForCheck(file, node, place);
          context.report({
            loc: file.locate(
              writtenTarget(place) ?? (ts.isCallExpression(place) ? place.expression : place),
            ),
            messageId: 'stale',
            data: {
              fields: `${new Intl.ListFormat('en-GB').format(fields)} ${fields.length > 1 ? 'change' : 'changes'}`,
              when: describe(write, place),
              view:
                write.component === node
                  ? 'The view'
                  : `The view of \`${write.component.name?.text ?? 'a subclass'}\``,
              reason: write.mode === 'on-push' ? 'is OnPush' : 'runs without zone.js',
            },
            suggest: fix && [{ messageId: 'markForCheck', fix }],
          });
        }
      },
    };
  },
});
