import type { SchematicContext, Tree } from '@angular-devkit/schematics';
import { FLAGS } from '../../../builders/lint/eslint-command';
import { readJson, setJson, valueAt } from '../workspace/json-file';
import { isNxWorkspace } from '../workspace/nx';
import { isAtLeast } from '../workspace/packages';
import { LINT_BUILDER } from '../workspace/targets';
import { scopeOfTarget } from './lint-runs';
import { type LintTarget, NX_BUILDER, OWN_BUILDER } from './lint-targets';

const OWN_OPTIONS = [...Object.keys(FLAGS), 'lintFilePatterns', 'applySuppressions', 'force'];

/** Nx used to write it, and now ignores it. */
const IDLE_OPTION = 'hasTypeAwareRules';

function angularEslintApplies(tree: Tree): boolean {
  return (
    isAtLeast(tree, 'eslint', 10, 1) &&
    ['@angular-eslint/builder', 'angular-eslint'].some((name) => isAtLeast(tree, name, 21, 4))
  );
}

/** Has the target leave out what the suppressions record. ESLint's command line does so unasked. */
export function applySuppressions(tree: Tree, context: SchematicContext, target: LintTarget): void {
  const { builder, file, keys, options } = target;
  const turnOn = (): void => {
    setJson(tree, file, [...keys, 'options', 'applySuppressions'], true);
  };
  if (builder === LINT_BUILDER && angularEslintApplies(tree)) {
    if (options.applySuppressions !== true) turnOn();
  } else if ([LINT_BUILDER, NX_BUILDER, OWN_BUILDER].includes(builder)) {
    const isOwn = builder === OWN_BUILDER || switchBuilder(tree, context, target);
    if (isOwn && options.applySuppressions === false) turnOn();
  }
}

function switchBuilder(tree: Tree, { logger }: SchematicContext, target: LintTarget): boolean {
  const { project, builder, options, configurations, file, keys } = target;
  const why =
    builder === NX_BUILDER
      ? `${NX_BUILDER} ignores suppressions`
      : "This version of ESLint or of angular-eslint's builder cannot apply suppressions";
  const unknown = [options, ...Object.values(configurations)]
    .flatMap((values) => Object.keys(values ?? {}))
    .filter((name) => ![...OWN_OPTIONS, IDLE_OPTION].includes(name));
  if (unknown.length > 0) {
    logger.warn(
      `${why}. Run \`eslint\` itself for ${project}, or drop ${unknown.join(', ')} from its lint target and run this again.`,
    );
    return false;
  }

  setJson(tree, file, [...keys, isNxWorkspace(tree) ? 'executor' : 'builder'], OWN_BUILDER);
  for (const [name, value] of Object.entries(scopeOfTarget(tree, target))) {
    const path = [...keys, 'options', name];
    if (valueAt(readJson(tree, file), ...path) === undefined && value)
      setJson(tree, file, path, value);
  }
  dropIdleOption(tree, file, keys);
  if (isNxWorkspace(tree)) copyNxDefaults(tree, target);
  logger.info(
    `${why}, so ${project} is now linted by ${OWN_BUILDER}, which runs ESLint's command line.`,
  );
  return true;
}

function dropIdleOption(tree: Tree, file: string, target: readonly string[]): void {
  const path = [...target, 'options', IDLE_OPTION];
  if (valueAt(readJson(tree, file), ...path) !== undefined) setJson(tree, file, path, undefined);
}

/** Caching, inputs and options that Nx gave the old executor would not reach the new one. */
function copyNxDefaults(tree: Tree, { builder, keys }: LintTarget): void {
  const defaults = valueAt(readJson(tree, '/nx.json'), 'targetDefaults');
  const byName = valueAt(defaults, ...keys.slice(-1));
  const inherited =
    valueAt(defaults, builder) ?? (valueAt(byName, 'executor') === builder ? byName : undefined);
  if (inherited === undefined || valueAt(defaults, OWN_BUILDER) !== undefined) return;
  const path = ['targetDefaults', OWN_BUILDER];
  setJson(tree, '/nx.json', path, inherited);
  dropIdleOption(tree, '/nx.json', path);
  if (valueAt(inherited, 'executor')) setJson(tree, '/nx.json', [...path, 'executor'], OWN_BUILDER);
}
