import ts from 'typescript';
import { Obstacle } from '../../model/project/obstacles';
import { hasWord } from '../../model/project/text-search';
import { asCallTo, decoratorOf } from '../../model/syntax/imports';
import { callReceiving, declaredName, methodCall, walk } from '../../model/syntax/nodes';
import { isSpec } from '../shared/migration/codebase';
import { expressionOf, isImportOrExport, isProviderEntry } from '../shared/migration/mentions';
import type { Analysis } from './analysis';
import { type Member, nameOf } from './members';

/** Whether the mention asks for the real class, or provides it. */
function meansRealClass({ codebase }: Analysis, mention: ts.Node): boolean {
  const use = expressionOf(mention);
  const { parent } = use;
  if (ts.isTypeReferenceNode(parent)) {
    const typed = ts.isUnionTypeNode(parent.parent) ? parent.parent.parent : parent.parent;
    return (
      ts.isParameter(typed) ||
      ts.isPropertyDeclaration(typed) ||
      ts.isVariableDeclaration(typed) ||
      ts.isFunctionLike(typed)
    );
  }
  if (ts.isExpressionWithTypeArguments(parent))
    return (
      ts.isHeritageClause(parent.parent) && parent.parent.token === ts.SyntaxKind.ExtendsKeyword
    );
  const call = callReceiving(use);
  if (call)
    return (
      !!asCallTo(call, '@angular/core', 'inject', 'Inject') ||
      ['inject', 'get'].includes(methodCall(call)?.name ?? '')
    );
  if (ts.isPropertyAssignment(parent)) return declaredName(parent) !== 'provide';
  if (ts.isArrayLiteralExpression(parent))
    return (
      isProviderEntry(codebase, mention) ||
      (ts.isPropertyAssignment(parent.parent) && declaredName(parent.parent) === 'deps')
    );
  return (
    isImportOrExport(mention) || ts.isNewExpression(parent) || ts.isPropertyAccessExpression(parent)
  );
}

/** A stand-in would still hand out an Observable, or nothing: `| async` takes both, a call neither. */
export function checkNoStandIn(analysis: Analysis, owner: ts.ClassLikeDeclaration): void {
  if (!decoratorOf(owner, 'Injectable', 'Service')) return;
  for (const { name } of analysis.members.familyOf(owner)) {
    const mention =
      name && analysis.codebase.mentionsOf(name).find((node) => !meansRealClass(analysis, node));
    if (mention)
      throw new Obstacle(`a mock or another class may stand in for ${name.text}`, mention);
  }
}

/** Specs reach members where no checker follows: `spyOn(store, 'items$')`, `{ items$: of([]) }`. */
export function checkNotNamedInSpecs(
  { codebase, members }: Analysis,
  held: readonly Member[],
): void {
  const classes = held
    .flatMap(({ parent }) => members.familyOf(parent))
    .flatMap(({ name }) => name?.text ?? []);
  const names = held.map(nameOf);
  for (const file of codebase.files.filter(
    (one) => isSpec(one) && classes.some((name) => hasWord(one.text, name)),
  )) {
    walk(file, (node) => {
      if (ts.isImportDeclaration(node)) return false;
      const key =
        ts.isObjectLiteralElement(node) || ts.isClassElement(node) ? nameOf(node) : undefined;
      const text = ts.isStringLiteralLike(node) ? node.text : '';
      const name = names.find(
        (one) => one === key || one === text || (/\|\s*async/.test(text) && hasWord(text, one)),
      );
      if (name === undefined) return true;
      const isTitle =
        ts.isCallExpression(node.parent) &&
        /^[fx]?(describe|it|test)$/.test(node.parent.expression.getText());
      if (!isTitle) throw new Obstacle(`a spec names \`${name}\``, node);
      return true;
    });
  }
}
