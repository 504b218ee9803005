import { type Rule, strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import { type ClassModel, type Method, memberUsesIn } from '../../model/components/class-model';
import { Obstacle, orObstacle } from '../../model/project/obstacles';
import { guardModelOf } from '../../model/routes/guard-classes';
import { functionTypeOf } from '../../model/routes/guards';
import { CALLED_KEYS, ROUTER } from '../../model/routes/route-literals';
import { importOf } from '../../model/syntax/imports';
import { hasModifier } from '../../model/syntax/nodes';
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
} from '../shared/migration/mentions';
import type { Plan } from '../shared/migration/plan';
import { removeProvider } from '../shared/migration/providers';
import { type MigrationOptions, runMigration } from '../shared/migration/run';
import { rewriteInstances } from '../shared/migration/spec-edits';
import { instancesIn, type Instance } from '../shared/migration/spec-uses';
import { Adapters } from './adapters';
import { checkSameInjector } from './same-injector';
import { type MethodName, SUFFIXES, type Slot, isMethodName, slotOf } from './slots';

interface Guard {
  readonly node: ts.ClassDeclaration;
  readonly name: string;
  readonly mentions: readonly ts.Node[];
  readonly slots: readonly Slot[];
}

interface Conversion {
  readonly model: ClassModel;
  /** Also those in specs. */
  readonly slots: readonly Slot[];
  readonly instances: readonly Instance[];
}

export function migrateGuards(options: MigrationOptions): Rule {
  return runMigration(
    'class guards and resolvers',
    options,
    ({ codebase, plan, files, refused, progress }) => {
      const removals = new Removals();
      const adapters = new Adapters();
      const guards = files.flatMap((file) => guardsIn(codebase, file));
      for (const guard of progress.through(guards, 'classes')) {
        const { node: subject, name, slots } = guard;
        const refusal = refused.get(subject);
        const conversion = refusal ?? orObstacle(() => conversionOf(codebase, guard));
        if (conversion instanceof Obstacle) {
          const result = refusal ? '' : adapters.add(subject, slots).join(', ');
          const heading = result ? 'Kept as a class, with its routes adapted' : undefined;
          plan.outcomes.push({ subject, name, obstacle: conversion, result, heading });
        } else {
          plan.outcomes.push({
            subject,
            name,
            result: convert(codebase, plan, removals, guard, conversion),
          });
        }
      }
      adapters.addTo(plan);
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

function guardMethodsOf({ methods }: ClassModel): [string, Method][] {
  return [...methods].filter(
    ([key, method]) =>
      isMethodName(key) && !hasModifier(method, ts.ModifierFlags.NonPublicAccessibilityModifier),
  );
}

function conversionOf(codebase: Codebase, { node, mentions, slots: inApp }: Guard): Conversion {
  const model = guardModelOf(node, inApp.find(({ method }) => method === 'canLoad')?.mention);
  const keys = guardMethodsOf(model).map(([key]) => key);
  const inSpecs = mentions.filter(isSpec).flatMap((mention) => slotOf(codebase, mention) ?? []);
  const slots = [...inApp, ...inSpecs.filter(({ method }) => keys.includes(method))];
  const others = mentions.filter(
    (mention) =>
      !isImportOrExport(mention) &&
      !slots.some((slot) => slot.mention === mention) &&
      !isProviderEntry(codebase, mention),
  );
  const instances = instancesIn(model, others, keys);
  checkExports(codebase, node, mentions);
  checkTokens(codebase, model);
  checkSameInjector(codebase, model, inApp);
  return { model, slots, instances };
}

/** The class without the guard methods that nothing asks for, and without the helpers that only they call. */
function withoutUnused(model: ClassModel, unused: readonly Method[]): ClassModel {
  const reachOf = (roots: readonly ts.Node[]): Set<ts.Node> => {
    const reach = new Set(roots);
    for (const member of reach)
      for (const use of memberUsesIn(member)) reach.add(model.methods.get(use.name.text) ?? member);
    return reach;
  };
  const doubtful = reachOf(unused);
  const isRoot = (member: ts.Node): boolean =>
    !doubtful.has(member) ||
    guardMethodsOf(model).some(([, method]) => method === member && !unused.includes(method));
  const kept = reachOf(model.node.members.filter(isRoot));
  return {
    ...model,
    methods: new Map([...model.methods].filter(([, method]) => kept.has(method))),
  };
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

/** Returns what the summary says of it. */
function convert(
  codebase: Codebase,
  plan: Plan,
  removals: Removals,
  { node, name, mentions }: Guard,
  { model, slots, instances }: Conversion,
): string {
  const edit = plan.edit(node, node);
  const methods = guardMethodsOf(model);
  const calls = instances.flatMap((instance) => instance.calls);
  const isUsed = ([key]: [string, Method]): boolean =>
    slots.length === 0 || [...slots, ...calls].some(({ method }) => method === key);
  const kept = withoutUnused(
    model,
    methods.filter((method) => !isUsed(method)).map(([, method]) => method),
  );
  const base = lowerInitial(name);
  // One that the others call keeps its own, narrower signature.
  const isCalled = (key: string): boolean =>
    [...kept.methods.values()].flatMap(memberUsesIn).some((use) => use.name.text === key);
  const entries = new Map<string, Entry>(
    methods.filter(isUsed).map(([key, method]) => {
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
          keepsSignature: calls.some((call) => call.method === key),
        },
      ];
    }),
  );
  replaceClass(edit, kept, [...entries.values()]);

  const nameAt = ({ method }: Slot): string => entries.get(method)?.name ?? '';
  const all = [...entries.values()].map((entry) => entry.name);
  const inSpecs = new Map<ts.Node, string[]>();
  rewriteInstances(codebase, plan, model, instances, (method, { file }) => {
    const called = entries.get(method ?? '')?.name ?? all[0] ?? '';
    inSpecs.set(file, [...(inSpecs.get(file) ?? []), called]);
    return called;
  });
  for (const mention of mentions) {
    const { parent } = mention;
    const slot = slots.find((candidate) => candidate.mention === mention);
    const uses: readonly ts.Node[] = ts.isImportSpecifier(parent) ? referencesTo(parent) : [];
    const inFile = new Set([
      ...slots.filter((other) => uses.includes(other.mention)).map(nameAt),
      ...(inSpecs.get(mention.getSourceFile()) ?? []),
    ]);
    const isReExported = mentions.some(
      (other) =>
        ts.isExportSpecifier(other.parent) && other.getSourceFile() === mention.getSourceFile(),
    );
    const replace = (target: ts.Node, names: Iterable<string>): void => {
      plan.edit(node, target).replace(target.getStart(), target.end, [...names].join(', '));
    };
    if (slot) replace(mention, [nameAt(slot)]);
    else if (ts.isExportSpecifier(parent)) replace(parent, all);
    else if (isProviderEntry(codebase, mention))
      removeProvider(codebase, plan, removals, node, expressionOf(mention));
    else if (!ts.isImportSpecifier(parent)) continue;
    else if (isReExported || inFile.size > 0) replace(parent, isReExported ? all : inFile);
    else plan.dropImport(node, parent);
  }
  const dropped = methods.filter(([key]) => !kept.methods.has(key)).map(([key]) => `\`${key}\``);
  return (
    all.join(', ') +
    (dropped.length > 0 ? ` (dropped, as no route uses it: ${dropped.join(', ')})` : '')
  );
}
