import ts from 'typescript';
import { decoratorOf } from '../../model/syntax/imports';
import { callReceiving, hasModifier } from '../../model/syntax/nodes';
import { isSpec } from '../shared/migration/codebase';
import { expressionOf } from '../shared/migration/mentions';
import type { Analysis } from './analysis';
import { type Branch, isAlias, offerOf } from './branches';
import { contextsOf, hasReactiveCode } from './contexts';
import { type Member, nameOf } from '../shared/migration/members';
import { Fates } from './fates';
import type { Names } from './names';
import { isPlainClass } from './owners';
import type { Store } from './store';
import { ALWAYS_NOTIFY, type NewSignal, type StoreEdit, core } from './store-edit';
import type { Stream } from './streams';

const VISIBILITIES = ['#', 'private ', 'protected ', 'public ', ''];

function visibilityOf(member: Member): string {
  if (nameOf(member).startsWith('#')) return '#';
  const flags = {
    'private ': ts.ModifierFlags.Private,
    'protected ': ts.ModifierFlags.Protected,
    'public ': ts.ModifierFlags.Public,
  };
  return Object.entries(flags).find(([, flag]) => hasModifier(member, flag))?.[0] ?? '';
}

/** `toSignal` throws in a reactive context, and `new` may run in one. */
function needsUntracked(analysis: Analysis, { creation, root }: Store): boolean {
  const { parent: owner } = root.holder.member;
  const { template, derivation, effect, unknown } = contextsOf(analysis, creation);
  if (template ?? derivation ?? effect) return true;
  if (!isPlainClass(analysis.members, owner)) return false;
  const isPassedOn = analysis.members
    .familyOf(owner)
    .flatMap(({ name }) => (name ? analysis.codebase.mentionsOf(name) : []))
    .some((mention) => !isSpec(mention) && isPassedAsValue(expressionOf(mention)));
  return isPassedOn || (!!unknown && hasReactiveCode(analysis));
}

function isPassedAsValue(use: ts.Node): boolean {
  const { parent } = use;
  return (
    !!callReceiving(use) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isReturnStatement(parent)
  );
}

/** `toSignal` needs an injection context, and stops when that is destroyed, unless it is told otherwise. */
function needsManualCleanup(
  { codebase, members, standIns }: Analysis,
  { root, reads }: Store,
): boolean {
  const { member, isLate } = root.holder;
  const family = members.familyOf(member.parent);
  const livesAsTheApp = family.every(
    (node) =>
      /['"]root['"]/.test(decoratorOf(node, 'Injectable')?.getText() ?? '') ||
      decoratorOf(node, 'Service'),
  );
  const mentions = family
    .flatMap(({ name }) => (name ? codebase.mentionsOf(name) : []))
    .map((mention) => expressionOf(mention).parent);
  const isComponent = family.some((node) => decoratorOf(node, 'Component', 'Directive'));
  const mayEnd = !livesAsTheApp || mentions.some((parent) => ts.isArrayLiteralExpression(parent));
  return (
    !!isLate ||
    mentions.some(ts.isNewExpression) ||
    standIns.of(member.parent).length > 0 ||
    (mayEnd && (reads.length > 0 || !isComponent))
  );
}

/** Declares a signal right after the branch's field, and sets it where the field is set. */
function addBeside(
  edits: StoreEdit,
  { holder: { member, target, isLate }, startsEmpty }: Branch,
  visibility: string,
  name: string,
  value: string,
): void {
  const edit = edits.at(member);
  const addLine = (previous: ts.Node, line: string): void => {
    const separator = edit.semicolon && !previous.getText().endsWith(';') ? ';' : '';
    edit.insert(previous.end, separator);
    edit.insert(
      edit.afterComments(previous.end),
      `\n${edit.indentAt(previous.getStart())}${line}${edit.semicolon}`,
    );
  };
  const modifier = visibility === '#' ? '' : visibility;
  const emitted =
    member.type && ts.isTypeReferenceNode(member.type)
      ? member.type.typeArguments?.[0]?.getText()
      : undefined;
  const annotation = (): string =>
    emitted ? `: ${core(edit, 'Signal')}<${emitted}${startsEmpty ? ' | null' : ''}>` : '';
  if (!target) {
    addLine(
      member,
      `${modifier}readonly ${name}${member === edits.store.root.holder.member ? '' : annotation()} = ${value}`,
    );
    return;
  }
  addLine(member, `${modifier}${isLate ? `${name}!` : `readonly ${name}`}${annotation()}`);
  addLine(target.parent.parent, `this.${name} = ${value}`);
}

/**
 * Leaves the subject, and moves templates and plain reads to a signal of it. That is the subject's
 * first subscriber, so all others find it up to date. Returns the new names in its class.
 */
export function addView(analysis: Analysis, edits: StoreEdit, names: Names): string[] {
  const { store } = edits;
  const { root, reads, repeatsObjects, refreshesFields } = store;
  const { member } = root.holder;
  const fates = new Fates(store);
  const aliases = root.children.filter((child) => isAlias(root, child) && fates.isShown(child));
  const namesake = [...aliases.map(({ holder }) => holder.member), offerOf(root) ?? member].reduce(
    (widest, other) =>
      VISIBILITIES.indexOf(visibilityOf(other)) > VISIBILITIES.indexOf(visibilityOf(widest))
        ? other
        : widest,
  );
  // Streams choose first, since their names are the public ones.
  const shown = (branch: Branch): Branch[] =>
    branch.children
      .filter((child) => fates.isShown(child))
      .flatMap((child) => [child, ...shown(child)]);
  const streamNames = new Map(
    shown(root)
      .filter((branch) => !aliases.includes(branch))
      .map((branch) => {
        const { member: field } = branch.holder;
        return [
          branch,
          fates.needsStream(branch) ? names.beside(field) : names.rename(field, 'Value'),
        ];
      }),
  );
  const name = names.beside(namesake, member);

  const hasPipes = [root, ...shown(root)].some((branch) =>
    fates.bindingsOf(branch).some(({ kind }) => kind === 'pipe'),
  );
  const repeats = hasPipes && (repeatsObjects || refreshesFields);
  const options = [
    'requireSync: true',
    ...(needsManualCleanup(analysis, store) ? ['manualCleanup: true'] : []),
    ...(repeats ? [ALWAYS_NOTIFY] : []),
  ];
  const toSignal = edits.at(member).use({ name: 'toSignal', from: '@angular/core/rxjs-interop' });
  const view = `${toSignal}(this.${nameOf(member)}, { ${options.join(', ')} })`;
  addBeside(
    edits,
    root,
    visibilityOf(namesake),
    name,
    needsUntracked(analysis, store)
      ? `${core(edits.at(member), 'untracked')}(() => ${view})`
      : view,
  );
  for (const read of reads) edits.moveRead(read, name);

  const moveUses = (branch: Branch, signal: NewSignal, isMethod: boolean): void => {
    edits.moveBindings(
      fates.bindingsOf(branch).map((binding) => ({ ...binding, isMethod })),
      signal.name,
    );
    for (const child of branch.children) {
      const childName = streamNames.get(child);
      if (aliases.includes(child)) moveUses(child, signal, false);
      else if (child.stream && childName)
        moveStream(child, child.stream, childName, signal, isMethod);
    }
  };
  const moveStream = (
    branch: Branch,
    stream: Stream,
    newName: string,
    from: NewSignal,
    isCall: boolean,
  ): void => {
    const derived = edits.derive(stream, from, isCall);
    if (!derived) return;
    const { code: value, ...traits } = derived;
    const { member: holder } = branch.holder;
    if (fates.needsStream(branch)) {
      addBeside(edits, branch, visibilityOf(holder), newName, value);
    } else {
      edits.redeclare(branch, newName, 'Signal');
      edits.replace(stream.whole, value);
    }
    moveUses(
      branch,
      { ...traits, name: newName, isWritable: false },
      ts.isMethodDeclaration(holder),
    );
  };
  moveUses(root, { name, isWritable: false, repeats, refreshesFields }, false);
  const own = [...streamNames].filter(([{ holder }]) => holder.member.parent === member.parent);
  return [...new Set([name, ...own.map(([, streamName]) => streamName)])];
}
