import { posix } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Demand } from '../../model/templates/pipe-results';
import { hasModifier } from '../../model/syntax/nodes';
import type { Codebase } from '../shared/migration/codebase';
import { tsconfigOf } from '../shared/workspace/bootstrap';
import { readJson, valueAt } from '../shared/workspace/json-file';
import { majorVersionOf } from '../shared/workspace/packages';
import { isFile } from '../shared/workspace/tree-system';
import type { Template } from './templates';

function angularOption(
  tree: Tree,
  config: string | undefined,
  keys: readonly string[],
  depth = 0,
): unknown {
  const path = config && [config, `${config}.json`].find((one) => isFile(tree, one));
  if (!path || depth > 9) return undefined;
  const json = readJson(tree, path);
  const bases = [valueAt(json, 'extends')].flat().filter((base) => typeof base === 'string');
  return (
    valueAt(json, 'angularCompilerOptions', ...keys) ??
    bases
      .map((base) => angularOption(tree, posix.join(posix.dirname(path), base), keys, depth + 1))
      .findLast((value) => value !== undefined)
  );
}

type Options = (...keys: string[]) => unknown;

/** The Angular options of each build that compiles the template. A library has those of the apps. */
function buildsOf(codebase: Codebase, { components }: Template): Options[] {
  const apps = codebase.projects.filter(({ isApplication }) => isApplication);
  return components
    .flatMap((component) => codebase.projectOf(component) ?? [])
    .flatMap((home) => (home.isApplication || apps.length === 0 ? [home] : apps))
    .map(
      (project) =>
        (...keys) =>
          angularOption(codebase.tree, tsconfigOf(project), keys),
    );
}

/** The pipe's type is `T | null` and the call's is `T`, which can make a `?.` or `??` needless. */
export function forbidsNeedlessChecks(codebase: Codebase, template: Template): boolean {
  return buildsOf(codebase, template).some((option) => {
    const isError = (check: string): boolean =>
      (option('extendedDiagnostics', 'checks', check) ??
        option('extendedDiagnostics', 'defaultCategory')) === 'error';
    return (
      (template.text.includes('?.') && isError('optionalChainNotNullable')) ||
      (template.text.includes('??') && isError('nullishCoalescingNotNullable'))
    );
  });
}

/** Whether a build takes the result of a pipe for `any`, while it would check that of a call. */
export function hidesPipeTypes(codebase: Codebase, template: Template): boolean {
  const isModern = (majorVersionOf(codebase.tree, '@angular/core') ?? 0) >= 22;
  return buildsOf(codebase, template).some(
    (option) =>
      (option('strictTemplates') ?? isModern) !== true &&
      (isModern || option('fullTemplateTypeCheck') !== true),
  );
}

/** Whether what the template does with the value surely compiles once it has this type. */
export function meetsDemand(
  { checker }: Codebase,
  start: ts.Type,
  { steps, comparedWith }: Demand,
): boolean {
  let type: ts.Type | undefined = start;
  for (const step of steps) {
    if (type.flags & ts.TypeFlags.Any) return true;
    const present = checker.getNonNullableType(type);
    if (step === 'item') {
      type = checker.isArrayType(present) ? present.getNumberIndexType() : undefined;
    } else {
      const property = checker.getApparentType(present).getProperty(step.name);
      const isHidden = property?.declarations?.some((node) =>
        hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier),
      );
      const isSafe: boolean = step.isGuarded || present === type;
      type = property && isSafe && !isHidden ? checker.getTypeOfSymbol(property) : undefined;
    }
    if (!type) return false;
  }
  return comparedWith === undefined || [comparedWith, 'any'].includes(checker.typeToString(type));
}
