import ts from 'typescript';
import { labelOf, namesCredential, namesLookalike } from '../../../model/http/credentials';
import { type StorageWrite, storageWriteOf } from '../../../model/http/web-storage';
import type { Resolver } from '../../../model/project/resolver';
import { alternativesOf } from '../../../model/syntax/alternatives';
import { lastNameOf } from '../../../model/syntax/names';
import { declaredName, methodCall, unwrap, walk } from '../../../model/syntax/nodes';
import { isGlobal } from '../../../model/syntax/scope';
import { piecesOf } from '../../../model/syntax/strings';
import { requiredMembersOf } from '../../../model/values/required-members';
import { createRule } from '../../create-rule';
import { onCallsAndAssignments } from '../../visitors';

export default createRule({
  name: 'no-token-in-web-storage',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow keeping credentials in `localStorage` or `sessionStorage`',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      stored:
        'Any script on the page can read this credential from web storage and use it elsewhere. Have the server set an HttpOnly cookie, or keep it in memory, as `ng g @prep/patterns:http-interceptor --kind auth` does.',
    },
  },
  create(context, file) {
    if (!/storage|setItem/i.test(file.source.text)) return {};
    const { resolver } = file;

    return onCallsAndAssignments((code) => {
      const write = storageWriteOf(resolver, code);
      if (write ? storesCredential(resolver, write) : storesThroughWrapper(resolver, code)) {
        context.report({ loc: file.locate(code), messageId: 'stored' });
      }
    });
  },
});

/** The value inside `JSON.stringify`, `btoa` and `String`, which hide nothing. */
function payloadOf(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  if (!ts.isCallExpression(node) || !node.arguments[0]) return node;
  const encoder = methodCall(node)?.receiver ?? node.expression;
  return isGlobal(encoder, 'JSON', 'btoa', 'String') ? payloadOf(node.arguments[0]) : node;
}

/** A literal clears the entry or sets a flag. */
function isLiteral(value: ts.Expression): boolean {
  return (
    ts.isLiteralExpression(value) ||
    ts.isPrefixUnaryExpression(value) ||
    [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword].includes(
      value.kind,
    )
  );
}

function holdsCredential(resolver: Resolver, payload: ts.Expression): boolean {
  const origin = payloadOf(resolver.originOf(payload).value);
  const names = [payload, origin]
    .flatMap(piecesOf)
    .map((piece) => (typeof piece === 'string' ? undefined : lastNameOf(piece)));
  if (ts.isObjectLiteralExpression(origin)) names.push(...origin.properties.map(declaredName));
  if (names.some((name) => name !== undefined && namesCredential(name))) return true;
  // An optional member may well have been left out for this very reason.
  return requiredMembersOf(resolver, origin).some(namesCredential);
}

function storesCredential(resolver: Resolver, { key, value }: StorageWrite): boolean {
  const label = typeof key === 'string' ? key : labelOf(resolver, key);
  if (namesLookalike(label)) return false;
  return alternativesOf(value)
    .map(payloadOf)
    .some((payload) => {
      const name = lastNameOf(payload) ?? '';
      if (isLiteral(payload) || namesLookalike(name)) return false;
      // `auth` alone could be a flag; as both key and value, it is the session itself.
      const isSession = /(^|[^a-z])auth$/i.test(label) && /^auth(Data|State)?$/.test(name);
      return isSession || namesCredential(label) || holdsCredential(resolver, payload);
    });
}

/** A call such as `storage.set('token', token)`, whose body writes under the key that it is given. */
function storesThroughWrapper(resolver: Resolver, call: ts.Node): boolean {
  if (!ts.isCallExpression(call)) return false;
  const [key, value] = call.arguments;
  if (!key || !value || !/^(set|save|store|put|write)/.test(lastNameOf(call) ?? '')) return false;
  const wrapper = resolver.functionOf(call.expression);
  if (!wrapper) return false;
  const writes: StorageWrite[] = [];
  walk(wrapper.body, (node) => {
    const write = storageWriteOf(resolver, node);
    if (write) writes.push(write);
  });
  const passesOn = writes.some(
    (write) =>
      resolver.declarationOf(payloadOf(write.value)) === wrapper.parameters[1] &&
      // Else the wrapper has a report of its own.
      !storesCredential(resolver, write),
  );
  return wrapper.parameters.length > 1 && passesOn && storesCredential(resolver, { key, value });
}
