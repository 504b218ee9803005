import { posix } from 'node:path';
import ts from 'typescript';
import { metadataOf } from '../components/classes';
import { withSlashes } from '../project/file-system';
import type { Files } from '../project/files';
import { filesSpelling } from '../project/text-search';
import { nodesOfKind } from '../syntax/node-index';

export interface Template {
  /** The path of the HTML file, or the literal of an inline template. */
  readonly source: string | ts.StringLiteralLike;
  readonly text: string;
}

const TEMPLATE_URL = /\btemplateUrl\W+.*/g;

function literalOf(
  component: ts.ClassLikeDeclaration,
  key: string,
): ts.StringLiteralLike | undefined {
  const value = metadataOf(component, key);
  return value && ts.isStringLiteralLike(value) ? value : undefined;
}

function templatePathOf(component: ts.ClassLikeDeclaration): string | undefined {
  const url = literalOf(component, 'templateUrl')?.text;
  const folder = posix.dirname(withSlashes(component.getSourceFile().fileName));
  return url === undefined ? undefined : posix.join(folder, url);
}

/** Nothing, for a template that is computed, missing or in another encoding. */
export function templateOf(files: Files, component: ts.ClassLikeDeclaration): Template | undefined {
  const path = templatePathOf(component);
  if (path !== undefined) {
    const text = files.text(path);
    return text === undefined ? undefined : { source: path, text };
  }
  const literal = literalOf(component, 'template');
  if (!literal) return undefined;
  // Positions in the text as written are positions in the file too.
  const raw = literal.getText().slice(1, -1);
  return { source: literal, text: raw.includes('\\') ? literal.text : raw };
}

export function classesIn(file: ts.SourceFile | undefined): readonly ts.ClassDeclaration[] {
  return file ? nodesOfKind(file, ts.SyntaxKind.ClassDeclaration) : [];
}

/** The files that may name the HTML file at `path`, found without parsing any. */
export function filesNaming(files: Files, path: string): string[] {
  const folder = posix.dirname(path);
  return (
    filesSpelling(files, path, 'code', posix.basename(path), TEMPLATE_URL) ??
    files
      .list(folder)
      .files.filter((file) => /(?<!\.spec|\.d)\.ts$/.test(file))
      .map((file) => posix.join(folder, file))
  );
}

/** The components that name the HTML file at `path`. Several may share one. */
export function componentsUsing(files: Files, path: string): ts.ClassDeclaration[] {
  return filesNaming(files, path)
    .flatMap((file) => classesIn(files.source(file)))
    .filter((component) => templatePathOf(component) === path);
}

/** The components of a file that have this inline template, white space aside. */
export function componentsWithInline(
  files: Files,
  path: string,
  text: string,
): ts.ClassDeclaration[] {
  const squeezed = (template = ''): string => template.replace(/\s/g, '');
  return classesIn(files.source(path)).filter((component) => {
    const written = literalOf(component, 'template')?.getText().slice(1, -1);
    return written !== undefined && squeezed(written) === squeezed(text);
  });
}
