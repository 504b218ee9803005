import ts from 'typescript';
import type { MemberAccess } from '../../model/syntax/nodes';
import type { SourceEdit } from '../shared/edits/source-edit';
import type { Plan } from '../shared/migration/plan';
import { type Branch, emittedBy } from './branches';
import { computationOf } from './computations';
import type { ValueRead } from './reads';
import type { Store } from './store';
import { type Stream, isIdentity } from './streams';
import type { TemplateEdits } from './template-edits';
import { isPrimitive, mayBeSameObject } from './values';
import type { Codebase } from '../shared/migration/codebase';

export const ALWAYS_NOTIFY = 'equal: () => false';

export const core = (edit: SourceEdit, name: string): string =>
  edit.use({ name, from: '@angular/core' });

/** A signal that the edits bring about. */
export interface NewSignal {
  readonly name: string;
  readonly isWritable: boolean;
  /** It passes on a value that equals the last. */
  readonly repeats: boolean;
}

/** The edits that replacing a subject and giving it a view have in common. */
export class StoreEdit {
  constructor(
    readonly codebase: Codebase,
    readonly store: Store,
    private readonly plan: Plan,
    private readonly templateEdits: TemplateEdits,
  ) {}

  at(node: ts.Node): SourceEdit {
    return this.plan.edit(this.store.root.holder.member, node);
  }

  replace(node: ts.Node, text: string): void {
    this.at(node).replace(node.getStart(), node.end, text);
  }

  /** Changes the name in `this.items$` or `store['items$']`. */
  rename(source: MemberAccess, name: string): void {
    const [start, end] = spanOfName(source);
    this.at(source).replace(start, end, name);
  }

  moveRead(
    { source, whole, isUntracked, assertion: [open, close] }: ValueRead,
    name: string,
  ): void {
    const edit = this.at(source);
    edit.insert(whole.getStart(), open + (isUntracked ? `${core(edit, 'untracked')}(` : ''));
    this.rename(source, name);
    edit.replace(source.end, whole.end, (isUntracked ? ')' : '()') + close);
  }

  moveBindings(bindings: Branch['bindings'], name: string): void {
    for (const binding of bindings)
      this.templateEdits.add(this.store.root.holder.member, binding, name);
  }

  /** Whether the signal for the stream must pass on a value that equals the last. */
  repeatsAfter({ isDistinct, isSignal, projections, whole }: Stream, from: NewSignal): boolean {
    const last = projections.at(-1);
    if (isDistinct) {
      // A value that goes and comes back within one turn refreshed the view, and `computed` would miss it.
      const type = emittedBy(this.codebase, this.codebase.checker.getTypeAtLocation(whole));
      return !isSignal && this.store.refreshesFields && isPrimitive(type);
    }
    return last
      ? this.store.refreshesFields || mayBeSameObject(this.codebase, last.result)
      : from.repeats;
  }

  /** Whether the signal that it starts from can stand for the stream. */
  isSameSignal(stream: Stream, from: NewSignal): boolean {
    return isIdentity({
      ...stream,
      isDistinct: stream.isDistinct && from.repeats && !this.repeatsAfter(stream, from),
    });
  }

  /** The code of the signal that stands for the stream. */
  signalFor(stream: Stream, from: NewSignal, isCall = stream.isCall): string {
    const { source, whole } = stream;
    const edit = this.at(whole);
    const [start, end] = spanOfName(source);
    const { text } = edit.file;
    const signal =
      text.slice(source.getStart(), start) +
      from.name +
      text.slice(end, source.end) +
      (isCall ? '()' : '');
    if (this.isSameSignal(stream, from)) return from.isWritable ? `${signal}.asReadonly()` : signal;
    const computation = computationOf(edit, stream, `${signal}()`, edit.indentAt(whole.getStart()));
    const options = this.repeatsAfter(stream, from) ? `, { ${ALWAYS_NOTIFY} }` : '';
    return `${core(edit, 'computed')}(${computation}${options})`;
  }

  /** Gives the member its new name, and the type of a signal. */
  redeclare(
    { holder: { member, target }, startsEmpty }: Branch,
    name: string,
    typeName: string,
  ): void {
    this.replace(member.name, name);
    if (target) this.rename(target, name);
    const { type } = member;
    if (!type || !ts.isTypeReferenceNode(type)) return;
    this.replace(type.typeName, core(this.at(type), typeName));
    if (startsEmpty && !type.getText().includes('null'))
      this.at(type).insert(type.end - 1, ' | null');
  }
}

function spanOfName(source: MemberAccess): [number, number] {
  return ts.isPropertyAccessExpression(source)
    ? [source.name.getStart(), source.end]
    : [source.argumentExpression.getStart() + 1, source.argumentExpression.end - 1];
}
