import { type Rule, strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import { type ClassModel, memberUsesIn } from '../../model/components/class-model';
import { Obstacle, orObstacle } from '../../model/project/obstacles';
import { guardModelOf } from '../../model/routes/guard-classes';
import { functionTypeOf } from '../../model/routes/guards';
import { CALLED_KEYS, ROUTER } from '../../model/routes/route-literals';
import { importOf } from '../../model/syntax/imports';
import { referencesTo } from '../../model/syntax/scope';
import type { SourceEdit } from '../shared/edits/source-edit';
import { type Entry, replaceClass } from '../shared/migration/class-to-functions';
import { type Codebase, isSpec } from '../shared/migration/codebase';
import { checkTokens } from '../shared/migration/dependencies';
import {
  Removals,
  checkExports,
  expressionOf,
  isImportOrExport,
  isProviderEntry,
  lowerInitial,
  nameFor,
  usedElsewhere,
} from '../shared/migration/mentions';
import type { Plan } from '../shared/migration/plan';
import { type MigrationOptions, runMigration } from '../shared/migration/run';
import { checkSameInjector } from './same-injector';
import { type MethodName, SUFFIXES, type Slot, isMethodName, slotOf } from './slots';

interface Guard {
  readonly node: ts.ClassDeclaration;
  readonly name: string;
  readonly mentions: readonly ts.Node[];
  readonly slots: readonly Slot[];
}

export function migrateGuards(options: MigrationOptions): Rule {
  return runMigration(
    'class guards and resolvers',
    options,
    ({ codebase, plan, files, refused, progress }) => {
      const removals = new Removals();
      const guards = files.flatMap((file) => guardsIn(codebase, file));
      for (const guard of progress.through(guards, 'classes')) {
        const { node: subject, name } = guard;
        const refusal = refused.get(subject);
        const model = refusal ?? orObstacle(() => convertibleModel(codebase, guard));
        if (model instanceof Obstacle) {
          const adapters = refusal ? [] : adapt(plan, guard);
          plan.outcomes.push({ subject, name, obstacle: model, result: adapters.join(', ') });
        } else {
          plan.outcomes.push({
            subject,
            name,
            result: convert(plan, removals, guard, model).join(', '),
          });
        }
      }
      removals.addTo(plan);
    },
  );
}

function routerInterfacesOf({
  heritageClauses,
}: ts.ClassDeclaration): ts.ExpressionWithTypeArguments[] {
  return (heritageClauses ?? [])
    .flatMap(({ types }) => types)
    .filter(
      ({ expression }) =>
        importOf(expression)?.module === ROUTER &&
        /^(Can|Resolve)/.test(importOf(expression)?.name ?? ''),
    );
}

/** Most real guards have no `implements`, so it is their place in a route that tells. */
function guardsIn(codebase: Codebase, file: ts.SourceFile): Guard[] {
  return file.statements.filter(ts.isClassDeclaration).flatMap((node) => {
    const inherits = node.heritageClauses?.some(
      ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
    );
    const members = inherits
      ? codebase.checker
          .getTypeAtLocation(node)
          .getProperties()
          .map(({ name }) => name)
      : node.members.map(({ name }) => name?.getText() ?? '');
    if (!node.name || !members.some((name) => CALLED_KEYS.includes(name))) return [];
    const mentions = codebase.mentionsOf(node.name);
    const slots = mentions
      .flatMap((mention) => (isSpec(mention) ? [] : (slotOf(codebase, mention) ?? [])))
      .filter(({ method }) => members.includes(method));
    return slots.length > 0 || routerInterfacesOf(node).length > 0
      ? [{ node, name: node.name.text, mentions, slots }]
      : [];
  });
}

function convertibleModel(codebase: Codebase, { node, mentions, slots }: Guard): ClassModel {
  const model = guardModelOf(node, slots.find(({ method }) => method === 'canLoad')?.mention);
  const other = mentions.find(
    (mention) =>
      !isImportOrExport(mention) &&
      !slots.some((slot) => slot.mention === mention) &&
      (isSpec(mention) || !isProviderEntry(codebase, mention)),
  );
  if (other) throw usedElsewhere(other);
  checkExports(codebase, node, mentions);
  checkTokens(codebase, model);
  checkSameInjector(codebase, model, slots);
  return model;
}

/** Leaves the class, and hands it to the router through Angular's own adapters. Returns their names. */
function adapt(plan: Plan, { node, slots }: Guard): string[] {
  const adapters = new Set<string>();
  for (const { mention, method } of slots) {
    if (method === 'canLoad') continue;
    const item = expressionOf(mention);
    const edit = plan.edit(node, item);
    const name = `mapTo${strings.capitalize(method)}`;
    const adapter = edit.use({ name, from: ROUTER });
    const isAlone = ts.isArrayLiteralExpression(item.parent) && item.parent.elements.length === 1;
    const [open, close] =
      method === 'resolve' || isAlone ? [`${adapter}(`, ')'] : [`...${adapter}([`, '])'];
    const wrapped = isAlone ? item.parent : item;
    edit.insert(wrapped.getStart(), open);
    edit.insert(wrapped.end, close);
    adapters.add(name);
  }
  return [...adapters];
}

function typeOf(
  edit: SourceEdit,
  { node, methods }: ClassModel,
  method: MethodName,
): string | undefined {
  const implemented = routerInterfacesOf(node).find(
    ({ expression }) => importOf(expression)?.name === strings.capitalize(method),
  );
  const isGeneric = method === 'resolve' || method === 'canDeactivate';
  const argument = (
    implemented?.typeArguments?.[0] ??
    (method === 'canDeactivate' ? methods.get(method)?.parameters[0]?.type : undefined)
  )?.getText();
  if (isGeneric && argument === undefined) return undefined;
  return (
    edit.use({ name: functionTypeOf(method), from: ROUTER }) +
    (isGeneric ? `<${argument ?? ''}>` : '')
  );
}

/** Returns the names of the functions. */
function convert(
  plan: Plan,
  removals: Removals,
  { node, name, mentions, slots }: Guard,
  model: ClassModel,
): string[] {
  const edit = plan.edit(node, node);
  const methods = [...model.methods].filter(
    ([method, declaration]) =>
      isMethodName(method) &&
      !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier),
  );
  const base = lowerInitial(name);
  // One that the others call keeps its own, narrower signature.
  const isCalled = (key: string): boolean =>
    node.members.flatMap(memberUsesIn).some((use) => use.name.text === key);
  const entries = new Map<string, Entry>(
    methods.map(([key, method]) => {
      const suffix = SUFFIXES[key as MethodName];
      const stem = base.replace(/(Guard|Resolver|Resolve)?(Service)?$/, '');
      const wanted =
        methods.length === 1 && !base.endsWith('Service')
          ? base
          : stem + (methods.length === 1 && key !== 'resolve' ? 'Guard' : suffix);
      return [
        key,
        {
          method,
          name: nameFor(wanted, node, mentions),
          type: isCalled(key) ? undefined : typeOf(edit, model, key as MethodName),
        },
      ];
    }),
  );
  replaceClass(edit, model, [...entries.values()]);

  const nameAt = ({ method }: Slot): string => entries.get(method)?.name ?? '';
  const all = [...entries.values()].map((entry) => entry.name);
  for (const mention of mentions) {
    const { parent } = mention;
    const slot = slots.find((candidate) => candidate.mention === mention);
    const uses: readonly ts.Node[] = ts.isImportSpecifier(parent) ? referencesTo(parent) : [];
    const inFile = new Set(slots.filter((other) => uses.includes(other.mention)).map(nameAt));
    const isReExported = mentions.some(
      (other) =>
        ts.isExportSpecifier(other.parent) && other.getSourceFile() === mention.getSourceFile(),
    );
    const replace = (target: ts.Node, names: Iterable<string>): void => {
      plan.edit(node, target).replace(target.getStart(), target.end, [...names].join(', '));
    };
    if (slot) replace(mention, [nameAt(slot)]);
    else if (ts.isExportSpecifier(parent)) replace(parent, all);
    else if (!ts.isImportSpecifier(parent)) removals.add(node, expressionOf(mention));
    else if (isReExported || inFile.size > 0) replace(parent, isReExported ? all : inFile);
    else plan.dropImport(node, parent);
  }
  return all;
}
