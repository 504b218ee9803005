import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { isModuleBootstrap } from '../../../model/injection/bootstrap';
import { configPartsOf, moduleMetadataOf } from '../../../model/injection/providers';
import { insertItems } from '../edits/list-edit';
import { CannotEdit } from '../edits/manual-step';
import { addToArrayProperty } from '../edits/property-edit';
import { type Code, SourceEdit } from '../edits/source-edit';
import type { Application } from '../workspace/bootstrap';
import { placeOf } from '../workspace/source-file';

/** Of merged configs, the part that the server has too; failing that, the one from another file. */
function sharedPart(app: Application, parts: readonly ts.Node[]): ts.Node | undefined {
  if (parts.length < 2) return parts[0];
  const onServer = new Set(configPartsOf(app.evaluator, app.server()?.arguments[1]));
  return (
    parts.find((part) => onServer.has(part)) ??
    parts.find((part) => !ts.isCallExpression(part.parent)) ??
    parts[0]
  );
}

/** The object whose `providers` belong to the whole application. */
function providerHome(app: Application): ts.ObjectLiteralExpression {
  const { evaluator, browser } = app;
  const isModule = isModuleBootstrap(browser);
  const argument = browser.arguments[isModule ? 0 : 1];
  const values = [...evaluator.valuesOf(argument)];
  if (values.length > 1)
    throw new CannotEdit(`${placeOf(browser)} chooses its config at run time.`);
  const [home] = isModule
    ? values.flatMap((module) => [...evaluator.valuesOf(moduleMetadataOf(module))])
    : [sharedPart(app, [...configPartsOf(evaluator, argument)])];
  if (home && ts.isObjectLiteralExpression(home)) return home;
  throw new CannotEdit(
    `the ${isModule ? 'module' : 'config'} that ${placeOf(browser)} starts the app with is not written out in the workspace.`,
  );
}

/** Adds a root provider. The caller checks, with `rootProviders`, that it is not there yet. */
export function addRootProvider(
  tree: Tree,
  app: Application,
  code: Code,
  position: 'first' | 'last' = 'last',
): void {
  const { browser, evaluator } = app;
  if (!isModuleBootstrap(browser) && browser.arguments.length === 1) {
    const edit = new SourceEdit(browser.getSourceFile());
    insertItems(edit, browser, [`{ providers: [${code(edit)}] }`]);
    edit.apply(tree);
    return;
  }
  addToArrayProperty(tree, evaluator, providerHome(app), 'providers', code, position);
}
