import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { findFeatures } from '../../../model/injection/providers';
import { ROUTER } from '../../../model/routes/route-literals';
import { findProperty, methodCall } from '../../../model/syntax/nodes';
import { insertItems } from '../edits/list-edit';
import { CannotEdit } from '../edits/manual-step';
import { type Code, SourceEdit } from '../edits/source-edit';
import { type Application, readApplication } from '../workspace/bootstrap';
import type { Project } from '../workspace/project';
import { findRouterCall } from '../workspace/routes';
import { placeOf } from '../workspace/source-file';
import { addFeature } from './http-providers';

/** One router setting, as `provideRouter` and as `RouterModule.forRoot` spell it. */
export interface RouterFeature {
  readonly feature: string;
  readonly option: string;
  /** The feature's argument and the option's value. Without it, the option is `true`. */
  readonly value?: Code;
}

/** Turns the setting on. If the app has it already, nothing changes and its value is returned. */
export function addRouterFeature(
  tree: Tree,
  project: Project,
  { feature, option, value }: RouterFeature,
): ts.Node | undefined {
  const app = readApplication(tree, project);
  const router = findRouterCall(app);
  if (methodCall(router)?.name !== 'forRoot') {
    const [present] = findFeatures(app, router, ROUTER, feature);
    if (!present)
      addFeature(
        tree,
        router,
        (edit) => `${edit.use({ name: feature, from: ROUTER })}(${value?.(edit) ?? ''})`,
      );
    return present && (present.arguments[0] ?? present);
  }

  return setOption(tree, app, router, 1, option, value ?? (() => 'true'));
}

/** The same for one of the options that `withRouterConfig` takes. */
export function setRouterOption(
  tree: Tree,
  project: Project,
  option: string,
  value: Code,
): ts.Node | undefined {
  const app = readApplication(tree, project);
  const router = findRouterCall(app);
  if (methodCall(router)?.name === 'forRoot') return setOption(tree, app, router, 1, option, value);
  const feature = { name: 'withRouterConfig', from: ROUTER };
  const config = findFeatures(app, router, ROUTER, feature.name).at(-1);
  if (config) return setOption(tree, app, config, 0, option, value);
  addFeature(tree, router, (edit) => `${edit.use(feature)}({ ${option}: ${value(edit)} })`);
  return undefined;
}

/** Sets an option in the call's argument at `index`, or gives the value that it has. */
function setOption(
  tree: Tree,
  { evaluator }: Application,
  call: ts.CallExpression,
  index: number,
  option: string,
  value: Code,
): ts.Node | undefined {
  const [options] = evaluator.valuesOf(call.arguments[index]);
  if (options && !ts.isObjectLiteralExpression(options))
    throw new CannotEdit(`the router options at ${placeOf(call)} are not written out.`);
  if (options && findProperty(options, option)) return [...evaluator.membersOf(options, option)][0];
  const edit = new SourceEdit((options ?? call).getSourceFile());
  const property = `${option}: ${value(edit)}`;
  insertItems(edit, options ?? call, [options ? property : `{ ${property} }`]);
  edit.apply(tree);
  return undefined;
}
