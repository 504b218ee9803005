import ts from 'typescript';
import { HTTP } from '../../model/http/interceptors';
import { findProviderCalls, rootProviders } from '../../model/injection/providers';
import { isImported } from '../../model/syntax/imports';
import { propertyValue, walk } from '../../model/syntax/nodes';
import type { Importable } from '../shared/edits/importable';
import { listedInterceptors } from '../shared/wiring/http-providers';
import type { Application } from '../shared/workspace/bootstrap';

const ABOUT_XSRF = /[cx]srf|anti-?forgery|verification-?token/i;
const SETS_HEADER = /\bsetHeaders\b|\bheaders\s*\.(set|append)\(/;

/** The root providers of one of the HTTP package's tokens, each with what it provides. */
export function providersOf(
  app: Application,
  token: string,
  bootstrap = app.browser,
): { node: ts.Node; implementation: ts.Node }[] {
  return [...rootProviders(app, bootstrap)].filter(ts.isObjectLiteralExpression).flatMap((node) => {
    const provided = propertyValue(node, 'provide');
    if (!provided || !isImported(provided, HTTP, token)) return [];
    const implementation = propertyValue(node, 'useClass') ?? propertyValue(node, 'useExisting');
    return { node, implementation: implementation ?? node };
  });
}

/** Names and strings count. Comments do not, nor URLs such as `/sanctum/csrf-cookie`. */
function mentionsXsrf(code: ts.Node): boolean {
  let found = false;
  walk(code, (node) => {
    if (ts.isIdentifier(node) || ts.isStringLiteralLike(node))
      found ||= ABOUT_XSRF.test(node.text) && !node.text.includes('/');
  });
  return found;
}

/** Where the app registers interceptors, other than `ours`, that seem to send an XSRF token. */
export function ownXsrfInterceptors(app: Application, ours: readonly Importable[]): ts.Node[] {
  const { evaluator } = app;
  const functions = findProviderCalls(app, HTTP, 'provideHttpClient').flatMap((provider) =>
    listedInterceptors(app, provider),
  );
  const classes = providersOf(app, 'HTTP_INTERCEPTORS').map(({ implementation }) => implementation);
  return [...functions, ...classes].filter(
    (item) =>
      !ours.some((one) => evaluator.refersTo(item, one)) &&
      (mentionsXsrf(item) ||
        [...evaluator.valuesOf(item)].some(
          (code) => SETS_HEADER.test(code.getText()) && mentionsXsrf(code),
        )),
  );
}
