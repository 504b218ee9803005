import ts from 'typescript';
import { HTTP } from '../../model/http/interceptors';
import { isFunction, propertyValue, withWrappers } from '../../model/syntax/nodes';
import type { Importable } from '../shared/edits/importable';
import type { Codebase } from '../shared/migration/codebase';
import {
  type Removals,
  expressionOf,
  isImportOrExport,
  isProviderEntry,
} from '../shared/migration/mentions';
import type { Plan } from '../shared/migration/plan';
import { removeProvider } from '../shared/migration/providers';
import type { Chain } from './chains';
import { homeOfModule, replaceHttpModule } from './http-module';
import { placementIn } from './placement';

export interface Converted {
  readonly node: ts.ClassDeclaration;
  /** The function's name. */
  readonly name: string;
  readonly mentions: readonly ts.Node[];
}

/** Whether the provider is always there: in plain lists all the way, with no condition and no `push`. */
export function isUnconditional(codebase: Codebase, item: ts.Node, depth = 0): boolean {
  const { parent } = withWrappers(item);
  const above = (node: ts.Node): boolean =>
    depth < 12 && isUnconditional(codebase, node, depth + 1);
  const everyUseOf = ({ name }: ts.NamedDeclaration): boolean =>
    !!name &&
    ts.isIdentifier(name) &&
    codebase.mentionsOf(name).every((use) => isImportOrExport(use) || above(expressionOf(use)));

  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return parent.name.getText() === 'providers';
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return above(parent);
  if (ts.isVariableDeclaration(parent))
    return !!(parent.parent.flags & ts.NodeFlags.Const) && everyUseOf(parent);
  if (ts.isCallExpression(parent))
    return (
      (parent.expression === item ||
        parent.expression.getText().endsWith('makeEnvironmentProviders')) &&
      above(parent)
    );
  const fn =
    ts.isReturnStatement(parent) && parent.parent.getChildAt(1).getChildCount() === 1
      ? parent.parent.parent
      : parent;
  return (
    isFunction(fn) &&
    (ts.isFunctionDeclaration(fn) ? everyUseOf(fn) : ts.isArrowFunction(fn) && above(fn))
  );
}

/** Takes the class out of every provider list, and a list that held nothing else with it. */
export function unregister(
  codebase: Codebase,
  plan: Plan,
  removals: Removals,
  { node, name, mentions }: Converted,
  registrations: readonly ts.Node[],
): void {
  const remove = (item: ts.Node): void => {
    removeProvider(codebase, plan, removals, node, item);
  };
  registrations.forEach(remove);
  for (const mention of mentions) {
    const { parent } = mention;
    if (ts.isExportSpecifier(parent))
      plan.edit(node, parent).replace(parent.getStart(), parent.end, name);
    else if (ts.isImportSpecifier(parent)) plan.dropImport(node, parent);
    else if (isProviderEntry(codebase, mention)) remove(expressionOf(mention));
  }
}

/** How `file` should import the function: as it imports that module already, or by the alias that its project uses. */
export function importFor(
  codebase: Codebase,
  { node, name, mentions }: Converted,
  file: ts.SourceFile,
): Importable {
  const home = node.getSourceFile();
  const neighbours = mentions
    .map((mention) => mention.getSourceFile())
    .filter((other) => codebase.projectOf(other) === codebase.projectOf(file));
  const specifier = [file, ...neighbours]
    .flatMap(({ statements }) => statements.filter(ts.isImportDeclaration))
    .map(({ moduleSpecifier }) => moduleSpecifier as ts.StringLiteral)
    .filter((module) => module.getSourceFile() === file || !module.text.startsWith('.'))
    .find((module) => codebase.checker.getSymbolAtLocation(module)?.valueDeclaration === home);
  return { name, from: specifier?.text ?? home.fileName };
}

/** Puts the functions round each `withInterceptorsFromDi()`, or in its place when no class is left. */
export function register(
  codebase: Codebase,
  plan: Plan,
  removals: Removals,
  chains: readonly Chain[],
  converted: ReadonlyMap<ts.Node, Converted>,
): void {
  const canLeave = (link: ts.Node): boolean => converted.has(link);
  for (const runner of new Set(chains.flatMap(({ runners }) => runners.slice(0, 1)))) {
    const placements = chains
      .filter(({ runners }) => runners[0] === runner)
      .map((chain) => placementIn(chain, canLeave));
    const [before = [], after = []] = [placements[0]?.before, placements[0]?.after].map((links) =>
      links?.flatMap((link) => converted.get(link) ?? []),
    );
    const [edit] = [...before, ...after].map(({ node }) => plan.edit(node, runner));
    if (!edit) continue;

    const feature = (functions: readonly Converted[]): string[] => {
      const names = functions.map((one) => edit.use(importFor(codebase, one, edit.file)));
      return names.length > 0
        ? [`${edit.use({ name: 'withInterceptors', from: HTTP })}([${names.join(', ')}])`]
        : [];
    };
    const kept = placements.some(({ keepsRunner }) => keepsRunner) ? [runner.getText()] : [];
    if (!ts.isCallExpression(runner)) {
      const fromDi = kept.map(
        () => `${edit.use({ name: 'withInterceptorsFromDi', from: HTTP })}()`,
      );
      const home = homeOfModule(runner);
      const providers = home && propertyValue(home, 'providers');
      if (providers) removals.refill(providers);
      replaceHttpModule(
        edit,
        runner,
        [...feature(before), ...fromDi, ...feature(after)],
        codebase.projects[0]?.angularMajor ?? 0,
      );
      continue;
    }
    const isOnOwnLine = edit.file.text.slice(runner.pos, runner.getStart()).includes('\n');
    const separator = isOnOwnLine ? `,\n${edit.indentAt(runner.getStart())}` : ', ';
    edit.replace(
      runner.getStart(),
      runner.end,
      [...feature(before), ...kept, ...feature(after)].join(separator),
    );
  }
}
