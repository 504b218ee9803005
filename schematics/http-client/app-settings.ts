import ts from 'typescript';
import { HTTP } from '../../model/http/interceptors';
import { findFeatures, rootProviders } from '../../model/injection/providers';
import { asCallTo, isImported } from '../../model/syntax/imports';
import { declaredName, methodCall, unwrap } from '../../model/syntax/nodes';
import type { Importable } from '../shared/edits/importable';
import { CannotEdit } from '../shared/edits/manual-step';
import type { Application } from '../shared/workspace/bootstrap';
import { placeOf } from '../shared/workspace/source-file';
import type { XsrfNames } from './backends';

/** A place where the app configures XSRF by itself. */
export interface Setting {
  readonly node: ts.Node;
  readonly names: XsrfNames;
}

function literalNames(call: ts.CallExpression): XsrfNames {
  const refuse = (): never => {
    throw new CannotEdit(
      `${placeOf(call)} has XSRF names that are not written out there. Move them to xsrfConfig.`,
    );
  };
  const [argument] = call.arguments.map(unwrap);
  if (!argument) return {};
  if (!ts.isObjectLiteralExpression(argument)) return refuse();
  return Object.fromEntries(
    argument.properties.map((property): [string, string] => {
      const value = ts.isPropertyAssignment(property) ? unwrap(property.initializer) : property;
      return ts.isStringLiteralLike(value)
        ? [declaredName(property) ?? refuse(), value.text]
        : refuse();
    }),
  );
}

function turnedOff(node: ts.Node): CannotEdit {
  return new CannotEdit(
    `${placeOf(node)} turns XSRF protection off. Remove that, and run this again.`,
  );
}

function* featureSettings(
  app: Application,
  provider: ts.CallExpression,
  config: Importable,
): Generator<Setting> {
  const [off] = findFeatures(app, provider, HTTP, 'withNoXsrfProtection');
  if (off) throw turnedOff(off);
  for (const node of findFeatures(app, provider, HTTP, 'withXsrfConfiguration')) {
    if (usesConfig(app, node, config)) continue;
    if (node.parent !== provider)
      throw new CannotEdit(`the XSRF names at ${placeOf(node)} may be conditional or shared.`);
    yield { node, names: literalNames(node) };
  }
}

function* moduleSettings(node: ts.Node): Generator<Setting> {
  const method = methodCall(node);
  if (!isImported(method?.receiver ?? node, HTTP, 'HttpClientXsrfModule')) return;
  if (method?.name === 'disable') throw turnedOff(node);
  yield { node, names: ts.isCallExpression(node) ? literalNames(node) : {} };
}

export function usesConfig(
  app: Application,
  feature: ts.CallExpression,
  config: Importable,
): boolean {
  return feature.arguments.some((argument) => app.evaluator.refersTo(unwrap(argument), config));
}

/** The settings that would compete with `config`, in Angular's order. Throws if one must stay. */
export function ownSettings(
  app: Application,
  config: Importable,
  bootstrap = app.browser,
): Setting[] {
  return [...rootProviders(app, bootstrap)].flatMap((node) => {
    const provider = asCallTo(node, HTTP, 'provideHttpClient');
    return [...(provider ? featureSettings(app, provider, config) : moduleSettings(node))];
  });
}
