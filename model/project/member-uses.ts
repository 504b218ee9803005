import ts from 'typescript';
import { keyOf } from '../syntax/declarations';
import { nodesOfKind } from '../syntax/node-index';
import { type MemberAccess, accessedName, declaredName } from '../syntax/nodes';
import { withSlashes } from './file-system';
import type { Resolver } from './resolver';
import { filesSpelling } from './text-search';

/** A place outside a class that spells one of its members' names as a member. It may be another class's. */
export interface Spelling {
  readonly path: string;
  /** The text right after the name. */
  readonly next: string;
}

const NEXT_LENGTH = 80;

/** Found without parsing, in code, templates and the class's own spec. Nothing, if the workspace cannot be searched. */
export function spellingsOutside(
  resolver: Resolver,
  member: ts.ClassElement,
): Spelling[] | undefined {
  const { files } = resolver.modules;
  const name = declaredName(member) ?? '';
  const { pos, end } = member.parent;
  const home = withSlashes(member.getSourceFile().fileName);
  const code = filesSpelling(files, home, 'code', name);
  const templates = filesSpelling(files, home, 'templates', name);
  if (!code || !templates) return undefined;
  const word = name.replaceAll('$', '\\$');
  const pattern = new RegExp(
    `(?:\\.\\s*|\\[['"])${word}(?![\\w$])(?:['"]\\])?|\\b${word}(?=[\\w$\\s,:]*\\}\\s*=)`,
    'g',
  );
  const spec = home.replace(/\.([cm]?ts)$/, '.spec.$1');
  return [...code, ...templates, ...(files.kindOf(spec) ? [spec] : [])].flatMap((path) => {
    const text = files.text(path) ?? files.skim(path);
    return [...text.matchAll(pattern)]
      .filter(({ index }) => path !== home || index < pos || index >= end)
      .map(({ index, 0: found }) => ({
        path,
        next: text.slice(index + found.length, index + found.length + NEXT_LENGTH),
      }));
  });
}

/** The accesses in one file that are, or may be, to the member. Nothing, if it may be reached in another way there. */
export function accessesIn(
  resolver: Resolver,
  path: string,
  member: ts.ClassElement,
): MemberAccess[] | undefined {
  const file = path.endsWith('.html') ? undefined : resolver.modules.files.source(path);
  if (!file) return undefined;
  const name = declaredName(member) ?? '';
  const texts = nodesOfKind(
    file,
    ts.SyntaxKind.StringLiteral,
    ts.SyntaxKind.NoSubstitutionTemplateLiteral,
  );
  const isHidden =
    texts.some(({ text }) => text.includes(`.${name}`)) ||
    nodesOfKind(file, ts.SyntaxKind.BindingElement).some((element) => keyOf(element) === name);
  if (isHidden) return undefined;
  return nodesOfKind(
    file,
    ts.SyntaxKind.PropertyAccessExpression,
    ts.SyntaxKind.ElementAccessExpression,
  ).filter(
    (access) =>
      accessedName(access) === name &&
      !ts.findAncestor(access, (outer) => outer === member.parent) &&
      (resolver.declarationOf(access) ?? member) === member,
  );
}
