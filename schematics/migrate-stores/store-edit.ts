import ts from 'typescript';
import { type MemberAccess, returnedExpressions } from '../../model/syntax/nodes';
import type { SourceEdit } from '../shared/edits/source-edit';
import type { Plan } from '../shared/migration/plan';
import { type Branch, emittedBy } from './branches';
import { computationOf } from './computations';
import type { ValueRead } from './reads';
import type { Store } from './store';
import { type Stream, isIdentity } from './streams';
import type { TemplateEdits } from './template-edits';
import { mayBeSameObject } from './values';
import type { Codebase } from '../shared/migration/codebase';
import { isPrimitive } from '../shared/migration/types';

export const ALWAYS_NOTIFY = 'equal: () => false';

export const core = (edit: SourceEdit, name: string): string =>
  edit.use({ name, from: '@angular/core' });

/** A signal that the edits bring about. */
export interface NewSignal {
  readonly name: string;
  readonly isWritable: boolean;
  /** It passes on a value that equals the last. */
  readonly repeats: boolean;
  /** Plain fields change along with a subject that it comes from. */
  readonly refreshesFields: boolean;
}

type Traits = Pick<NewSignal, 'repeats' | 'refreshesFields'>;

/** For each input of a `combineLatest` that has its signal by now, how to read that. */
export type JoinInputs = Map<ts.Node, Traits & { readonly value: string }>;

/** The edits that replacing a subject and giving it a view have in common. */
export class StoreEdit {
  constructor(
    readonly codebase: Codebase,
    readonly store: Store,
    private readonly plan: Plan,
    private readonly templateEdits: TemplateEdits,
    private readonly joinInputs: JoinInputs,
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
  #repeatsAfter({ isDistinct, isSignal, projections, whole, join }: Stream, from: Traits): boolean {
    const last = projections.at(-1);
    if (isDistinct) {
      // A value that goes and comes back within one turn refreshed the view, and `computed` would miss it.
      const type = emittedBy(this.codebase, this.codebase.checker.getTypeAtLocation(whole));
      return !isSignal && from.refreshesFields && isPrimitive(type);
    }
    if (!last) return !join && from.repeats;
    return (
      from.refreshesFields ||
      returnedExpressions(last.fn).some((result) => mayBeSameObject(this.codebase, result))
    );
  }

  /** The signal that stands for the stream. For a `combineLatest`, the last of its inputs gets it. */
  derive(
    stream: Stream,
    from: NewSignal,
    isCall = stream.isCall,
  ): (Traits & { code: string }) | undefined {
    const { source, whole, join } = stream;
    const edit = this.at(whole);
    const [start, end] = spanOfName(source);
    const { text } = edit.file;
    const signal =
      text.slice(source.getStart(), start) +
      from.name +
      text.slice(end, source.end) +
      (isCall ? '()' : '');
    const own = { ...from, value: `${signal}()` };
    if (join) this.joinInputs.set(join.input, own);
    const inputs = join?.inputs.flatMap((input) => this.joinInputs.get(input) ?? []) ?? [own];
    if (join && inputs.length < join.inputs.length) return undefined;

    const refreshesFields = inputs.some((input) => input.refreshesFields);
    const repeats = this.#repeatsAfter(stream, { ...from, refreshesFields });
    if (isIdentity({ ...stream, isDistinct: stream.isDistinct && from.repeats && !repeats }))
      return {
        repeats,
        refreshesFields,
        code: from.isWritable ? `${signal}.asReadonly()` : signal,
      };
    const values = inputs.map(({ value }) => value);
    const computation = computationOf(edit, stream, values, edit.indentAt(whole.parent.getStart()));
    const options = repeats ? `, { ${ALWAYS_NOTIFY} }` : '';
    return {
      repeats,
      refreshesFields,
      code: `${core(edit, 'computed')}(${computation}${options})`,
    };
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
