import type { Rule } from '@angular-devkit/schematics';
import ts from 'typescript';
import { declaredName } from '../../../model/syntax/nodes';
import type { Importable } from '../edits/importable';
import { editOrExplain } from '../edits/manual-step';
import { addFirstInterceptor, addInterceptor } from '../wiring/http-providers';
import type { Project } from '../workspace/project';

/** As a request meets them. docs/generators/http-interceptor.md gives the reasons. */
const ORDER = [
  'session',
  'your own',
  'api-url',
  'loading',
  'error',
  'auth',
  'cache',
  'circuit-breaker',
  'retry',
  'meta-token',
  'trusted-origins',
  'mock',
] as const;

export type Place = (typeof ORDER)[number];

/** Read from the `@interceptor <place>` tag, which outlives renaming and moving. */
function taggedPlace(declaration: ts.Node): Place | undefined {
  const tag = ts.getJSDocTags(declaration).find(({ tagName }) => tagName.text === 'interceptor');
  const word = ts.getTextOfJSDocComment(tag?.comment)?.split(/\s/)[0];
  return ORDER.find((place) => place === word);
}

/** The one that 0.1.0 wrote has no tag. */
function isTrustedOrigins(declaration: ts.Node): boolean {
  return (
    declaredName(declaration as ts.Declaration) === 'trustedOriginsInterceptor' ||
    (declaration.getText().includes('HttpXsrfTokenExtractor') &&
      /\bconst TRUSTED_ORIGINS\b/.test(declaration.getSourceFile().text))
  );
}

/** Whether a new interceptor at `place` belongs before a registered one. */
export function goesBefore(place: Place, declaration: ts.Node): boolean {
  const other =
    taggedPlace(declaration) ?? (isTrustedOrigins(declaration) ? 'trusted-origins' : 'your own');
  return ORDER.indexOf(place) < ORDER.indexOf(other);
}

export function registerInterceptor(project: Project, interceptor: Importable, place: Place): Rule {
  const step = {
    goal: `register ${interceptor.name}`,
    lines: `// In this order: ${ORDER.join(', ')}.\nprovideHttpClient(withInterceptors([${interceptor.name}]))`,
  };
  return editOrExplain(step, (tree) => {
    if (place === ORDER[0]) addFirstInterceptor(tree, project, interceptor);
    else addInterceptor(tree, project, interceptor, (other) => goesBefore(place, other));
  });
}
