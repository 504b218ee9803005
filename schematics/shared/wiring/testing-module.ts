import type { Rule } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Evaluator } from '../../../model/project/evaluator';
import { findProperty, propertyValue, walk } from '../../../model/syntax/nodes';
import type { Importable } from '../edits/importable';
import { editOrExplain } from '../edits/manual-step';
import { addToArrayProperty } from '../edits/property-edit';
import { tsconfigOf } from '../workspace/bootstrap';
import type { Project } from '../workspace/project';
import { evaluatorOn } from '../workspace/reading';
import { displayPath } from '../workspace/text-file';

/** The testing modules that declare `host` and would not know the element of `used`. */
function modulesLacking(
  evaluator: Evaluator,
  spec: string,
  host: Importable,
  used: Importable,
): ts.ObjectLiteralExpression[] {
  const lists = (module: ts.ObjectLiteralExpression, key: string, symbol: Importable): boolean =>
    [...evaluator.itemsOf(propertyValue(module, key))].some((item) =>
      evaluator.refersTo(item, symbol),
    );
  const found: ts.ObjectLiteralExpression[] = [];
  const file = evaluator.resolver.modules.files.source(spec);
  if (!file) return found;
  walk(file, (node) => {
    if (!ts.isObjectLiteralExpression(node) || !lists(node, 'declarations', host)) return;
    const allowsAnyElement = /(NO_ERRORS|CUSTOM_ELEMENTS)_SCHEMA/.test(
      findProperty(node, 'schemas')?.getText() ?? '',
    );
    if (!allowsAnyElement && !lists(node, 'imports', used)) found.push(node);
  });
  return found;
}

/** A spec declares an NgModule's component by itself, so it must import what the template now uses. */
export function importInSpec(project: Project, host: Importable, used: Importable): Rule {
  const spec = host.from.replace(/\.ts$/, '.spec.ts');
  const step = {
    goal: `import ${used.name} in ${displayPath(spec)}`,
    lines: `imports: [${used.name}]`,
  };
  return editOrExplain(step, (tree) => {
    if (!tree.exists(spec)) return;
    const read = (): Evaluator => evaluatorOn(tree, tsconfigOf(project));
    // An edit moves every node, so each module is looked up anew.
    for (let left = modulesLacking(read(), spec, host, used).length; left > 0; left--) {
      const evaluator = read();
      const [module] = modulesLacking(evaluator, spec, host, used);
      if (module) addToArrayProperty(tree, evaluator, module, 'imports', (edit) => edit.use(used));
    }
  });
}
