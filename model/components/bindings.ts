import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { importsAny, isImported } from '../syntax/imports';
import { type Member, classOfThis, inheritedMentionsIn } from '../syntax/members';
import { memoize } from '../syntax/memoize';
import {
  accessedName,
  declaredName,
  isMemberAccess,
  isThis,
  methodCall,
  propertyValue,
  walk,
} from '../syntax/nodes';
import { angularClassOf, angularDecorators } from './classes';

/** A member that Angular fills in after it has made the instance, by a decorator or `inputs`. */
export interface Binding {
  readonly kind: 'input' | 'view query' | 'content query';
  /** The options given to the decorator, such as `static` or `transform`. */
  readonly options: ts.Expression | undefined;
}

const KINDS = new Map<string, Binding['kind']>([
  ['Input', 'input'],
  ['ViewChild', 'view query'],
  ['ViewChildren', 'view query'],
  ['ContentChild', 'content query'],
  ['ContentChildren', 'content query'],
]);

const SIGNAL_BINDINGS = [
  'input',
  'model',
  'viewChild',
  'viewChildren',
  'contentChild',
  'contentChildren',
];

/** Whether the file can declare an input or a query, by a decorator, a function or `inputs`. */
function mayDeclareBindings(source: ts.SourceFile): boolean {
  return (
    importsAny(source, '@angular/core', ...KINDS.keys(), ...SIGNAL_BINDINGS) ||
    source.text.includes('inputs')
  );
}

/** Whether a class of the file can use an input or a query, of its own or by inheritance. */
export function mayHaveBindings(source: ts.SourceFile): boolean {
  return mayDeclareBindings(source) || inheritedMentionsIn(source).length > 0;
}

/** The member's entry in `inputs: ['name', 'name: alias', { name: 'name' }]`. */
function listedInput(member: Member): ts.Expression | undefined {
  const metadata = ts.isClassLike(member.parent)
    ? angularClassOf(member.parent)?.metadata
    : undefined;
  const list = propertyValue(metadata, 'inputs');
  if (!list || !ts.isArrayLiteralExpression(list)) return undefined;
  return list.elements.find((entry) => {
    const name = propertyValue(entry, 'name') ?? entry;
    return ts.isStringLiteralLike(name) && name.text.split(':')[0]?.trim() === declaredName(member);
  });
}

export const bindingOf = memoize((member: Member): Binding | undefined => {
  // Either half of an accessor pair may carry the decorator.
  const halves =
    ts.isAccessor(member) && ts.isClassLike(member.parent)
      ? member.parent.members.filter((other) => declaredName(other) === declaredName(member))
      : [member];
  for (const [name, call] of halves.flatMap((half) => [...angularDecorators(half)])) {
    const kind = KINDS.get(name);
    if (kind) return { kind, options: call.arguments[kind === 'input' ? 0 : 1] };
  }
  const options = listedInput(member);
  return options && { kind: 'input', options };
});

/** The name by which templates bind the member, if it is an input of either kind. */
export function inputNameOf(member: ts.Declaration): string | undefined {
  if (!ts.isClassElement(member)) return undefined;
  const binding = bindingOf(member);
  const value = ts.isPropertyDeclaration(member) ? member.initializer : undefined;
  const method = value && methodCall(value);
  const isRequired = method?.name === 'required';
  const signal =
    value &&
    ts.isCallExpression(value) &&
    isImported(isRequired ? method.receiver : value.expression, '@angular/core', 'input', 'model')
      ? value
      : undefined;
  if (!signal && binding?.kind !== 'input') return undefined;
  const options = signal ? signal.arguments[isRequired ? 0 : 1] : binding?.options;
  const alias = propertyValue(options, 'alias') ?? options;
  return alias && ts.isStringLiteralLike(alias)
    ? alias.text.split(':').at(-1)?.trim()
    : declaredName(member);
}

/** The member that `this.name` stands for, inherited or not. */
export function memberAt(resolver: Resolver, node: ts.Node): Member | undefined {
  if (!isMemberAccess(node) || !isThis(node.expression)) return undefined;
  const owner = classOfThis(node);
  const name = accessedName(node);
  return owner && name !== undefined ? resolver.findMember(owner, name) : undefined;
}

/** The members, and all that they mention in turn. */
export function reachedFrom(resolver: Resolver, members: readonly ts.Node[]): Set<ts.Node> {
  const reached = new Set(members);
  for (const member of reached) {
    walk(member, (node) => {
      const next = memberAt(resolver, node);
      if (next) reached.add(next);
    });
  }
  return reached;
}
