import ts from 'typescript';
import { constantText } from '../project/constant-values';
import { withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { filesSpelling } from '../project/text-search';
import { classOfThis } from '../syntax/members';
import { memoize } from '../syntax/memoize';
import { lastNameOf } from '../syntax/names';
import { nodesOfKind } from '../syntax/node-index';
import { isAssignment, isMemberAccess, isThis, methodCall, unwrap } from '../syntax/nodes';
import { placementsOf } from '../templates/placements';
import { type Class, type Control, type ControlReader, type Step, familiesOf } from './controls';
import { joined } from './creations';
import { exposureOf } from './exposure';

/** Code that puts a control into a group after it is made. */
interface Addition {
  readonly group: ts.Expression;
  readonly name: ts.Expression | undefined;
}

const ADDING_METHODS = ['addControl', 'setControl', 'registerControl'];
const WRITTEN_CONTROLS = /\bcontrols(\[.*\]|\.\w+)?\s*=[^=>]/g;
const REACHES_UPWARDS = /ControlContainer|FormGroup(Directive|Name)|NgControl|\.(parent|root)\b/;
const MAX_HOSTS = 40;

function additionBy(node: ts.CallExpression | ts.BinaryExpression): Addition | undefined {
  if (ts.isCallExpression(node)) {
    const method = methodCall(node);
    return method && ADDING_METHODS.includes(method.name)
      ? { group: method.receiver, name: node.arguments[0] }
      : undefined;
  }
  const target = unwrap(node.left);
  if (!isAssignment(node) || !isMemberAccess(target)) return undefined;
  const name = ts.isElementAccessExpression(target) ? target.argumentExpression : undefined;
  return [target, target.expression].some((one) => lastNameOf(one) === 'controls')
    ? { group: target.expression, name }
    : undefined;
}

const additionsIn = memoize((file: ts.SourceFile): Addition[] =>
  nodesOfKind(file, ts.SyntaxKind.CallExpression, ts.SyntaxKind.BinaryExpression).flatMap(
    (node) => additionBy(node) ?? [],
  ),
);

/** All in the workspace, and in `home`, which may be a spec. Nothing, if a file cannot be read. */
function additionsAround(resolver: Resolver, home: ts.SourceFile): Addition[] | undefined {
  return resolver.remember(additionsAround, home, () => {
    const { files } = resolver.modules;
    const path = withSlashes(home.fileName);
    const paths = joined([
      ...ADDING_METHODS.map((word) => filesSpelling(files, path, 'code', word)),
      filesSpelling(files, path, 'code', 'controls', WRITTEN_CONTROLS),
    ]);
    const others = [...new Set(paths)].filter((other) => other !== path);
    const sources = [home, ...others.map((other) => files.source(other))];
    return paths && joined(sources.map((source) => source && additionsIn(source)));
  });
}

/** Whether the class may be shown somewhere inside one of `family`, and so inject its form. */
function mayBeInside(resolver: Resolver, child: Class, family: readonly Class[]): boolean {
  if (placementsOf(resolver, child).placements.length === 0) return true;
  const hosts = new Set([child]);
  for (const current of hosts) {
    const { placements, isComplete } = placementsOf(resolver, current);
    if (!isComplete || hosts.size > MAX_HOSTS || family.includes(current)) return true;
    for (const { host } of placements) hosts.add(host);
  }
  return false;
}

/** Whether code anywhere may give the group a child of that name, or replace the one that it has. */
export function mayGain(
  resolver: Resolver,
  reader: ControlReader,
  group: Control,
  step: Step,
): boolean {
  const exposure = exposureOf(resolver, reader, group);
  if (group.kind === 'array') return exposure !== 'none';
  const home = group.creation.getSourceFile();
  const additions = exposure === 'package' ? undefined : additionsAround(resolver, home);
  if (!additions) return true;
  const family = familiesOf(group);
  const isHolder = (name: string | undefined): boolean =>
    group.holders.some((holder) => 'family' in holder && holder.name === name);

  return additions.some((addition) => {
    const name = addition.name && constantText(resolver, addition.name);
    if (name !== undefined && name !== step) return false;
    const owner = classOfThis(addition.group);
    const isRelated = !!owner && family.includes(owner);
    const targets = reader.read(addition.group, owner);
    if (targets?.length) {
      // A subclass may put another group into the field that its base class adds to.
      const isShared = isRelated && isHolder(lastNameOf(addition.group));
      return isShared || targets.some(({ creation }) => creation === group.creation);
    }
    const file = addition.group.getSourceFile();
    if (name !== undefined || isRelated || exposure === 'app' || file === home) return true;
    const target = unwrap(addition.group);
    if (isMemberAccess(target) && !isThis(target.expression) && isHolder(lastNameOf(target)))
      return true;
    return REACHES_UPWARDS.test(file.text) && (!owner || mayBeInside(resolver, owner, family));
  });
}
