// What a directive's decorators and fields say in the user's code.
import { posix } from 'node:path';
import ts from 'typescript';
import { inputNameOf } from '../components/bindings';
import { angularClassOf, angularDecorators, metadataOf } from '../components/classes';
import { angularMajorAt } from '../project/angular-version';
import { Evaluator } from '../project/evaluator';
import { withSlashes } from '../project/file-system';
import type { Files } from '../project/files';
import type { Resolver } from '../project/resolver';
import { asCallTo } from '../syntax/imports';
import { declaredName, propertyValue } from '../syntax/nodes';
import { templateOf } from '../templates/templates';
import type { Declaration } from './declaration';

export const SELECTOR_OPTION = /\bselector\s*:\s*(['"`])[^]*?\1/g;

const STANDALONE_BY_DEFAULT = 19;
const SLOT = /<ng-content\b[^>]*?\bselect\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g;
const INJECTED_ATTRIBUTE = /\b(?:Attribute|HostAttributeToken)\(\s*['"`]([^'"`]+)/g;

/** Whether every option of the decorator is in sight. */
export function hasPlainMetadata(node: ts.ClassLikeDeclaration): boolean {
  const metadata = angularClassOf(node)?.metadata;
  return (
    !metadata ||
    (ts.isObjectLiteralExpression(metadata) && !metadata.properties.some(ts.isSpreadAssignment))
  );
}

export function isStandalone(files: Files, node: ts.ClassLikeDeclaration): boolean {
  const flag = metadataOf(node, 'standalone');
  if (flag) return flag.kind === ts.SyntaxKind.TrueKeyword;
  if (metadataOf(node, 'imports')) return true;
  const folder = posix.dirname(withSlashes(node.getSourceFile().fileName));
  return (angularMajorAt(files, folder) ?? 0) >= STANDALONE_BY_DEFAULT;
}

function outputNameOf(member: ts.ClassElement): string | undefined {
  const value = ts.isPropertyDeclaration(member) ? member.initializer : undefined;
  const direct =
    angularDecorators(member).get('Output') ?? asCallTo(value, '@angular/core', 'output');
  const bridged = asCallTo(value, '@angular/core/rxjs-interop', 'outputFromObservable');
  if (!direct && !bridged) return undefined;
  const options = direct ? direct.arguments[0] : bridged?.arguments[1];
  const alias = propertyValue(options, 'alias') ?? options;
  return alias && ts.isStringLiteralLike(alias) ? alias.text : declaredName(member);
}

/** From `['name', 'field: name', { name: 'field', alias: 'name' }]`, with a gap for each that cannot be read. */
function listedNames(evaluator: Evaluator, list: ts.Node | undefined): (string | undefined)[] {
  return [...evaluator.itemsOf(list)].map((item) => {
    const entry = ts.isExpression(item) ? item : undefined;
    const name = propertyValue(entry, 'alias') ?? propertyValue(entry, 'name') ?? item;
    return evaluator.stringOf(name)?.split(':').at(-1)?.trim();
  });
}

function slotsOf(files: Files, component: ts.ClassLikeDeclaration): string[] | undefined {
  const text = templateOf(files, component)?.text;
  return text === undefined
    ? undefined
    : [...text.matchAll(SLOT)].map(([, double, single, bare]) => double ?? single ?? bare ?? '');
}

/** Also for an undecorated class, whose inputs a directive may inherit. */
export function decoratedDeclarationOf(
  resolver: Resolver,
  node: ts.ClassLikeDeclaration,
): Declaration {
  const { files } = resolver.modules;
  const evaluator = new Evaluator(resolver);
  const isComponent = angularClassOf(node)?.kind === 'component';
  const hosts = [...evaluator.itemsOf(metadataOf(node, 'hostDirectives'))].map((host) =>
    evaluator.constantOf(host),
  );
  const optionOf = (host: ts.Node, key: string): ts.Node | undefined =>
    ts.isObjectLiteralExpression(host) ? propertyValue(host, key) : undefined;
  const listed = (key: string): (string | undefined)[] =>
    [metadataOf(node, key), ...hosts.map((host) => optionOf(host, key))].flatMap((list) =>
      listedNames(evaluator, list),
    );
  const [inputs, outputs] = [listed('inputs'), listed('outputs')];
  const fields = node.members.flatMap((member) => inputNameOf(member) ?? []);
  const selector = metadataOf(node, 'selector');
  const isPlain = hasPlainMetadata(node);
  return {
    selector: selector ? evaluator.stringOf(selector) : isPlain ? '' : undefined,
    isComponent,
    isStandalone: isStandalone(files, node),
    inputs: [...fields, ...inputs.filter((name) => name !== undefined)],
    outputs: [
      ...outputs.filter((name) => name !== undefined),
      ...node.members.flatMap((member) => outputNameOf(member) ?? []),
      // Any of them may be a `model()`.
      ...fields.map((name) => `${name}Change`),
    ],
    attributes: [...node.getText().matchAll(INJECTED_ATTRIBUTE)].map(([, name = '']) => name),
    slots: isComponent ? slotsOf(files, node) : [],
    hosts: hosts.map((host) => optionOf(host, 'directive') ?? host),
    isOpen: !isPlain || [...inputs, ...outputs].includes(undefined),
  };
}
