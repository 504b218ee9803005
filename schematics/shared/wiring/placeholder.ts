import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import type { Rule, Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { propertyValue } from '../../../model/syntax/nodes';
import { ifReadable } from '../edits/manual-step';
import { readApplication } from '../workspace/bootstrap';
import { findFiles } from '../workspace/find-files';
import { type Project, treePath } from '../workspace/project';
import { displayPath, lineBreakOf, readText, replaceText } from '../workspace/text-file';
import { PAGE_HEADER, rootOf } from './root-component';

const PLACEHOLDER = /^<!--[^]*is only a placeholder[^]*End of Placeholder.*\r?\n<!--[* ]*-->/;

const ROOT_STYLES = `header {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  justify-content: space-between;
  gap: 0.5rem 1rem;
  min-height: 2.5rem;
  padding: 0.5rem 1rem;
  border-bottom: 1px solid color-mix(in srgb, CanvasText 16%, Canvas);
}

main {
  max-width: 64rem;
  margin: 0 auto;
  padding: 1rem;
}
`;

const GLOBAL_STYLES = `body {
  margin: 0;
  background: var(--ui-surface, Canvas);
  color: var(--ui-text, CanvasText);
  font-family: system-ui, sans-serif;
}

:root {
  color-scheme: light dark;
}
`;

/** Formatting changes all but the letters. */
const lettersOf = (text: string): string => text.replace(/[^a-z]/gi, '').toLowerCase();

function isUnedited(placeholder: string): boolean {
  const angular = dirname(createRequire(__filename).resolve('@schematics/angular/package.json'));
  return ['app__suffix__', 'app'].some((name) => {
    try {
      const path = join(angular, `application/files/common-files/src/app/${name}.html.template`);
      return lettersOf(readFileSync(path, 'utf8')).startsWith(lettersOf(placeholder));
    } catch {
      return false;
    }
  });
}

/** Adds to a style sheet that has nothing but comments. */
function fillIfEmpty(tree: Tree, path: string | undefined, styles: string): void {
  if (path === undefined || !/\.(s?css|less)$/.test(path) || !tree.exists(path)) return;
  const text = readText(tree, path);
  if (text.replace(/\/\*[^]*?\*\//g, '').trim() === '')
    replaceText(tree, path, text + styles.replaceAll('\n', lineBreakOf(text)));
}

/** A new app's welcome page fills the screen, above the router outlet. This makes it a header. */
export function replacePlaceholder(project: Project): Rule {
  return (tree, { logger }) => {
    const component = ifReadable(() => rootOf(readApplication(tree, project)).component);
    if (!component) return;
    const { fileName, text: code } = component.getSourceFile();
    const pathOf = (key: string): string | undefined => {
      const url = propertyValue(component, key);
      return url && ts.isStringLiteralLike(url)
        ? posix.join(posix.dirname(fileName), url.text)
        : undefined;
    };
    const path = pathOf('templateUrl');
    const template =
      path !== undefined && tree.exists(path) && ifReadable(() => readText(tree, path));
    const placeholder = template ? PLACEHOLDER.exec(template)?.[0] : undefined;
    if (!template || placeholder === undefined || !/\btitle = signal\(/.test(code)) return;
    if (!isUnedited(placeholder)) return;

    const rest = template.slice(placeholder.length).trim().split(/\r?\n/);
    const lines = [
      PAGE_HEADER,
      '  <strong>{{ title() }}</strong>',
      '</header>',
      '<main>',
      ...rest.map((line) => line && `  ${line}`),
      '</main>',
      '',
    ];
    replaceText(tree, path, lines.join(lineBreakOf(template)));
    fillIfEmpty(tree, pathOf('styleUrl'), ROOT_STYLES);
    const styles = findFiles(tree, project.sourceRoot, (name) => name.startsWith('styles.'));
    fillIfEmpty(
      tree,
      styles.find((file) => treePath(posix.dirname(file)) === project.sourceRoot),
      GLOBAL_STYLES,
    );
    const spec = fileName.replace(/\.ts$/, '.spec.ts');
    if (tree.exists(spec)) {
      const greeting =
        /(querySelector\(['"])h1(['"]\)\?\.textContent\)\.toContain\(\s*['"])Hello, /;
      replaceText(tree, spec, readText(tree, spec).replace(greeting, '$1header$2'));
    }
    logger.info(`A header takes the place of the welcome page in ${displayPath(path)}.`);
  };
}
