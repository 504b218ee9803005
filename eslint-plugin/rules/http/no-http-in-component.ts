import ts from 'typescript';
import { angularClassOf } from '../../../model/components/classes';
import { HTTP, isHttpType } from '../../../model/http/interceptors';
import { withoutNullish } from '../../../model/syntax/declarations';
import { asCallTo, isImported } from '../../../model/syntax/imports';
import { methodCall, walk } from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';

export default createRule({
  name: 'no-http-in-component',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow injecting HttpClient into a component or directive',
      preset: 'strict',
    },
    schema: [],
    messages: {
      injected:
        'With HttpClient in this {{kind}}, its requests cannot be reused, and its tests must know the API. Move them to a service and inject that.',
    },
  },
  create(context, file) {
    if (!file.imports(HTTP, 'HttpClient')) return {};

    return {
      ClassDeclaration(owner) {
        const kind = angularClassOf(owner)?.kind;
        if (kind !== 'component' && kind !== 'directive') return;

        // Members only: a factory in the decorator's `providers` is building a service.
        for (const member of owner.members) {
          walk(member, (child) => {
            if (!injectsHttpClient(child)) return true;
            context.report({ loc: file.locate(child), messageId: 'injected', data: { kind } });
            return false;
          });
        }
      },
    };
  },
});

function injectsHttpClient(node: ts.Node): boolean {
  if (ts.isParameter(node) && ts.isConstructorDeclaration(node.parent)) {
    return isHttpType(node.type && withoutNullish(node.type), 'HttpClient');
  }
  if (!ts.isCallExpression(node)) return false;
  const [token] = node.arguments;
  const asks = !!asCallTo(node, '@angular/core', 'inject') || methodCall(node)?.name === 'get';
  return asks && !!token && isImported(token, HTTP, 'HttpClient');
}
