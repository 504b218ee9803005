import ts from 'typescript';
import { isUnhandled } from '../../../model/flow/rejections';
import type { Resolver } from '../../../model/project/resolver';
import { importOf } from '../../../model/syntax/imports';
import { methodCall, propertyValue } from '../../../model/syntax/nodes';
import { findDeclaration } from '../../../model/syntax/scope';
import { createRule } from '../../create-rule';

export default createRule({
  name: 'require-remote-fallback',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require handling the failure of `loadRemoteModule`',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      unhandled:
        'When this remote is down, nothing handles the failure and the user sees nothing. Add a `.catch()` that gives a fallback, as `ng g @prep/patterns:mfe-shell` does.',
    },
  },
  create(context, file) {
    if (!file.source.text.includes('loadRemote')) return {};

    return {
      CallExpression(call) {
        if (!loadsRemote(file.resolver, call)) return;
        const options = call.arguments[0] && file.resolver.originOf(call.arguments[0]).value;
        if (!propertyValue(options, 'fallback') && isUnhandled(call))
          context.report({ loc: file.locate(call), messageId: 'unhandled' });
      },
    };
  },
});

function loadsRemote(resolver: Resolver, call: ts.CallExpression): boolean {
  const { expression: callee } = call;
  const imported = importOf(callee);
  if (imported)
    return (
      /federation|^@nx\/angular\/mf$/.test(imported.module) &&
      !imported.module.startsWith('.') &&
      /^loadRemote(Module)?$/.test(imported.name)
    );
  // The newer runtime hands it out as a member. The app's own wrapper of that name may handle failure itself.
  const declaration = ts.isIdentifier(callee) ? findDeclaration(callee) : undefined;
  const name =
    methodCall(call)?.name ??
    (declaration && ts.isBindingElement(declaration)
      ? (declaration.propertyName ?? declaration.name).getText()
      : undefined);
  return (
    name === 'loadRemoteModule' && !resolver.functionOf(callee) && !isOwnService(resolver, call)
  );
}

function isOwnService(resolver: Resolver, call: ts.CallExpression): boolean {
  const receiver = methodCall(call)?.receiver;
  if (!receiver || !resolver.importedClassOf(receiver)?.name.endsWith('Service')) return false;
  const member = resolver.declarationOf(call.expression);
  return !member || resolver.isUserCode(member);
}
