import ts from 'typescript';
import { angularDecorators } from '../components/classes';
import { asCallTo, isImported } from '../syntax/imports';
import { membersOf, usesOfField, usesOfMember } from '../syntax/members';
import {
  accessOn,
  callOf,
  callReceiving,
  hasModifier,
  isThis,
  methodCall,
  unwrap,
  walk,
} from '../syntax/nodes';

/** A Subject that `ngOnDestroy` always fires, and that its class uses only in `takeUntil`. */
export interface DestroySubject {
  readonly field: ts.PropertyDeclaration;
  readonly hook: ts.MethodDeclaration & { readonly body: ts.Block };
  readonly operators: readonly ts.CallExpression[];
  /** The hook's statements that fire and close the Subject. */
  readonly signals: readonly ts.Statement[];
  /** The first of them that fires it. */
  readonly firing: ts.Statement;
}

function isPlainSubject({ initializer }: ts.PropertyDeclaration): boolean {
  const value = initializer && unwrap(initializer);
  return (
    !!value &&
    ts.isNewExpression(value) &&
    (isImported(value.expression, 'rxjs', 'Subject', 'ReplaySubject') ||
      isImported(value.expression, '@angular/core', 'EventEmitter'))
  );
}

/** The hook, unless something besides Angular's destruction runs it. */
function hookOf(owner: ts.ClassLikeDeclaration): DestroySubject['hook'] | undefined {
  const hook = membersOf(owner).get('ngOnDestroy');
  const isPlain =
    hook &&
    ts.isMethodDeclaration(hook) &&
    hook.body &&
    !ts.getDecorators(hook) &&
    usesOfMember(owner, 'ngOnDestroy').length === 0;
  return isPlain ? (hook as DestroySubject['hook']) : undefined;
}

function isInert(argument: ts.Expression): boolean {
  const value = unwrap(argument);
  return ts.isToken(value) || isThis(value) || value.getText() === 'void 0';
}

function mayStopEarly(statement: ts.Statement): boolean {
  let found = false;
  walk(statement, (node) => {
    found ||= ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isAwaitExpression(node);
    return !ts.isFunctionLike(node);
  });
  return found;
}

export function destroySubjectOf(field: ts.PropertyDeclaration): DestroySubject | undefined {
  const hook = hookOf(field.parent);
  const isOwn = angularDecorators(field).size === 0 && !hasModifier(field, ts.ModifierFlags.Static);
  if (!hook || !isOwn || !isPlainSubject(field)) return undefined;

  const operators: ts.CallExpression[] = [];
  const signals: ts.Statement[] = [];
  let firing: ts.Statement | undefined;
  for (const use of usesOfField(field)) {
    const access = accessOn(use);
    const call = access && callOf(access);
    const method = (call && methodCall(call)?.name) ?? '';
    const operator = asCallTo(
      callReceiving(call && method === 'asObservable' ? call : use),
      'rxjs',
      'takeUntil',
    );
    if (operator) {
      operators.push(operator);
      continue;
    }
    const statement = call?.parent;
    const isSignal =
      statement &&
      ts.isExpressionStatement(statement) &&
      statement.parent === hook.body &&
      ['next', 'emit', 'complete', 'unsubscribe'].includes(method) &&
      call.arguments.every(isInert);
    if (!isSignal) return undefined;
    // Once it has been closed, `next` reaches nobody.
    if (signals.length === 0 && (method === 'next' || method === 'emit')) firing = statement;
    signals.push(statement);
  }
  if (!firing || operators.length === 0) return undefined;
  const earlier = hook.body.statements.slice(0, hook.body.statements.indexOf(firing));
  return earlier.some(mayStopEarly) ? undefined : { field, hook, operators, signals, firing };
}
