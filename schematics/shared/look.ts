import { posix } from 'node:path';
import { type Rule, type Tree, noop } from '@angular-devkit/schematics';
import type { Target } from './generation/target';
import { writeTemplates } from './generation/templates';
import { findFiles } from './workspace/find-files';
import { treePath } from './workspace/project';

const FILE = 'look.css';

export interface Look {
  /** Writes the file if it is new. */
  readonly rule: Rule;
  /** The entry for the `styleUrls` of a component in that folder. */
  readonly urlFrom: (directory: string) => string;
}

/** The style sheet that all generated components share, wherever the user has moved it. */
export function ensureLook(tree: Tree, target: Omit<Target, 'name'>): Look {
  const { project } = target;
  const found = findFiles(tree, project.sourceRoot, (name) =>
    /^look\.(css|scss|less)$/.test(name),
  ).find((path) => tree.read(path)?.includes('--ui-accent'));
  const home = treePath(project.codeRoot, 'ui');
  const path = found ?? treePath(home, FILE);
  return {
    rule: found
      ? noop()
      : writeTemplates(__dirname, { ...target, directory: home }, { [FILE]: FILE }, {}),
    urlFrom: (directory) => posix.relative(directory, path).replace(/^(?!\.\.\/)/, './'),
  };
}
