import type { Rule } from '@angular-devkit/schematics';
import { isRecord, readJson, valueAt } from '../workspace/json-file';
import { type Project, readProjects } from '../workspace/project';
import { APP_BUILD, APP_SERVE } from './build-targets';

const COMMAND =
  /\b(?:ng|nx) (?:(?:build|b|serve|s|dev)(?= |$)|run ([\w-]+):(?:build|serve)(?![\w-]))([^&|;"]*)/g;

/** Those of the CLI itself, and those that Native Federation's builder has too. */
const STILL_TAKEN =
  /^(c|configuration|project|skip-?nx-?cache|verbose|(no-)?watch|port|ts-?config|base-?href|output-?path)$/i;

function lostFlags(script: string, project: Project, names: readonly string[]): string[] {
  return [...script.matchAll(COMMAND)].flatMap(([, owner, rest = '']) => {
    const words = rest.split(/[\s=]+/);
    const named = owner ?? words.find((word) => names.includes(word));
    if (named !== undefined && named !== project.name) return [];
    return words.filter(
      (word) => /^--?\w/.test(word) && !STILL_TAKEN.test(word.replace(/^-+/, '')),
    );
  });
}

/** `build` and `serve` now take Native Federation's options, and no longer Angular's. */
export function warnOfScriptFlags(project: Project): Rule {
  return async (tree, { logger }) => {
    const names = (await readProjects(tree)).map(({ name }) => name);
    const scripts = valueAt(readJson(tree, '/package.json'), 'scripts');
    const lines = Object.entries(isRecord(scripts) ? scripts : {}).flatMap(([name, script]) => {
      const flags = typeof script === 'string' ? lostFlags(script, project, names) : [];
      return flags.length > 0 ? `\n  ${name}: ${flags.join(' ')}` : [];
    });
    if (lines.length === 0) return;
    logger.warn(
      `These scripts in package.json pass flags that Native Federation's builder does not take. Set them as options of ${project.name}'s targets ${APP_BUILD} and ${APP_SERVE}, and take them out of the scripts:${lines.join('')}`,
    );
  };
}
