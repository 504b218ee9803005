import { posix } from 'node:path';
import ts from 'typescript';
import { angularMajorAt } from '../project/angular-version';
import { withSlashes } from '../project/file-system';
import type { Files } from '../project/files';
import type { Resolver } from '../project/resolver';
import { filesSpelling, workspaceRootOf } from '../project/text-search';
import { Workspace } from '../project/workspace';
import { importOf } from '../syntax/imports';
import { lastNameOf } from '../syntax/names';
import { nodesOfKind } from '../syntax/node-index';

const FIRST_WITH_ZONELESS_DEFAULT = 21;
const TEST_SET_UP = /(^|[/.-])(tests?|testing|stories|storybook|mocks?|jest|vitest|cypress)[/.-]/;

function calls(files: Files, path: string, name: string): boolean {
  return files.derive(`calls ${name} ${path}`, () => {
    const file = files.source(path);
    return (file ? nodesOfKind(file, ts.SyntaxKind.CallExpression) : []).some(
      ({ expression }) => (importOf(expression)?.name ?? lastNameOf(expression)) === name,
    );
  });
}

function decide({ modules }: Resolver, path: string): boolean {
  const { files } = modules;
  const root = workspaceRootOf(files, path);
  if (root === undefined) return false;
  const callers = (...names: string[]): string[] =>
    names.flatMap((name) =>
      (filesSpelling(files, path, 'code', name) ?? []).filter(
        (file) => !TEST_SET_UP.test(posix.relative(root, file)) && calls(files, file, name),
      ),
    );
  const isDefault = (angularMajorAt(files, root) ?? 0) >= FIRST_WITH_ZONELESS_DEFAULT;
  const without = callers('provideZonelessChangeDetection');
  if (!isDefault && without.length === 0) return false;

  const workspace = Workspace.around(modules, path, root);
  const projectOf = (file: string): string => workspace?.projectAt(file)?.folder ?? root;
  const apps = new Set(callers('bootstrapApplication', 'bootstrapModule').map(projectOf));
  const withZone = callers('provideZoneChangeDetection');
  const runsWithout = (app: string): boolean => {
    // The app's own word counts first, then that of a library which it may take providers from.
    for (const counts of [(one: string) => one === app, (one: string) => !apps.has(one)]) {
      if (withZone.map(projectOf).some(counts)) return false;
      if (without.map(projectOf).some(counts)) return true;
    }
    return isDefault;
  };
  const own = projectOf(path);
  return apps.has(own) ? runsWithout(own) : apps.size > 0 && [...apps].every(runsWithout);
}

/** Whether the file's app is known to run without zone.js. For a library, all the workspace's apps. */
export function isZoneless(resolver: Resolver, file: ts.SourceFile): boolean {
  return resolver.remember(isZoneless, file, () => decide(resolver, withSlashes(file.fileName)));
}
