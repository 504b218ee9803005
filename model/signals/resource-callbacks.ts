import ts from 'typescript';
import { asCallTo, isImported } from '../syntax/imports';
import { callReceiving, declaredName, methodCall, withWrappers } from '../syntax/nodes';

/** `request` works out what to load, as a computation does. `loader` then loads it. */
export interface ResourceCallback {
  readonly role: 'request' | 'loader';
  readonly resource: ts.CallExpression;
}

const ROLES = new Map<string, ResourceCallback['role']>([
  ['params', 'request'],
  ['loader', 'loader'],
  ['stream', 'loader'],
]);

/** `httpResource(…)`, or one of its variants such as `httpResource.text(…)`. */
function isHttpResource(call: ts.CallExpression): boolean {
  return [call.expression, methodCall(call)?.receiver].some(
    (callee) => callee && isImported(callee, '@angular/common/http', 'httpResource'),
  );
}

export function makesResource(node: ts.Node): boolean {
  return (
    ts.isCallExpression(node) &&
    (!!asCallTo(node, '@angular/core', 'resource') ||
      !!asCallTo(node, '@angular/core/rxjs-interop', 'rxResource') ||
      isHttpResource(node))
  );
}

/** What a function is to the resource that it is given to. The resource calls it later, with no injection context. */
export function resourceCallbackOf(callback: ts.Node): ResourceCallback | undefined {
  const direct = callReceiving(callback);
  if (direct) return isHttpResource(direct) ? { role: 'request', resource: direct } : undefined;
  const entry = ts.isMethodDeclaration(callback) ? callback : withWrappers(callback).parent;
  const role = ts.isObjectLiteralElement(entry) ? ROLES.get(declaredName(entry) ?? '') : undefined;
  const resource = role && callReceiving(entry.parent);
  return resource && makesResource(resource) ? { role, resource } : undefined;
}
