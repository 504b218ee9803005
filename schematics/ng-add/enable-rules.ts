import { posix } from 'node:path';
import { type Rule, type Tree, chain } from '@angular-devkit/schematics';
import { CannotEdit, type ManualStep, editOrExplain } from '../shared/edits/manual-step';
import { quote } from '../shared/generation/literals';
import {
  PLUGIN_MODULE,
  findOwnConfig,
  findRootConfig,
  isLegacyConfig,
} from '../shared/lint/config-files';
import type { Project } from '../shared/workspace/project';
import { readSource } from '../shared/workspace/source-file';
import { UnreadableFile, displayPath } from '../shared/workspace/text-file';
import { addEntries } from './edit-config';
import { type Entry, type Scope, codeFor, entriesFor } from './entries';
import { extendsAnotherConfig, setsUpTypes } from './flat-config';
import { ensureLintTargets } from './lint-targets';
import type { NgAddOptions } from './options';
import { ssrEntryFor } from './server-rendering';
import { warnOfTools } from './tool-versions';

/** Adds our configs to each ESLint config file that the projects are linted with. */
export function enableRules(projects: readonly Project[], options: NgAddOptions): Rule {
  return (tree) => {
    const flatRoot = findRootConfig(tree);
    const root = flatRoot ?? '/eslint.config.js';
    const exclusive = options.project !== undefined;

    const projectsByConfig = new Map<string, Project[]>(exclusive ? [] : [[root, []]]);
    for (const project of projects) {
      const own = findOwnConfig(tree, project);
      const config =
        own !== undefined && (exclusive || !inspect(tree, own, extendsAnotherConfig)) ? own : root;
      projectsByConfig.set(config, [...(projectsByConfig.get(config) ?? []), project]);
    }

    const plans = new Map<string, { entries: Entry[]; hasTypes: boolean }>();
    for (const [config, served] of projectsByConfig) {
      const scope = scopeOf(served, exclusive && config === root);
      const inherited =
        config !== root && inspect(tree, config, extendsAnotherConfig) ? [root] : [];
      const related = [
        config,
        ...inherited,
        ...served.flatMap((project) => findOwnConfig(tree, project) ?? []),
      ];
      const hasTypes = related.some((path) => inspect(tree, path, setsUpTypes));
      plans.set(config, { entries: entriesFor(options.preset, scope), hasTypes });
    }
    // Other projects share the root config, so this goes into a project's own where it has one.
    for (const project of projects) {
      const config = findOwnConfig(tree, project) ?? root;
      const entry = ssrEntryFor(tree, project, config);
      const plan = plans.get(config) ?? { entries: [], hasTypes: false };
      if (entry) plans.set(config, { ...plan, entries: [...plan.entries, entry] });
    }

    const edits = [...plans].map(([config, plan]) =>
      editConfig(config, plan.entries, plan.hasTypes),
    );
    return chain(flatRoot ? [...edits, ensureLintTargets(projects), warnOfTools] : edits);
  };
}

/** Asks a question of a config file. One that cannot be read is reported when it is edited. */
export function inspect(tree: Tree, path: string, question: typeof setsUpTypes): boolean {
  try {
    return tree.exists(path) && question(readSource(tree, path));
  } catch (error) {
    if (error instanceof UnreadableFile) return false;
    throw error;
  }
}

export function scopeOf(projects: readonly Project[], exclusive: boolean): Scope {
  // A glob is relative to the config that ESLint starts from, which may be a project's own.
  const folders = projects.map(({ root, sourceRoot }) =>
    exclusive ? displayPath(sourceRoot) : posix.join('**', posix.relative(root, sourceRoot)),
  );
  return { folders: [...new Set(folders)], exclusive };
}

function manualStep(entries: readonly Entry[], hasTypes: boolean): ManualStep {
  const spelling = {
    plugin: 'patterns',
    quote: (text: string) => quote(text),
    expand: (block: string) => block,
    hasTypes,
    isEsm: true,
  };
  const items = entries.map((entry) => `${codeFor(entry, spelling).replace(/^/gm, '  ')},`);
  return {
    goal: 'turn the rules on',
    lines: [
      '// eslint.config.mjs',
      "import { defineConfig } from 'eslint/config';",
      `import patterns from '${PLUGIN_MODULE}';`,
      '',
      'export default defineConfig([',
      '  // your own entries, then:',
      ...items,
      ']);',
    ].join('\n'),
  };
}

export function editConfig(path: string, entries: readonly Entry[], hasTypes: boolean): Rule {
  return editOrExplain(manualStep(entries, hasTypes), (tree, context) => {
    const name = displayPath(path);
    if (isLegacyConfig(path)) {
      throw new CannotEdit(
        `${name} is in the eslintrc format, and the rules need a flat config. ESLint's @eslint/migrate-config converts it.`,
      );
    }
    if (!tree.exists(path)) throw new CannotEdit(`${name} does not exist.`);
    for (const kept of addEntries(tree, context, readSource(tree, path), entries, hasTypes)) {
      context.logger.warn(
        `${name} already uses the "${kept}" config, which was kept. To change presets, edit it there.`,
      );
    }
  });
}
