import ts from 'typescript';
import { Obstacle } from '../../model/project/obstacles';
import { decoratorOf } from '../../model/syntax/imports';
import { hasModifier, isThis } from '../../model/syntax/nodes';
import { expressionOf } from '../shared/migration/mentions';
import type { Analysis } from './analysis';
import { type Branch, withDescendants } from './branches';
import { contextsOf } from './contexts';
import { type Member, nameOf } from '../shared/migration/members';
import type { Names } from './names';
import type { Store } from './store';
import { ALWAYS_NOTIFY, type NewSignal, type StoreEdit, core } from './store-edit';
import { type Stream, isIdentity } from './streams';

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

/** What becomes of the streams of a subject that stays. */
class Fates {
  constructor(private readonly store: Store) {}

  /** The uses in templates that move to a signal. */
  bindingsOf({ bindings }: Branch): Branch['bindings'] {
    return bindings.filter(
      ({ kind }) => kind === 'read' || (kind === 'pipe' && !this.store.pipesStay),
    );
  }

  /** `items$ = this.subject.asObservable()`, for which the view itself can stand. */
  isAlias(branch: Branch): boolean {
    const { root } = this.store;
    const { stream, holder, type } = branch;
    return (
      !!stream &&
      root.children.includes(branch) &&
      isIdentity(stream) &&
      isThis(stream.source.expression) &&
      holder.member.parent === root.holder.member.parent &&
      type === root.type
    );
  }

  /** Whether a template will read a signal that stands for the branch, or one that is made from it. */
  isShown(branch: Branch): boolean {
    // Those fields are refreshed just when `distinctUntilChanged` emits, which no `computed` can tell.
    if (branch.stream?.isDistinct && this.store.feedsShownFields) return false;
    const hasReaders =
      this.bindingsOf(branch).length > 0 || branch.children.some((child) => this.isShown(child));
    const canHaveSignal =
      ts.isPropertyDeclaration(branch.holder.member) ||
      this.isAlias(branch) ||
      !this.needsStream(branch);
    return hasReaders && canHaveSignal;
  }

  needsStream({ needs, ends, snapshots, children }: Branch): boolean {
    return (
      [...needs, ...ends, ...snapshots].length > 0 ||
      children.some((child) => !this.isShown(child) || this.needsStream(child))
    );
  }
}

/** Throws unless a view can be made, and something would read it. */
export function checkView(analysis: Analysis, store: Store, need: Obstacle): void {
  const { root, reads, creation, pipesStay } = store;
  if (reads.length === 0 && !new Fates(store).isShown(root)) {
    const hasView = withDescendants(root).some(
      ({ ends, needs }) =>
        ends.length > 0 || needs.some(({ message }) => message.includes('toSignal')),
    );
    if (hasView) throw new Obstacle('it has a signal view already');
    const { message, node } = pipesStay ?? need;
    throw new Obstacle(`${message}; no template or plain read could move to a signal view`, node);
  }
  const { template, derivation, effect } = contextsOf(analysis, creation);
  const place = template ?? derivation ?? effect;
  if (place)
    throw new Obstacle(
      `its class may be created in a reactive context (${place}), where \`toSignal\` throws`,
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
  { holder: { member, target }, startsEmpty }: Branch,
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
  const isDefinite = ts.isPropertyDeclaration(member) && member.exclamationToken;
  addLine(member, `${modifier}${name}${isDefinite ? '!' : ''}${annotation()}`);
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
  const aliases = root.children.filter((child) => fates.isAlias(child) && fates.isShown(child));
  const namesake = [...aliases.map(({ holder }) => holder.member), member].reduce(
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
  const name = names.beside(namesake);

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
  addBeside(
    edits,
    root,
    visibilityOf(namesake),
    name,
    `${toSignal}(this.${nameOf(member)}, { ${options.join(', ')} })`,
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
    const value = edits.signalFor(stream, from, isCall);
    const { member: holder } = branch.holder;
    if (fates.needsStream(branch)) {
      addBeside(edits, branch, visibilityOf(holder), newName, value);
    } else {
      edits.redeclare(branch, newName, 'Signal');
      edits.replace(stream.whole, value);
    }
    const signal = { name: newName, isWritable: false, repeats: edits.repeatsAfter(stream, from) };
    moveUses(branch, signal, ts.isMethodDeclaration(holder));
  };
  moveUses(root, { name, isWritable: false, repeats }, false);
  const own = [...streamNames].filter(([{ holder }]) => holder.member.parent === member.parent);
  return [name, ...own.map(([, streamName]) => streamName)];
}
