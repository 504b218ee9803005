import type * as Ng from '@angular/compiler' with { 'resolution-mode': 'import' };
import ts from 'typescript';
import { COPYING_METHODS, PICKING_METHODS } from '../../../model/syntax/arrays';
import type { Compiler } from '../../../model/templates/compiler';
import { transformOf } from '../../../model/templates/pipes';
import { childrenOf } from '../../../model/templates/syntax';
import type { Codebase } from '../../shared/migration/codebase';
import type { Members } from '../../shared/migration/members';
import { isPrimitive } from '../../shared/migration/types';
import { ANY_KEY, type Access, CONTENTS, type Value, type View } from './bindings';
import { type Catalog, type Class, ownerOf } from './catalog';
import { DEEP, ITEM, KEY, inside } from './flows/paths';
import { intoRound } from './flows/typed-paths';
import { type Types, isNumberOrSymbol } from './types';

export interface Tools {
  readonly ng: Compiler;
  readonly codebase: Codebase;
  readonly members: Members;
  readonly catalog: Catalog;
  readonly types: Types;
}

export interface Scope extends Pick<
  Access,
  'isInHost' | 'isInListener' | 'isDetached' | 'isFrozen' | 'guards'
> {
  readonly locals: ReadonlyMap<string, Value>;
  readonly isInLoop: boolean;
  /** In a block or a template, which may not be shown. */
  readonly isEmbedded: boolean;
}

type Use = Partial<Pick<Access, 'given' | 'write' | 'hasNamelessKey'>>;

const ASSIGNING = /^([-+*/%]|\*\*|&&|\|\||\?\?)?=$/;
/** Impure pipes that look inside their input on every check. */
const INSPECTING_PIPES = ['json', 'keyvalue', 'slice'];

export function joined(values: readonly Value[]): Value {
  return {
    sources: values.flatMap(({ sources }) => sources),
    isPerItem: values.some(({ isPerItem }) => isPerItem),
  };
}

/** Evaluates the expressions of one text, and notes each access in the view. */
export class ExpressionReader {
  readonly #tools: Tools;
  readonly #view: View;
  readonly #text: string;
  readonly #self: Value;

  constructor(tools: Tools, view: View, text: string) {
    this.#tools = tools;
    this.#view = view;
    this.#text = text;
    this.#self = { type: tools.types.at(view.owner), sources: [] };
  }

  textOf(expression: Ng.AST): string {
    const { start, end } = this.#bare(expression).sourceSpan;
    return this.#text.slice(start, end);
  }

  /** The statements of a listener. */
  run(handler: Ng.AST, scope: Scope): void {
    const body = this.#bare(handler);
    const statements = body instanceof this.#tools.ng.Chain ? body.expressions : [body];
    for (const statement of statements)
      if (!this.#assign(statement, scope, true)) this.read(statement, scope);
  }

  /** The listener of `[(name)]="target"`. */
  bindBack(target: Ng.AST, value: Value, scope: Scope): void {
    this.read(target, scope, { write: { value, assignment: 'two-way' } });
  }

  /** Notes that the binding looks inside the value. Gives any one item of it. */
  inspect(value: Value, at: Ng.AST, scope: Scope, name = CONTENTS, use: Use = {}): Value {
    this.#note(name, value, this.#bare(at).sourceSpan, scope, use);
    return {
      ...value,
      type: this.#tools.types.ofItem(value.type),
      sources: inside(value.sources, name === CONTENTS ? intoRound(value.type, []) : [KEY]),
    };
  }

  read(expression: Ng.AST, scope: Scope, use: Use = {}): Value {
    const { ng } = this.#tools;
    const node = this.#bare(expression);
    const assigned = use.write ? undefined : this.#assign(node, scope, false);
    if (assigned) return assigned;
    if (node instanceof ng.ImplicitReceiver || node instanceof ng.ThisReceiver) return this.#self;
    if ('receiver' in node && 'name' in node)
      return this.#member(node as Ng.PropertyRead, scope, use);
    if ('receiver' in node && 'key' in node) return this.#keyed(node as Ng.KeyedRead, scope, use);
    if (node instanceof ng.Call || node instanceof ng.SafeCall) return this.#call(node, scope);
    if (node instanceof ng.BindingPipe) return this.#pipe(node, scope);

    const under = (test: Ng.AST): Scope => ({
      ...scope,
      guards: [...scope.guards, this.textOf(test)],
    });
    if (node instanceof ng.Conditional) {
      this.read(node.condition, scope);
      return this.#either(
        [node.trueExp, node.falseExp].map((one) => this.read(one, under(node.condition))),
      );
    }
    if (node instanceof ng.Binary && ['&&', '||', '??'].includes(node.operation)) {
      const [left, right] = [this.read(node.left, scope), this.read(node.right, under(node.left))];
      return this.#either(node.operation === '&&' ? [right] : [left, right]);
    }
    const parameters = (node as { parameters?: { name: string }[] }).parameters ?? [];
    const locals = parameters.map(({ name }): [string, Value] => [name, this.anything()]);
    const hasShorthand =
      node instanceof ng.LiteralMap &&
      node.keys.some((key) => 'isShorthandInitialized' in key && key.isShorthandInitialized);
    const inner = {
      ...scope,
      isFrozen: scope.isFrozen || hasShorthand,
      locals: locals.length > 0 ? new Map([...scope.locals, ...locals]) : scope.locals,
    };
    const values = childrenOf(node)
      .flatMap(([, child]): unknown[] => (Array.isArray(child) ? child : [child]))
      .filter((child) => child instanceof ng.AST)
      .map((child) => {
        const value = this.read(child, inner);
        const isPrinted = node instanceof ng.Interpolation && this.#tools.types.isList(value.type);
        return isPrinted ? this.inspect(value, child, scope) : value;
      });
    const isContainer = node instanceof ng.LiteralArray || node instanceof ng.LiteralMap;
    if (!isContainer && !('expression' in node)) return { sources: [] };
    const { sources, isPerItem } = joined(values);
    return { sources: inside(sources, [DEEP]), isPerItem };
  }

  /** A value of unknown origin, such as a template's context: a part of whatever was read so far. */
  anything(): Value {
    const members = this.#view.accesses.flatMap(({ isOwn, declarations }) =>
      isOwn ? declarations : [],
    );
    return {
      sources: [...new Set(members)].map((node) => ({ node, path: [DEEP] })),
      isPerItem: true,
    };
  }

  #bare(node: Ng.AST): Ng.AST {
    const { ng } = this.#tools;
    if (node instanceof ng.ASTWithSource) return this.#bare(node.ast as Ng.AST);
    const isWrapper =
      node instanceof ng.NonNullAssert || node instanceof ng.ParenthesizedExpression;
    return isWrapper ? this.#bare(node.expression) : node;
  }

  #either(values: readonly Value[]): Value {
    return { ...values.find(({ type }) => type), ...joined(values), isChild: false };
  }

  #assign(node: Ng.AST, scope: Scope, isStatement: boolean): Value | undefined {
    const isBinary = node instanceof this.#tools.ng.Binary && ASSIGNING.test(node.operation);
    // Angular 20.0 has nodes of their own for writes.
    const right = isBinary ? node.right : 'receiver' in node && (node as { value?: Ng.AST }).value;
    if (!right) return undefined;
    const value = this.read(right, scope);
    const { start, end } = node.sourceSpan;
    const operator = isBinary ? node.operation : '=';
    const assignment = { start, end, operator, value: right.sourceSpan, isStatement };
    this.read(isBinary ? node.left : node, scope, { write: { value, assignment } });
    return value;
  }

  #note(
    name: string,
    receiver: Value,
    span: Ng.AbsoluteSourceSpan,
    scope: Scope,
    use: Use,
  ): Access {
    const { start, end } = span;
    const { isInHost, isInListener, isDetached, isFrozen, guards } = scope;
    const access = {
      ...{ view: this.#view, name, receiver, start, end, ...use },
      ...{ isInHost, isInListener, isDetached, isFrozen, guards },
      declarations: this.#tools.types.declarationsOf(receiver.type, name),
      isOwn: receiver === this.#self,
    };
    this.#view.accesses.push(access);
    return access;
  }

  #member(node: Ng.PropertyRead, scope: Scope, use: Use): Value {
    const { ng } = this.#tools;
    const isBare =
      node.receiver instanceof ng.ImplicitReceiver && !(node.receiver instanceof ng.ThisReceiver);
    const local = isBare ? scope.locals.get(node.name) : undefined;
    return (
      local ?? this.#property(this.read(node.receiver, scope), node.name, node.nameSpan, scope, use)
    );
  }

  #keyed(node: Ng.KeyedRead, scope: Scope, use: Use): Value {
    const receiver = this.read(node.receiver, scope);
    const key =
      node.key instanceof this.#tools.ng.LiteralPrimitive ? (node.key.value as unknown) : undefined;
    if (typeof key === 'string')
      return this.#property(receiver, key, node.key.sourceSpan, scope, use);
    const computed = this.read(node.key, scope);
    const { isPerItem } = joined([receiver, computed]);
    const keyedUse = { ...use, hasNamelessKey: isNumberOrSymbol(computed.type) };
    const name = this.#tools.types.isList(receiver.type) ? CONTENTS : ANY_KEY;
    return { ...this.inspect(receiver, node, scope, name, keyedUse), isPerItem };
  }

  #property(
    receiver: Value,
    name: string,
    span: Ng.AbsoluteSourceSpan,
    scope: Scope,
    use: Use,
  ): Value {
    const { types, catalog } = this.#tools;
    const { declarations } = this.#note(name, receiver, span, scope, use);
    const members = declarations.filter((one) => catalog.isManaged(ownerOf(one)));
    const type = types.known(types.ofProperty(receiver.type, name));
    const isCopy = COPYING_METHODS.has(name) || PICKING_METHODS.has(name);
    const code = declarations.filter((one) => ts.isFunctionLike(one) && 'body' in one && one.body);
    const isOfPackage = !!use.given && !types.isSignal(type) && code.length === 0;
    const step = name === 'value' && types.isSubject(receiver.type) ? ITEM : name;
    const holders = members.length > 0 ? members : code;
    const sources =
      holders.length > 0
        ? holders.map((node) => ({ node, path: [], self: this.#heirOf(receiver, node) }))
        : inside(receiver.sources, [isOfPackage ? DEEP : step]);
    return {
      ...receiver,
      isChild: false,
      // Generic signatures say nothing until they are resolved, so the commonest are spelled out.
      type: use.given && isCopy && types.isList(receiver.type) ? receiver.type : type,
      sources: isPrimitive(type) ? [] : sources,
    };
  }

  /** The class that inherits the member, if the value can be of that class alone. */
  #heirOf({ type }: Value, member: ts.Node): Class | undefined {
    const declared = type?.getSymbol()?.valueDeclaration;
    const isHeir = declared && ts.isClassLike(declared) && declared !== ownerOf(member);
    return isHeir && this.#tools.members.familyOf(declared).length === 1 ? declared : undefined;
  }

  #call(node: Ng.Call | Ng.SafeCall, scope: Scope): Value {
    const { types } = this.#tools;
    const given = node.args.map((one) => this.read(one, scope));
    const name = (node.receiver as Partial<Ng.PropertyRead>).name ?? '';
    if (name === '$any' || name === '$safeNavigationMigration') return given[0] ?? { sources: [] };
    const callee = this.read(node.receiver, scope, { given });
    const isOnList = types.isList(callee.type);
    if (types.isSignal(callee.type))
      return {
        ...callee,
        type: types.ofResult(callee.type),
        sources: inside(callee.sources, [ITEM]),
      };
    const ofList = PICKING_METHODS.has(name) ? types.ofItem(callee.type) : callee.type;
    const { isPerItem } = joined([callee, ...given]);
    // The workspace's own functions are followed into, and any other may give what it is given.
    const isFollowed =
      callee.sources.length > 0 &&
      callee.sources.every(({ node, path }) => ts.isMethodDeclaration(node) && path.length === 0);
    return {
      ...callee,
      type: isOnList ? ofList : types.ofResult(callee.type),
      sources: [
        ...inside(callee.sources, [ITEM]),
        ...inside(isFollowed ? [] : joined(given).sources, [DEEP]),
      ],
      isPerItem,
    };
  }

  #pipe(node: Ng.BindingPipe, scope: Scope): Value {
    const { types, catalog, codebase } = this.#tools;
    const input = this.read(node.exp, scope);
    const { sources, isPerItem } = joined([
      input,
      ...node.args.map((one) => this.read(one, scope)),
    ]);
    const isText = node.exp instanceof this.#tools.ng.LiteralPrimitive && !!node.exp.value;
    const isConstant = isText && !scope.isEmbedded && scope.guards.length === 0;
    this.#view.pipes.push({ name: node.name, start: node.nameSpan.start, isConstant });
    const [own] = catalog.pipesNamed(node.name);
    const transform = own && transformOf(codebase.resolver, own);
    const isImpure = own
      ? /\bpure\s*:\s*false/.test(own.getText())
      : INSPECTING_PIPES.includes(node.name);
    if (isImpure) this.inspect(input, node.exp, scope, node.name === 'slice' ? CONTENTS : ANY_KEY);
    let type = transform && types.ofResult(types.at(transform));
    if (node.name === 'async') type = types.ofEmission(input.type);
    else if (node.name === 'slice') type = input.type;
    const results = transform ? [{ node: transform, path: [ITEM] }] : [];
    const path = node.name === 'async' ? [ITEM] : node.name === 'slice' ? [] : [DEEP];
    return { type, sources: [...inside(sources, path), ...results], isPerItem };
  }
}
