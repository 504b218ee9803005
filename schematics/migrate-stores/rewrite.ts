import ts from 'typescript';
import { isFunction, unwrap } from '../../model/syntax/nodes';
import { referencesTo } from '../../model/syntax/scope';
import type { SourceEdit } from '../shared/edits/source-edit';
import type { Plan } from '../shared/migration/plan';
import type { TemplateEdits } from './async-pipes';
import type { Holder } from './holders';
import type { Names } from './names';
import type { Store } from './store';
import type { Projection } from './streams';

const ALWAYS_NOTIFY = '{ equal: () => false }';
const core = (edit: SourceEdit, name: string): string => edit.use({ name, from: '@angular/core' });

/** The function for `computed`: the projection with `value` in its parameter's place. */
function computationOf(
  edit: SourceEdit,
  { parameters: [parameter], body, type }: Projection,
  value: string,
  at: ts.Node,
): string {
  const head = `()${type ? `: ${type.getText()}` : ''} =>`;
  const [use, ...others] =
    parameter && ts.isIdentifier(parameter.name) && !parameter.type ? referencesTo(parameter) : [];
  const isInlinable =
    use &&
    others.length === 0 &&
    ts.findAncestor(use, isFunction) === body.parent &&
    !ts.isShorthandPropertyAssignment(use.parent) &&
    !ts.isTypeQueryNode(use.parent);
  const { text } = edit.file;
  if (isInlinable)
    return `${head} ${text.slice(body.getStart(), use.getStart())}${value}${text.slice(use.end, body.end)}`;
  const indent = edit.indentAt(at.getStart());
  const result =
    ts.isParenthesizedExpression(body) && body.getText() === `(${unwrap(body).getText()})`
      ? unwrap(body)
      : body;
  const lines = [`const ${parameter?.getText() ?? ''} = ${value}`, `return ${result.getText()}`];
  return `${head} {\n${lines.map((line) => `${indent}${edit.indentUnit}${line}${edit.semicolon}\n`).join('')}${indent}}`;
}

/** Plans the edits for one store. Returns the new names: the signal's, then its views'. */
export function rewrite(
  plan: Plan,
  templateEdits: TemplateEdits,
  names: Names,
  store: Store,
): string[] {
  const { subject, creation, views } = store;
  const replace = (node: ts.Node, code: (edit: SourceEdit) => string): void => {
    const edit = plan.edit(subject.member, node);
    edit.replace(node.getStart(), node.end, code(edit));
  };
  // Views choose first, since their names are the public ones.
  const viewNames = new Map(views.map(({ member }) => [member, names.rename(member, 'Value')]));
  const signalName = names.rename(subject.member, 'State');
  const nameFor = ({ member }: Holder): string => viewNames.get(member) ?? signalName;
  const renamed = (source: ts.PropertyAccessExpression, holder: Holder): string =>
    source.getText().slice(0, -source.name.text.length) + nameFor(holder);

  for (const holder of [subject, ...views]) {
    const { name, type } = holder.member;
    for (const node of [name, holder.target?.name]) if (node) replace(node, () => nameFor(holder));
    if (type && ts.isTypeReferenceNode(type))
      replace(type.typeName, (edit) =>
        core(edit, holder === subject ? 'WritableSignal' : 'Signal'),
      );
  }

  const own = plan.edit(subject.member, creation);
  own.replace(creation.getStart(), creation.expression.end, core(own, 'signal'));
  const [initial] = creation.arguments ?? [];
  if (store.repeats && initial) own.insert(initial.end, `, ${ALWAYS_NOTIFY}`);

  for (const { source, method } of store.writes) {
    replace(source.name, () => signalName);
    replace(method, () => 'set');
  }
  for (const {
    source,
    whole,
    isUntracked,
    assertion: [open, close],
  } of store.reads) {
    const signal = renamed(source, subject);
    replace(
      whole,
      (edit) =>
        open + (isUntracked ? `${core(edit, 'untracked')}(${signal})` : `${signal}()`) + close,
    );
  }
  for (const { stream, from, isComputed, repeats } of store.derivations) {
    const { source, isCall, whole, projection } = stream;
    const signal = renamed(source, from) + (isCall ? '()' : '');
    replace(whole, (edit) => {
      if (!isComputed) return from === subject ? `${signal}.asReadonly()` : signal;
      const computation = projection
        ? computationOf(edit, projection, `${signal}()`, whole)
        : `() => ${signal}()`;
      return `${core(edit, 'computed')}(${computation}${repeats ? `, ${ALWAYS_NOTIFY}` : ''})`;
    });
  }
  for (const view of views)
    for (const pipe of view.pipes) templateEdits.add(subject.member, pipe, nameFor(view));
  return [
    signalName,
    ...views.filter(({ member }) => member.parent === subject.member.parent).map(nameFor),
  ];
}
