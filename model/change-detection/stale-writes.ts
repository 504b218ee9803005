import type ts from 'typescript';
import { angularClassOf } from '../components/classes';
import type { Resolver } from '../project/resolver';
import { subclassesOf } from '../project/usages';
import { isAssignment } from '../syntax/nodes';
import { type Cause, causeOf } from './causes';
import { type LateWrite, lateWritesOf } from './late-writes';
import { isKeptFresh, isMarked, isMarkedOutright } from './marked-writes';
import { type Mode, modeOf } from './modes';
import { type Step, leadsTo } from './steps';
import { type View, viewOf } from './views';
import { isZoneless } from './zoneless';

/** A write that the view shows, and that nothing tells Angular of. */
export interface StaleWrite extends LateWrite {
  readonly component: ts.ClassLikeDeclaration;
  readonly mode: Mode;
  readonly cause: Cause;
}

/** As for a flag that is raised, and lowered again before anything could show it. */
function undoesEarlier(write: LateWrite): boolean {
  const flagOf = ({ node }: Step): [string, string] | undefined =>
    isAssignment(node) && /^(true|false)$/.test(node.right.getText())
      ? [node.left.getText(), node.right.getText()]
      : undefined;
  const [flag, value] = flagOf(write.step) ?? [];
  const pause = write.pauses.at(-1);
  const { steps, step } = write;
  return (
    flag !== undefined &&
    steps.slice(pause ? steps.indexOf(pause) : 0, steps.indexOf(step)).some((earlier) => {
      const [other, otherValue] = flagOf(earlier) ?? [];
      return other === flag && otherValue !== value && leadsTo(earlier, step);
    })
  );
}

function isShown(resolver: Resolver, view: View, { field, part }: LateWrite): boolean {
  if (part !== undefined && !view.names.has(part)) return false;
  // Under zone.js, host bindings are fresh unless the parent is OnPush too.
  return (
    view.inTemplate.has(field) ||
    (view.inHost.has(field) && isZoneless(resolver, view.component.getSourceFile()))
  );
}

/** `isWanted` is asked before the dearer questions. */
export function staleWritesOf(
  resolver: Resolver,
  component: ts.ClassLikeDeclaration,
  isWanted: (write: LateWrite) => boolean = () => true,
): StaleWrite[] {
  const mode = modeOf(resolver, component);
  if (mode === undefined || mode === 'zone') return [];
  const writes = lateWritesOf(resolver, component).filter(
    (write) => isWanted(write) && !isMarkedOutright(write) && !undoesEarlier(write),
  );
  const view = writes.length > 0 ? viewOf(resolver, component) : undefined;
  const shown = writes.filter((write) => view && isShown(resolver, view, write));
  if (!view || shown.length === 0 || isKeptFresh(resolver, view)) return [];
  return shown.flatMap((write) => {
    const cause = !isMarked(resolver, view, write) && causeOf(resolver, view, mode, write);
    return cause ? [{ ...write, component, mode, cause }] : [];
  });
}

/** The components whose views decide about the class's late writes: itself, or else those that extend it. */
export function componentsOn(
  resolver: Resolver,
  node: ts.ClassLikeDeclaration,
): ts.ClassLikeDeclaration[] {
  const kind = angularClassOf(node)?.kind;
  if (kind === 'component') return [node];
  const isBase = kind === undefined || kind === 'directive';
  if (!isBase || lateWritesOf(resolver, node).length === 0) return [];
  return subclassesOf(resolver, node).filter((heir) => angularClassOf(heir)?.kind === 'component');
}
