import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { angularClassOf } from '../components/classes';
import { propertyValue } from '../syntax/nodes';

let lastLinted: { readonly path: string; readonly source: WeakRef<ts.SourceFile> } | undefined;

/** A file is linted just before its inline templates, so they can see text that is not saved yet. */
export function rememberSource(path: string, source: ts.SourceFile): void {
  lastLinted = { path, source: new WeakRef(source) };
}

function readSource(path: string): ts.SourceFile | undefined {
  return existsSync(path)
    ? ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true)
    : undefined;
}

function componentsIn(
  source: ts.SourceFile | undefined,
  key: string,
  matches: (text: string) => boolean,
): ts.ClassDeclaration[] {
  return [...(source?.statements ?? [])].filter((node): node is ts.ClassDeclaration => {
    const value = ts.isClassDeclaration(node)
      ? propertyValue(angularClassOf(node)?.metadata, key)
      : undefined;
    return (
      !!value &&
      ts.isStringLiteralLike(value) &&
      matches(key === 'template' ? value.getText().slice(1, -1) : value.text)
    );
  });
}

const withoutSpace = (text: string): string => text.replace(/\s/g, '');

/** The class of the template in `path`: a `.ts` file for an inline template. Nothing, unless there is just one. */
export function componentOf(path: string, template: string): ts.ClassDeclaration | undefined {
  let found: ts.ClassDeclaration[];
  if (path.endsWith('.html')) {
    const folder = dirname(path);
    const using = (file: string): ts.ClassDeclaration[] =>
      componentsIn(
        readSource(file),
        'templateUrl',
        (url) => resolve(folder, url) === resolve(path),
      );
    found = using(path.replace(/\.html$/, '.ts'));
    if (found.length === 0 && existsSync(folder)) {
      found = readdirSync(folder, { withFileTypes: true })
        .filter((entry) => entry.isFile() && /(?<!\.spec)\.ts$/.test(entry.name))
        .flatMap(({ name }) => using(join(folder, name)));
    }
  } else {
    const source =
      (lastLinted?.path === path ? lastLinted.source.deref() : undefined) ?? readSource(path);
    found = componentsIn(
      source,
      'template',
      (text) => withoutSpace(text) === withoutSpace(template),
    );
  }
  return found.length === 1 ? found[0] : undefined;
}
