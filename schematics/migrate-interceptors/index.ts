import type { Rule } from '@angular-devkit/schematics';
import ts from 'typescript';
import { isImported } from '../../syntax/imports';
import { declaredName, propertyValue } from '../../syntax/nodes';
import { type ClassModel, modelOf } from '../migration/class-model';
import { replaceClass } from '../migration/class-to-functions';
import type { Codebase } from '../migration/codebase';
import { tokenOf } from '../migration/dependencies';
import {
  Removals,
  checkExports,
  expressionOf,
  isImportOrExport,
  isProviderEntry,
  nameFor,
  usedElsewhere,
} from '../migration/mentions';
import { Obstacle, orObstacle } from '../migration/plan';
import { type Migration, type MigrationOptions, runMigration } from '../migration/run';
import { HTTP } from '../workspace/http-providers';
import { type Chain, isRegistration, readChains } from './chains';
import { handlerReplacements } from './handler';
import { firstMisplaced } from './placement';
import { type Converted, isUnconditional, register, unregister } from './registration';

interface Interceptor {
  readonly node: ts.ClassDeclaration;
  readonly name: string;
  readonly mentions: readonly ts.Node[];
  /** Its `{ provide: HTTP_INTERCEPTORS, … }` objects. */
  readonly registrations: readonly ts.ObjectLiteralExpression[];
}

export function migrateInterceptors(options: MigrationOptions): Rule {
  return runMigration('class interceptors', options, planInterceptors);
}

function planInterceptors({ codebase, plan, files, refused }: Migration): void {
  const interceptors = files.flatMap((file) => interceptorsIn(codebase, file));
  const chains = interceptors.length > 0 ? readChains(codebase) : [];
  const verdicts = new Map<Interceptor, ClassModel | Obstacle>(
    interceptors.map((one) => [
      one,
      refused.get(one.node) ??
        (chains instanceof Obstacle
          ? chains
          : orObstacle(() => convertibleModel(codebase, one, chains))),
    ]),
  );
  const known = chains instanceof Obstacle ? [] : chains;
  const ownerOf = (link: ts.Node): Interceptor | undefined =>
    interceptors.find(({ registrations }) => registrations.some((one) => one === link));
  const canLeave = (link: ts.Node): boolean => {
    const owner = ownerOf(link);
    return !!owner && !(verdicts.get(owner) instanceof Obstacle);
  };
  // One that has to stay may hem in another, so this goes on until nothing changes.
  for (
    let misplaced = firstMisplaced(known, canLeave);
    misplaced;
    misplaced = firstMisplaced(known, canLeave)
  ) {
    const owner = ownerOf(misplaced[0]);
    if (owner) verdicts.set(owner, misplaced[1]);
  }

  const converted = new Map<ts.Node, Converted>();
  const removals = new Removals();
  for (const [{ node, name, mentions, registrations }, verdict] of verdicts) {
    if (verdict instanceof Obstacle) {
      plan.outcomes.push({ subject: node, name, obstacle: verdict });
      continue;
    }
    const method = verdict.methods.get('intercept');
    if (!method) continue;
    const edit = plan.edit(node, node);
    const wanted = name
      .replace(/^[A-Z]+(?=[A-Z][a-z])|^[A-Z]/, (initial) => initial.toLowerCase())
      .replace(/Service$/, '');
    const runners = known.flatMap((chain) => chain.runners);
    const result = nameFor(wanted, node, [...mentions, ...runners]);
    const replacements = handlerReplacements(verdict, () =>
      edit.use({ name: 'HttpHandlerFn', from: HTTP }),
    );
    replaceClass(
      edit,
      verdict,
      [{ method, name: result, type: edit.use({ name: 'HttpInterceptorFn', from: HTTP }) }],
      replacements,
    );
    for (const registration of registrations)
      converted.set(registration, { node, name: result, mentions });
    unregister(codebase, plan, removals, { node, name: result, mentions }, registrations);
    plan.outcomes.push({ subject: node, name, result });
  }
  register(codebase, plan, known, converted);
  removals.addTo(plan);
}

function interceptorsIn(codebase: Codebase, file: ts.SourceFile): Interceptor[] {
  if (!/intercept/i.test(file.text)) return [];
  return file.statements.filter(ts.isClassDeclaration).flatMap((node) => {
    if (!node.name || !codebase.checker.getTypeAtLocation(node).getProperty('intercept')) return [];
    const mentions = codebase.mentionsOf(node.name);
    const registrations = mentions
      .map((mention) => expressionOf(mention).parent.parent)
      .filter(isRegistration);
    const implementsIt = node.heritageClauses?.some(({ types }) =>
      types.some(({ expression }) => isImported(expression, HTTP, 'HttpInterceptor')),
    );
    return registrations.length > 0 || implementsIt
      ? [{ node, name: node.name.text, mentions, registrations }]
      : [];
  });
}

function convertibleModel(
  codebase: Codebase,
  { node, mentions, registrations }: Interceptor,
  chains: readonly Chain[],
): ClassModel {
  const model = modelOf(node);
  [...model.fields.values()].forEach(tokenOf);
  handlerReplacements(model, () => '');
  const other = mentions.find(
    (mention) =>
      !isImportOrExport(mention) &&
      !isRegistration(expressionOf(mention).parent.parent) &&
      !isProviderEntry(codebase, mention),
  );
  if (other) throw usedElsewhere(other);
  checkExports(codebase, node, mentions);
  if (
    !chains.some(({ links, isTest }) => !isTest && registrations.some((one) => links.includes(one)))
  ) {
    throw new Obstacle("it is not among an app's root providers");
  }
  for (const registration of registrations) {
    const isPlain =
      registration.properties.every((property) =>
        ['provide', 'useClass', 'useExisting', 'multi'].includes(declaredName(property) ?? ''),
      ) && propertyValue(registration, 'multi')?.kind === ts.SyntaxKind.TrueKeyword;
    if (!isPlain) throw new Obstacle('it is registered in an unusual way', registration);
    if (
      !chains.some(({ links }) => links.includes(registration)) ||
      chains.some(({ strays }) => strays.includes(registration))
    ) {
      throw new Obstacle('it is also registered outside the root providers', registration);
    }
    if (!isUnconditional(codebase, registration))
      throw new Obstacle('it is registered under a condition', registration);
  }
  return model;
}
