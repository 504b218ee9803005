import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  type Tree,
} from '@angular-devkit/schematics';
import { COMMAND, SCRIPT, STANDALONE_CONFIG } from '../../builders/standalone/options';
import { readScripts, wordsOf } from '../shared/lint/scripts';
import { scheduleInstall } from '../shared/workspace/install';
import { setJson } from '../shared/workspace/json-file';
import {
  addPackage,
  declaredRange,
  isAtLeast,
  majorVersionOf,
  supportedAngularMajor,
  versionOf,
} from '../shared/workspace/packages';
import { formatAsWorkspace } from '../shared/workspace/prettier';
import { type Project, treePath } from '../shared/workspace/project';
import { displayPath } from '../shared/workspace/text-file';
import { editConfig, inspect, scopeOf } from './enable-rules';
import { entriesFor } from './entries';
import { setsUpTypes } from './flat-config';
import { federationConfigsOf } from './lint-targets';
import type { NgAddOptions } from './options';
import { ssrEntryFor } from './server-rendering';

const CONFIG = treePath(STANDALONE_CONFIG);

const EMPTY_CONFIG = `// The rules of @prep/patterns, which \`npm run ${SCRIPT}\` runs beside the eslintrc set-up.
export default [
  // The files to leave out. Those that the eslintrc set-up ignores are not known here.
  { ignores: ['**/dist', '**/coverage'] },
];
`;

/** Gives the rules a config and a command of their own, and leaves the eslintrc set-up alone. */
export function enableBesideEslintrc(projects: readonly Project[], options: NgAddOptions): Rule {
  return async (tree, context) => {
    checkVersions(tree, options);
    addScript(tree, context, projects, options);
    addTools(tree, context);
    if (!tree.exists(CONFIG)) tree.create(CONFIG, await formatAsWorkspace(CONFIG, EMPTY_CONFIG));
    context.logger.info(
      `Your eslintrc set-up stays as it is. \`npm run ${SCRIPT}\` runs the rules beside it, with ${STANDALONE_CONFIG}. Add it to your CI.`,
    );
    // The script keeps to --project, so the config need not.
    const entries = [
      ...entriesFor(options.preset, scopeOf(projects, false)),
      ...projects.flatMap((project) => ssrEntryFor(tree, project, CONFIG) ?? []),
    ];
    return editConfig(CONFIG, entries, inspect(tree, CONFIG, setsUpTypes));
  };
}

function checkVersions(tree: Tree, { preset }: NgAddOptions): void {
  if (versionOf(tree, 'eslint') !== undefined && !isAtLeast(tree, 'eslint', 8, 57))
    throw new SchematicsException(
      'The rules need ESLint 8.57 or later. Update it, and run this again.',
    );
  const parser =
    majorVersionOf(tree, '@typescript-eslint/parser') ?? majorVersionOf(tree, 'typescript-eslint');
  if (preset !== 'recommended' && (parser ?? 8) < 8)
    throw new SchematicsException(
      `--preset ${preset} needs typescript-eslint 8. Update it, or use the default preset.`,
    );
}

function addScript(
  tree: Tree,
  { logger }: SchematicContext,
  projects: readonly Project[],
  options: NgAddOptions,
): void {
  const script = readScripts(tree)[SCRIPT] ?? COMMAND;
  // `apps` and `libs` rather than each project in them, so that later projects are linted too.
  const folders = projects
    .map(({ sourceRoot }) => displayPath(sourceRoot))
    .filter((folder) => tree.getDir(folder).subfiles.length + tree.getDir(folder).subdirs.length)
    .map((folder) => (options.project === undefined ? folder.replace(/\/.*/, '') : folder) || '.');
  const buildConfigs = projects.flatMap((project) => federationConfigsOf(tree, project));
  const [command, ...listed] = wordsOf(script) ?? [];
  const missing = [
    ...folders.filter((folder) => !listed.some((word) => `${folder}/`.startsWith(`${word}/`))),
    ...buildConfigs.filter((path) => !listed.includes(path)),
  ];
  const words = [...new Set(missing)].map((path) =>
    /^[\w./@-]+$/.test(path) ? path : `"${path}"`,
  );
  if (command === COMMAND)
    setJson(tree, '/package.json', ['scripts', SCRIPT], [script, ...words].join(' '));
  else if (script.includes(COMMAND))
    logger.warn(`The "${SCRIPT}" script was kept. Check that it lints ${folders.join(', ')}.`);
  else
    throw new SchematicsException(
      `package.json has another script called "${SCRIPT}". Rename it, and run this again.`,
    );
}

function addTools(tree: Tree, context: SchematicContext): void {
  const angularEslint =
    declaredRange(tree, '@angular-eslint/template-parser') ??
    declaredRange(tree, '@angular-eslint/eslint-plugin') ??
    `^${supportedAngularMajor(tree)}.0.0`;
  const tools = [
    { name: 'eslint', range: '^9.0.0', bundle: 'eslint' },
    { name: '@typescript-eslint/parser', range: '^8.0.0', bundle: 'typescript-eslint' },
    { name: '@angular-eslint/template-parser', range: angularEslint, bundle: 'angular-eslint' },
    // It finds the inline templates.
    {
      name: '@angular-eslint/eslint-plugin-template',
      range: angularEslint,
      bundle: 'angular-eslint',
    },
  ];
  for (const { name, range, bundle } of tools) {
    const isThere = declaredRange(tree, bundle) ?? versionOf(tree, name);
    if (!isThere && addPackage(tree, 'devDependencies', name, range)) scheduleInstall(context);
  }
}
