import ts from 'typescript';
import type { Resolver } from '../../../model/project/resolver';
import { signalsBehind } from '../../../model/signals/derivations';
import { NGRX_SIGNALS, stateOf } from '../../../model/signals/signal-stores';
import { signalWrittenBy } from '../../../model/signals/signals';
import { asCallTo } from '../../../model/syntax/imports';
import { usesOfField } from '../../../model/syntax/members';
import {
  accessOn,
  accessedName,
  callOf,
  declaredName,
  findProperty,
  isInlineFunction,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
} from '../../../model/syntax/nodes';
import { referencesTo } from '../../../model/syntax/scope';
import { createRule } from '../../create-rule';

/** An effect's body, when all that it does is work out values and `set` them. */
interface Copying {
  readonly writes: ts.CallExpression[];
  readonly inputs: ts.Expression[];
}

export default createRule({
  name: 'no-derived-state-in-effect',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow an effect that only copies derived state into a signal',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      useComputed:
        'This effect only derives `{{name}}` from other signals, so it is out of date until the effect has run. Declare it with `computed()`, or with `linkedSignal()` if a template or another class also sets it.',
      useLinkedSignal:
        'This effect only derives `{{name}}` from other signals, so it is out of date until the effect has run. As it is also written elsewhere, declare it with `linkedSignal()`.',
      useStoreFeature:
        'This effect only derives `{{name}}` from other signals, so it is out of date until the effect has run. Declare it in `withComputed()`, or in `withLinkedState()` if it is also patched elsewhere.',
    },
  },
  create(context, file) {
    if (!file.imports('@angular/core', 'effect')) return {};
    const { resolver } = file;

    return {
      CallExpression(call) {
        const callback = asCallTo(call, '@angular/core', 'effect')?.arguments[0];
        if (!callback || !isInlineFunction(callback) || callback.parameters.length > 0) return;

        const slice = sliceDerivedBy(resolver, callback.body);
        if (slice !== undefined) {
          const data = { name: slice };
          context.report({ loc: file.locate(call), messageId: 'useStoreFeature', data });
          return;
        }

        const copying: Copying = { writes: [], inputs: [] };
        if (!collect(resolver, callback.body, copying)) return;
        const targets = copying.writes.map((write) => ownSignalSetBy(resolver, write));
        const sources = signalsBehind(resolver, copying.inputs);
        if (!sources?.size || targets.some((target) => !target || sources.has(target))) return;

        // A signal set to a constant is being reset, not derived.
        const derived = copying.writes.find(
          (write) =>
            ts.findAncestor(write, (parent) =>
              parent === callback ? 'quit' : ts.isIfStatement(parent),
            ) ?? signalsBehind(resolver, write.arguments)?.size,
        );
        const target = derived && ownSignalSetBy(resolver, derived);
        if (!target) return;
        const isWrittenElsewhere = usesOf(target).some(
          (use) => mayWrite(use) && (use.pos < callback.pos || use.end > callback.end),
        );
        context.report({
          loc: file.locate(call),
          messageId: isWrittenElsewhere ? 'useLinkedSignal' : 'useComputed',
          data: { name: target.name.getText() },
        });
      },
    };
  },
});

/** The part of a store's state that a lone `patchState`, within that store, works out from other signals. */
function sliceDerivedBy(resolver: Resolver, body: ts.ConciseBody): string | undefined {
  const [only, ...others]: readonly ts.Node[] = ts.isBlock(body) ? body.statements : [body];
  const code = only && ts.isExpressionStatement(only) ? only.expression : only;
  const [store, patch, ...rest] = asCallTo(code, NGRX_SIGNALS, 'patchState')?.arguments ?? [];
  if (!store || !patch || !ts.isObjectLiteralExpression(patch) || others.length + rest.length > 0)
    return undefined;
  const isInStore = ts.findAncestor(
    body,
    (outer) => !!asCallTo(outer, NGRX_SIGNALS, 'signalStore'),
  );
  const sources = isInStore && signalsBehind(resolver, [patch]);
  if (!sources?.size) return undefined;
  const state = stateOf(resolver, store);
  const names = patch.properties.map(declaredName);
  const isDerived = (name = ''): boolean =>
    state.some(({ object }) => {
      const slice = findProperty(object, name);
      return slice && !sources.has(slice);
    });
  return names.every(isDerived) ? names[0] : undefined;
}

function collect(resolver: Resolver, node: ts.Node, copying: Copying): boolean {
  if (ts.isBlock(node)) return node.statements.every((child) => collect(resolver, child, copying));
  if (ts.isExpressionStatement(node)) return collect(resolver, node.expression, copying);
  if (ts.isVariableStatement(node)) {
    const values = node.declarationList.declarations.flatMap(
      ({ initializer }) => initializer ?? [],
    );
    copying.inputs.push(...values);
    return true;
  }
  if (ts.isIfStatement(node)) return collectBranches(resolver, node, copying);

  const call = ts.isExpression(node) ? unwrap(node) : node;
  const untracked = asCallTo(call, '@angular/core', 'untracked')?.arguments[0];
  if (untracked) return isInlineFunction(untracked) && collect(resolver, untracked.body, copying);
  if (!ts.isCallExpression(call) || methodCall(call)?.name !== 'set') return false;
  copying.writes.push(call);
  copying.inputs.push(...call.arguments);
  return true;
}

/** A signal that only one branch sets keeps its old value in the other, which is real state. */
function collectBranches(resolver: Resolver, node: ts.IfStatement, copying: Copying): boolean {
  copying.inputs.push(node.expression);
  const [whenTrue, whenFalse] = [node.thenStatement, node.elseStatement].map((branch) => {
    const start = copying.writes.length;
    if (!branch || !collect(resolver, branch, copying)) return undefined;
    const names = copying.writes.slice(start).map((write) => write.expression.getText());
    return [...new Set(names)].sort().join();
  });
  return whenTrue !== undefined && whenTrue === whenFalse;
}

/** The signal that `write` sets, when it is declared here and so could be declared otherwise. */
function ownSignalSetBy(
  resolver: Resolver,
  write: ts.CallExpression,
): ts.PropertyDeclaration | ts.VariableDeclaration | undefined {
  const receiver = methodCall(write)?.receiver;
  const signal = signalWrittenBy(resolver, write);
  if (!receiver || signal?.kind !== 'state') return undefined;
  if (isMemberAccess(receiver) && !isThis(receiver.expression)) return undefined;
  const declaration = resolver.declarationOf(receiver);
  if (
    !declaration ||
    !(ts.isPropertyDeclaration(declaration) || ts.isVariableDeclaration(declaration))
  ) {
    return undefined;
  }
  const owner = ts.isPropertyDeclaration(declaration)
    ? declaration.parent
    : declaration.parent.parent.parent;
  const effect = ts.findAncestor(
    write,
    (node) => asCallTo(node, '@angular/core', 'effect') !== undefined,
  );
  const effectOwner = ts.findAncestor(
    effect,
    ts.isPropertyDeclaration(declaration) ? ts.isClassLike : isScope,
  );
  return signal.creation?.parent === declaration && owner === effectOwner ? declaration : undefined;
}

function isScope(node: ts.Node): boolean {
  return ts.isBlock(node) || ts.isSourceFile(node);
}

function usesOf(signal: ts.PropertyDeclaration | ts.VariableDeclaration): readonly ts.Expression[] {
  return ts.isPropertyDeclaration(signal) ? usesOfField(signal) : referencesTo(signal);
}

function mayWrite(use: ts.Expression): boolean {
  const access = accessOn(use);
  return access ? accessedName(access) !== 'asReadonly' : !callOf(use);
}
