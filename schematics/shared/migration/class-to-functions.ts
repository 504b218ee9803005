import ts from 'typescript';
import {
  type ClassModel,
  type Field,
  type Method,
  memberUsesIn,
  tokenOf,
} from '../../../model/components/class-model';
import { hasModifier, isFunction, walk } from '../../../model/syntax/nodes';
import { isReference } from '../../../model/syntax/scope';
import { unusedName } from '../edits/names';
import type { SourceEdit } from '../edits/source-edit';
import { type Replacement, commentsWithin, finish, indentLines, textOf } from './code-text';
import { injectionOf } from './dependencies';

/** A method that Angular calls, and the function that it becomes. */
export interface Entry {
  readonly method: Method;
  readonly name: string;
  readonly type?: string;
  /** It only `satisfies` the type, because its callers rely on its own, narrower signature. */
  readonly keepsSignature?: boolean;
}

function isReserved(name: string): boolean {
  const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
  return name === 'await' || (kind !== undefined && kind <= ts.SyntaxKind.LastFutureReservedWord);
}

/** Whether the code still has the injection context that its method was called in. */
function runsAtOnce(use: ts.Node, method: Method): boolean {
  return (
    ts.findAncestor(use, isFunction) === method && !hasModifier(method, ts.ModifierFlags.Async)
  );
}

/** Writes a stateless class as functions. Dependencies are injected first, so before any `await`. */
class Writer {
  readonly #model: ClassModel;
  readonly #entries: readonly Entry[];
  readonly #edit: SourceEdit;
  readonly #replacements: Replacement[];
  readonly #locals = new Map<string, string>();
  /** The helpers that need nothing injected, and so stand beside the functions. */
  readonly #free = new Set<Method>();

  constructor(
    model: ClassModel,
    entries: readonly Entry[],
    edit: SourceEdit,
    replacements: readonly Replacement[],
  ) {
    this.#model = model;
    this.#entries = entries;
    this.#edit = edit;
    for (const method of model.methods.values()) {
      const needs = this.#needsOf([method], true);
      const isFree = ![...needs].some(
        (need) => !ts.isMethodDeclaration(need) || this.#entryOf(need),
      );
      if (isFree) this.#free.add(method);
    }
    this.#chooseNames();
    const uses = model.node.members.flatMap(memberUsesIn);
    this.#replacements = [
      ...replacements,
      ...uses.map((use) => ({
        start: use.getStart(),
        end: use.end,
        text: this.#siblingCalledBy(use)?.name ?? this.#locals.get(use.name.text) ?? '',
      })),
    ];
  }

  write(): string {
    const { node, fields, methods } = this.#model;
    const used = this.#needsOf(
      this.#entries.map(({ method }) => method),
      true,
    );
    // Nothing calls these, but injecting a service starts it, and dropping code is not ours to do.
    const leftOver = [...fields.values(), ...methods.values()].filter(
      (member) => !used.has(member),
    );
    const functions = [
      ...this.#entries.map((entry, index) =>
        this.#entry(
          entry,
          leftOver.filter((member) =>
            ts.isMethodDeclaration(member) ? index === 0 : !this.#startsWithSibling(entry),
          ),
        ),
      ),
      ...[...this.#free].map((method) => this.#helper(method)),
    ].join('\n\n');

    const { text } = node.getSourceFile();
    const words = (comment: string): string => comment.replace(/\s+/g, '');
    const written = words(finish(functions));
    const dropped = node.members.filter(
      (member) => ts.isMethodDeclaration(member) && !methods.has(member.name.getText()),
    );
    const lost = commentsWithin(node).filter(
      ({ pos, end }) =>
        !written.includes(words(text.slice(pos, end))) &&
        !dropped.some((method) => method.pos <= pos && end <= method.end),
    );
    return finish(
      [
        ...lost.map(({ pos, end }) => textOf(node, pos, end, [], this.#edit.indentAt(pos))),
        functions,
      ].join('\n'),
    );
  }

  #entryOf(member: ts.Node | undefined): Entry | undefined {
    return this.#entries.find(({ method }) => method === member);
  }

  /** `canActivateChild` that hands over to `canActivate` can call its function. */
  #siblingCalledBy(use: ts.PropertyAccessExpression): Entry | undefined {
    const caller = this.#entryOf(ts.findAncestor(use, ts.isMethodDeclaration));
    const callee = this.#entryOf(this.#model.methods.get(use.name.text));
    const isCalledLater = (method: Method): boolean =>
      this.#model.node.members.some((member) =>
        memberUsesIn(member).some(
          (other) =>
            this.#model.methods.get(other.name.text) === method &&
            !(this.#entryOf(member) && runsAtOnce(other, member as Method)),
        ),
      );
    return caller && callee && runsAtOnce(use, caller.method) && !isCalledLater(caller.method)
      ? callee
      : undefined;
  }

  /** Whether the first thing that it does is to call another of the functions. */
  #startsWithSibling({ method }: Entry): boolean {
    const [first] = method.body.statements;
    return memberUsesIn(method).some(
      (use) => use.parent.parent === first && this.#siblingCalledBy(use),
    );
  }

  /** The members that these need, themselves included. */
  #needsOf(members: readonly (Field | Method)[], throughSiblings = false): Set<Field | Method> {
    const needs = new Set(members);
    for (const member of needs) {
      for (const use of memberUsesIn(member)) {
        const other =
          this.#model.fields.get(use.name.text) ?? this.#model.methods.get(use.name.text);
        if (other && (throughSiblings || !this.#siblingCalledBy(use))) needs.add(other);
      }
    }
    return needs;
  }

  #chooseNames(): void {
    const { node, fields, methods } = this.#model;
    const taken = new Set(['inject', ...this.#entries.map(({ name }) => name)]);
    const declared = new Set<ts.Node>([...fields.values(), ...methods.values()]);
    walk(node, (child) => {
      if (
        !ts.isIdentifier(child) ||
        (declared.has(child.parent) && (child.parent as ts.NamedDeclaration).name === child)
      )
        return;
      const { parent } = child;
      const declaresLocal =
        ts.isVariableDeclaration(parent) ||
        ts.isParameter(parent) ||
        ts.isBindingElement(parent) ||
        ts.isFunctionDeclaration(parent);
      if (declaresLocal || isReference(child)) taken.add(child.text);
    });
    for (const [member, declaration] of [...fields, ...methods]) {
      const base = member.replace(/^#/, '');
      const isTopLevel = this.#free.has(declaration as Method);
      const isFree = (name: string): boolean =>
        !taken.has(name) &&
        !isReserved(name) &&
        (!isTopLevel || unusedName(node.getSourceFile(), name, node) === name);
      let name = base;
      for (let suffix = 2; !isFree(name); suffix++) name = `${base}${suffix}`;
      taken.add(name);
      this.#locals.set(member, name);
    }
  }

  #text(member: ts.Node, start: number, end: number): string {
    return textOf(member, start, end, this.#replacements, this.#edit.indentAt(member.getStart()));
  }

  #commentsAbove(member: ts.Node): string {
    const ranges = ts.getLeadingCommentRanges(member.getSourceFile().text, member.pos) ?? [];
    return ranges.map(({ pos, end }) => `${this.#text(member, pos, end)}\n`).join('');
  }

  /** From the type parameters to the return type. */
  #signature(method: Method): string {
    return this.#text(method, (method.questionToken ?? method.name).end, method.body.pos).trim();
  }

  #helper(method: Method): string {
    const prefix = hasModifier(method, ts.ModifierFlags.Async) ? 'async ' : '';
    const name = this.#locals.get(method.name.getText()) ?? '';
    const comments = this.#entryOf(method) ? '' : this.#commentsAbove(method);
    return `${comments}${prefix}function ${name}${this.#signature(method)} ${this.#text(method, method.body.getStart(), method.body.end)}`;
  }

  #declaration(field: Field, isUsed: boolean): string {
    const edit = this.#edit;
    const { initializer, type } = field;
    const value =
      ts.isParameter(field) || !initializer
        ? injectionOf(
            field as ts.ParameterDeclaration,
            edit.use({ name: 'inject', from: '@angular/core' }),
          )
        : this.#text(field, initializer.getStart(), initializer.end);
    const annotation = type && !ts.isParameter(field) ? `: ${type.getText()}` : '';
    const binding =
      isUsed || !tokenOf(field)
        ? `const ${this.#locals.get(field.name.getText()) ?? ''}${annotation} = `
        : '';
    const end = edit.file.text[field.end] === ',' ? field.end + 1 : field.end;
    const reason = binding ? '' : '// Not used here, but injecting a service starts it.\n';
    return `${this.#commentsAbove(field)}${reason}${binding}${value}${edit.semicolon}${edit.file.text.slice(end, edit.afterComments(end))}`;
  }

  #entry(
    { method, name, type, keepsSignature }: Entry,
    leftOver: readonly (Field | Method)[],
  ): string {
    const { node, fields, methods } = this.#model;
    const { indentUnit, semicolon } = this.#edit;
    const needs = this.#needsOf([method, ...leftOver]);
    const mentioned = new Set(
      [...needs]
        .flatMap(memberUsesIn)
        .filter((use) => !this.#siblingCalledBy(use))
        .map((use) => use.name.text),
    );
    const declarations = [...fields]
      .filter(([, field]) => needs.has(field))
      .map(([member, field]) => this.#declaration(field, mentioned.has(member)));
    const helpers = [...methods]
      .filter(
        ([member, helper]) =>
          needs.has(helper) &&
          !this.#free.has(helper) &&
          (helper !== method || mentioned.has(member)),
      )
      .map(([, helper]) => this.#helper(helper));

    const statements = this.#text(method, method.body.getStart() + 1, method.body.end - 1)
      .replace(/^[ \t]*\n/, '')
      .trimEnd();
    const parts = [
      indentLines(declarations.join('\n'), indentUnit),
      statements.replace(/^ (?=\S)/, indentUnit),
      ...helpers.map((helper) => indentLines(helper, indentUnit)),
    ];
    const head = `${hasModifier(node, ts.ModifierFlags.Export) ? 'export ' : ''}const ${name}${type && !keepsSignature ? `: ${type}` : ''}`;
    const prefix = hasModifier(method, ts.ModifierFlags.Async) ? 'async ' : '';
    const fn = `${prefix}${this.#signature(method)} => {\n${parts.filter(Boolean).join('\n\n')}\n}`;
    return `${this.#commentsAbove(method)}${head} = ${type && keepsSignature ? `(${fn}) satisfies ${type}` : fn}${semicolon}`;
  }
}

/** Replaces the class with one function for each entry. `replacements` are further changes to its methods. */
export function replaceClass(
  edit: SourceEdit,
  model: ClassModel,
  entries: readonly Entry[],
  replacements: readonly Replacement[] = [],
): void {
  edit.replace(
    model.node.getStart(),
    model.node.end,
    new Writer(model, entries, edit, replacements).write(),
  );
}
