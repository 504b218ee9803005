import ts from 'typescript';
import { type ClassModel, tokenOf } from '../../../model/components/class-model';
import { importOf } from '../../../model/syntax/imports';
import { callReceiving, methodCall } from '../../../model/syntax/nodes';
import { referencesTo } from '../../../model/syntax/scope';
import type { Importable } from '../edits/importable';
import { unusedName } from '../edits/names';
import type { SourceEdit } from '../edits/source-edit';
import type { Codebase } from './codebase';
import type { Plan } from './plan';
import type { Instance } from './spec-uses';

const core = (edit: SourceEdit, name: string): string => edit.use({ name, from: '@angular/core' });

/** How a spec imports a token that the class's file uses. */
function importOfToken(codebase: Codebase, token: ts.Node): Importable {
  const { name = token.getText(), module } = importOf(token) ?? {};
  const home =
    codebase.symbolOf(token)?.declarations?.[0]?.getSourceFile() ?? token.getSourceFile();
  return { name, from: module && !module.startsWith('.') ? module : home.fileName };
}

function tokenIn(codebase: Codebase, edit: SourceEdit, token: ts.Node): string {
  const imported = edit.file.statements
    .filter(ts.isImportDeclaration)
    .flatMap(({ importClause }) =>
      importClause?.namedBindings && ts.isNamedImports(importClause.namedBindings)
        ? [...importClause.namedBindings.elements]
        : [],
    )
    .find(
      (element) =>
        !ts.isTypeOnlyImportDeclaration(element) &&
        !!codebase.symbolOf(token)?.declarations &&
        codebase.symbolOf(element.name) === codebase.symbolOf(token),
    );
  return imported?.name.text ?? edit.use(importOfToken(codebase, token));
}

/** `new Guard(users)` becomes an injector that holds the same arguments. */
function replaceWithInjector(
  codebase: Codebase,
  edit: SourceEdit,
  tokens: readonly ts.Node[],
  creation: ts.NewExpression,
): void {
  const indent = edit.indentAt(creation.getStart());
  const providers = tokens.map(
    (token, index) =>
      `{ provide: ${tokenIn(codebase, edit, token)}, useValue: ${creation.arguments?.[index]?.getText() ?? 'undefined'} }`,
  );
  const [one, two] = [indent + edit.indentUnit, indent + edit.indentUnit.repeat(2)];
  const options =
    providers.length === 1
      ? `{ providers: [${providers.join('')}] }`
      : `{\n${one}providers: [\n${providers.map((provider) => `${two}${provider},\n`).join('')}${one}],\n${indent}}`;
  edit.replaceKeepingComments(creation, `${core(edit, 'Injector')}.create(${options})`);
}

/** Removes the statement, and a `beforeEach` that did nothing else. */
function removeStatementOf(edit: SourceEdit, node: ts.Node): void {
  const statement = ts.findAncestor(node, ts.isStatement);
  if (!statement) return;
  const { parent: block } = statement;
  const hook =
    ts.isBlock(block) && block.statements.length === 1 ? callReceiving(block.parent) : undefined;
  const gone =
    hook && /^before(Each|All)$/.test(hook.expression.getText()) ? hook.parent : statement;
  edit.remove(gone.getStart(), gone.end);
}

/** Makes the specs call the functions, with the dependencies that their instances had. */
export function rewriteInstances(
  codebase: Codebase,
  plan: Plan,
  { node, fields }: ClassModel,
  instances: readonly Instance[],
  functionFor: (method: string | undefined, edit: SourceEdit) => string,
): void {
  const parameters = node.members.find(ts.isConstructorDeclaration)?.parameters ?? [];
  const tokens = parameters.flatMap((parameter) => tokenOf(parameter) ?? []);
  const injects = tokens.length > 0 || [...fields.values()].some((field) => tokenOf(field));
  for (const { creations, variable, calls, existenceChecks } of instances) {
    const [first] = creations;
    if (!first) continue;
    const edit = plan.edit(node, first);
    const replace = (target: ts.Node, text: string): void => {
      edit.replace(target.getStart(), target.end, text);
    };
    const hasInjector = injects && ts.isNewExpression(first) && calls.length > 0;
    if (hasInjector) {
      for (const creation of creations.filter(ts.isNewExpression))
        replaceWithInjector(codebase, edit, tokens, creation);
      const name = unusedName(edit.file, 'injector');
      const names = variable ? [variable.name, ...referencesTo(variable)] : [];
      for (const use of names.filter((one) => !existenceChecks.includes(one))) replace(use, name);
      if (variable?.type) replace(variable.type, core(edit, 'Injector'));
    } else if (variable) {
      for (const part of variable.initializer ? creations : [variable, ...creations])
        removeStatementOf(edit, part);
    }

    for (const check of existenceChecks) replace(check, functionFor(undefined, edit));
    for (const { call, method, receiver } of calls) {
      const name = functionFor(method, edit);
      if (hasInjector) {
        edit.insert(call.getStart(), `${core(edit, 'runInInjectionContext')}(`);
        edit.replace(receiver.end, call.expression.end, `, () => ${name}`);
      } else {
        const testBed = methodCall(first)?.receiver.getText();
        replace(call.expression, testBed ? `${testBed}.runInInjectionContext(() => ${name}` : name);
        if (!testBed) continue;
      }
      edit.insert(call.end, ')');
    }
  }
}
