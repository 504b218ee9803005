import type { SchematicContext, Tree } from '@angular-devkit/schematics';
import { PLUGIN_MODULE, findConfigsOf, findOwnConfig, findRootConfig } from '../lint/config-files';
import { isStricterConfig } from '../lint/stricter-config';
import { isNxWorkspace } from '../workspace/nx';
import { isAtLeast } from '../workspace/packages';
import type { Project } from '../workspace/project';
import { displayPath } from '../workspace/text-file';

/** A generator writes its files in several steps, which share one logger. */
const advised = new WeakSet<SchematicContext['logger']>();

/** Not the lint target, whose `--fix` would also rewrite files that the generator did not touch. */
function fixCommand(tree: Tree, project: Project): string {
  const command = 'npx eslint --fix';
  if (!findRootConfig(tree))
    return isAtLeast(tree, 'eslint', 9, 0) ? `ESLINT_USE_FLAT_CONFIG=false ${command}` : command;
  const own = findOwnConfig(tree, project);
  return own ? `${command} --config ${displayPath(own)}` : command;
}

/** Not offered where the command would also turn our rules on, or cannot record. */
function baselineCommand(tree: Tree, configs: readonly string[]): string | undefined {
  const hasOurRules = configs.some((path) => tree.read(path)?.includes(PLUGIN_MODULE));
  if (!hasOurRules || !isAtLeast(tree, 'eslint', 9, 28)) return undefined;
  return `${isNxWorkspace(tree) ? 'nx g @prep/patterns:ng-add' : 'ng add @prep/patterns'} --baseline`;
}

/** Says once how to get green again, if the project's lint may reject generated code. */
export function adviseOnStricterLint(
  tree: Tree,
  { logger }: SchematicContext,
  project: Project,
): void {
  if (advised.has(logger)) return;
  advised.add(logger);
  const configs = findConfigsOf(tree, project);
  const stricter = configs.find((path) => isStricterConfig(tree, path));
  if (stricter === undefined) return;
  const baseline = baselineCommand(tree, configs);
  logger.info(
    `${displayPath(stricter)} has rules that the new code may break. If so, run \`${fixCommand(tree, project)} <new files>\`, and mend the rest by hand${baseline ? ` or record it with \`${baseline}\`` : ''}.`,
  );
}
