import ts from 'typescript';
import { declaredName } from '../../model/syntax/nodes';
import { KINDS, type Kind } from './kinds';

/** Read from the `@interceptor <kind>` tag, which outlives renaming and moving. */
function taggedKind(declaration: ts.Node): Kind | undefined {
  const tag = ts.getJSDocTags(declaration).find(({ tagName }) => tagName.text === 'interceptor');
  const word = ts.getTextOfJSDocComment(tag?.comment)?.split(/\s/)[0];
  return KINDS.find((kind) => kind === word);
}

/** What `http-client` writes, under its own name or another. */
function isTrustedOrigins(declaration: ts.Node): boolean {
  return (
    declaredName(declaration as ts.Declaration) === 'trustedOriginsInterceptor' ||
    (declaration.getText().includes('HttpXsrfTokenExtractor') &&
      /\bconst TRUSTED_ORIGINS\b/.test(declaration.getSourceFile().text))
  );
}

/** Whether a new interceptor of `kind` belongs before a registered one. */
export function goesBefore(kind: Kind, declaration: ts.Node): boolean {
  const other = taggedKind(declaration);
  return other ? KINDS.indexOf(kind) < KINDS.indexOf(other) : isTrustedOrigins(declaration);
}
