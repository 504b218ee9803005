import ts from 'typescript';
import {
  hasAuthScheme,
  labelOf,
  labelOfProperty,
  namesCredentialHeader,
  namesXsrfToken,
} from '../../../model/http/credentials';
import { HTTP, INTERCEPTOR_EXPORTS, interceptorsIn } from '../../../model/http/interceptors';
import { isOptedInto } from '../../../model/http/opt-ins';
import { requestFlowOf } from '../../../model/http/request-flow';
import type { Resolver } from '../../../model/project/resolver';
import { alternativesOf } from '../../../model/syntax/alternatives';
import { initialValueOf } from '../../../model/syntax/declarations';
import {
  accessOn,
  isAssignment,
  isMemberAccess,
  methodCall,
  propertyValue,
  returnedExpressions,
} from '../../../model/syntax/nodes';
import { assignmentsTo, usesOf } from '../../../model/values/assigned-values';
import { createRule } from '../../create-rule';

interface Header {
  readonly node: ts.Node;
  readonly name: string;
  readonly value: ts.Expression;
}

export default createRule({
  name: 'no-unscoped-credentials',
  meta: {
    type: 'problem',
    docs: {
      description:
        'Disallow an interceptor that adds a credential header without looking at the URL',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      credential:
        "This interceptor never looks at the URL, so any host that the app calls gets this credential. Add it only for your API's origin, as `ng g @prep/patterns:http-interceptor --kind auth` does.",
      xsrf: "This interceptor never looks at the URL, so any host that the app calls gets the XSRF token. Add it only for your API's origin, as `ng g @prep/patterns:http-client` does.",
    },
  },
  create(context, file) {
    if (!file.imports(HTTP, ...INTERCEPTOR_EXPORTS)) return {};
    const { resolver, source } = file;

    return {
      SourceFile() {
        const reported = new Set<ts.Node>();
        for (const interceptor of interceptorsIn(source)) {
          const { updates, mayKnowDestination } = requestFlowOf(resolver, interceptor);
          if (mayKnowDestination) continue;
          const headers = updates.flatMap((update) =>
            headersAddedBy(resolver, update).map((header) => ({ ...header, update })),
          );
          for (const { node, name, value, update } of headers) {
            const isXsrf = namesXsrfToken(name);
            if (!isXsrf && !namesCredentialHeader(name) && !hasAuthScheme(resolver, value))
              continue;
            if ([update, node].some((code) => isOptedInto(resolver, interceptor, code))) continue;
            // A helper in another file may serve interceptors that do check.
            const place = node.getSourceFile() === source ? node : interceptor.parameters[0]?.name;
            if (!place || reported.has(place)) continue;
            reported.add(place);
            context.report({ loc: file.locate(place), messageId: isXsrf ? 'xsrf' : 'credential' });
          }
        }
      },
    };
  },
});

/** The headers that the argument of a `clone` adds, through variables, spreads and helpers. */
function headersAddedBy(resolver: Resolver, update: ts.Expression): Header[] {
  const headers: Header[] = [];
  const seen = new Set<ts.Node>();

  const fromObject = (object: ts.ObjectLiteralExpression): void => {
    for (const property of object.properties) {
      const value = initialValueOf(property);
      if (ts.isSpreadAssignment(property)) collect(property.expression);
      else if (value) {
        const name = labelOfProperty(resolver, property.name);
        headers.push({ node: property.name, name, value });
      }
    }
  };

  const fromCall = (call: ts.CallExpression): void => {
    const method = methodCall(call);
    const [key, value] = call.arguments;
    if (key && value && (method?.name === 'set' || method?.name === 'append')) {
      headers.push({ node: key, name: labelOf(resolver, key), value });
    }
    const helper = resolver.functionOf(call.expression);
    if (helper) returnedExpressions(helper).forEach(collect);
    else collect(method?.receiver);
  };

  const fromVariable = (declaration: ts.Declaration): void => {
    collect(initialValueOf(declaration));
    for (const { right } of assignmentsTo(declaration)) collect(right);
    for (const access of usesOf(declaration).map(accessOn)) {
      if (!access || !isAssignment(access.parent) || access.parent.left !== access) continue;
      const value = access.parent.right;
      const name = ts.isPropertyAccessExpression(access)
        ? access.name.text
        : labelOf(resolver, access.argumentExpression);
      headers.push({ node: access, name, value });
    }
  };

  const collect = (expression: ts.Expression | undefined): void => {
    for (const node of expression ? alternativesOf(expression) : []) {
      const isName = ts.isIdentifier(node) || isMemberAccess(node);
      const declaration = isName ? resolver.declarationOf(node) : undefined;
      if (seen.has(declaration ?? node)) continue;
      seen.add(declaration ?? node);
      if (declaration && resolver.isUserCode(declaration)) fromVariable(declaration);
      else if (ts.isObjectLiteralExpression(node)) fromObject(node);
      else if (ts.isCallExpression(node)) fromCall(node);
      else if (ts.isNewExpression(node)) collect(node.arguments?.[0]);
    }
  };

  collect(propertyValue(update, 'setHeaders'));
  collect(propertyValue(update, 'headers'));
  return headers;
}
