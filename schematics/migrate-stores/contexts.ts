import ts from 'typescript';
import {
  asCallTo,
  decoratorOf,
  importOf,
  importsAny,
  isImported,
} from '../../model/syntax/imports';
import {
  accessOn,
  accessedName,
  callOf,
  holderOf,
  isFunction,
  isMemberAccess,
  methodCall,
  walk,
} from '../../model/syntax/nodes';
import { memoize } from '../../model/syntax/memoize';
import { isGlobal, referencesTo } from '../../model/syntax/scope';
import { isSpec } from '../shared/migration/codebase';
import { expressionOf, isImportOrExport } from '../shared/migration/mentions';
import { placeOf } from '../shared/workspace/source-file';
import type { Analysis } from './analysis';
import { type Member, isMember, nameOf } from './members';
import { placeIn } from './templates';
import { isBuiltIn } from './values';

/** The reactive contexts in which some code may run, each with a place that shows it. */
export interface Contexts {
  template?: string;
  derivation?: string;
  effect?: string;
  /** A hook that runs in each change detection. It is not reactive. */
  everyCheck?: string;
  /** A callback that other code calls when it likes. */
  unknown?: string;
}

const DERIVATIONS = ['computed', 'linkedSignal'];
const EFFECTS = ['effect', 'afterRenderEffect'];
const RESOURCES = ['resource', 'rxResource', 'httpResource'];
const CHECK_HOOKS = ['ngDoCheck', 'ngAfterContentChecked', 'ngAfterViewChecked'];
const TIMERS = ['setTimeout', 'setInterval', 'queueMicrotask', 'requestAnimationFrame'];

export const hasReactiveCode = memoize(({ codebase }: Analysis): boolean =>
  codebase.files.some(
    (file) =>
      importsAny(file, '@angular/core', ...DERIVATIONS, ...EFFECTS, 'resource') ||
      /\b(rxResource|httpResource)\b|@ngrx\/signals|@angular\/forms\/signals/.test(file.text),
  ),
);

function contextMadeBy({ expression }: ts.CallExpression): keyof Contexts | undefined {
  if (isImported(expression, '@angular/core', ...EFFECTS)) return 'effect';
  const imported =
    importOf(expression) ??
    (isMemberAccess(expression) ? importOf(expression.expression) : undefined);
  const derives =
    imported?.module === '@angular/forms/signals' ||
    (imported?.module.startsWith('@angular/') &&
      [...DERIVATIONS, ...RESOURCES].includes(imported.name));
  return derives ? 'derivation' : undefined;
}

function isOfRxjs(call: ts.CallExpression): boolean {
  return (
    importOf(call.expression)?.module === 'rxjs' ||
    ['subscribe', 'pipe'].includes(methodCall(call)?.name ?? '')
  );
}

/** Whether the call runs its callback with no reactive context around it. */
function detaches(call: ts.CallExpression): boolean {
  return (
    isGlobal(call.expression, ...TIMERS) ||
    ['then', 'catch', 'finally', ...TIMERS].includes(methodCall(call)?.name ?? '') ||
    !!asCallTo(call, '@angular/core', 'untracked', 'afterNextRender', 'afterEveryRender')
  );
}

/** What one step outwards from some code finds: contexts, and the places that run the code. */
interface Step {
  readonly found: Contexts;
  readonly sites: ReadonlySet<ts.Node>;
}

const stepsOf = memoize((analysis: Analysis) =>
  memoize((site: ts.Node) => stepFrom(analysis, site, false)),
);

/**
 * Follows callers outwards from `start`, taking a callback to run at once unless it surely does not.
 * The search ends with the first context of a `decisive` kind.
 */
export function contextsOf(
  analysis: Analysis,
  start: ts.Node,
  ...decisive: (keyof Contexts)[]
): Contexts {
  const first = stepFrom(analysis, start, true);
  let { found } = first;
  const sites = new Set(first.sites);
  for (const site of sites) {
    if (decisive.some((kind) => found[kind])) break;
    const step = stepsOf(analysis)(site);
    found = { ...step.found, ...found };
    for (const next of step.sites) sites.add(next);
  }
  return found;
}

function stepFrom(analysis: Analysis, from: ts.Node, isStart: boolean): Step {
  const { codebase, members, templates } = analysis;
  const { checker } = codebase;
  const found: Contexts = {};
  const sites = new Set<ts.Node>();
  const followed = new Set<ts.Node>();

  // All of a spec is in callbacks, which its runner calls outside any reactive context.
  const noteUnknown = (node: ts.Node): void => {
    if (!isSpec(node)) found.unknown ??= placeOf(node);
  };

  const followName = (
    name: ts.Node | undefined,
    accepts: (use: ts.Node) => boolean = () => true,
  ): void => {
    if (!name || !ts.isIdentifier(name) || followed.has(name)) return;
    followed.add(name);
    for (const mention of codebase.mentionsOf(name))
      if (!isSpec(mention) && !isImportOrExport(mention) && accepts(expressionOf(mention)))
        sites.add(expressionOf(mention));
  };

  const followMember = (member: Member): void => {
    if (followed.has(member)) return;
    followed.add(member);
    for (const { node } of members.usesInApp(member)) sites.add(node);
    if (CHECK_HOOKS.includes(nameOf(member))) found.everyCheck ??= placeOf(member);
    const shown = templates.usesOf(member).find(({ read }) => !read.isInListener);
    const binder = rendererOf(analysis, member);
    if (shown) found.template ??= placeIn(shown.template, shown.read.start);
    else if (binder) found.template ??= placeOf(binder);
  };

  /** A subscriber runs inside whatever calls `next` on its source. */
  const followEmitters = (call: ts.CallExpression): void => {
    if (!['subscribe', 'pipe'].includes(methodCall(call)?.name ?? '')) return;
    const sources = new Set<ts.Node>([call.expression]);
    for (const source of sources) {
      walk(source, (node) => {
        if (isFunction(node)) return false;
        const member =
          ts.isPropertyAccessExpression(node) && codebase.symbolOf(node.name)?.valueDeclaration;
        if (
          !member ||
          !isMember(member) ||
          !ts.isPropertyDeclaration(member) ||
          followed.has(member)
        )
          return true;
        if (!checker.getTypeAtLocation(member).getProperty('subscribe')) return true;
        followed.add(member);
        if (member.initializer) sources.add(member.initializer);
        for (const use of members.usesInApp(member)) {
          const access = accessOn(use.node);
          if (access && ['next', 'emit'].includes(accessedName(access) ?? '')) sites.add(access);
        }
        return true;
      });
    }
  };

  const climb = (site: ts.Node): void => {
    const declaration = isMemberAccess(site)
      ? codebase.symbolOf(site)?.valueDeclaration
      : undefined;
    let isCallback = !isStart && !callOf(site) && !(declaration && ts.isAccessor(declaration));
    for (let node = site; !ts.isSourceFile(node); node = node.parent) {
      const { parent } = node;
      if (isFunction(node)) {
        const holder = holderOf(node);
        if (ts.isConstructorDeclaration(holder)) break;
        if (isMember(holder)) {
          followMember(holder);
          return;
        }
        if (ts.isVariableDeclaration(holder) || ts.isFunctionDeclaration(holder)) {
          followName(holder.name);
          return;
        }
        isCallback = true;
      }
      if (ts.isCallExpression(parent) && parent.expression !== node) {
        const context = contextMadeBy(parent);
        if (context) {
          found[context] ??= placeOf(parent);
          return;
        }
        if (!isCallback) continue;
        if (detaches(parent)) return;
        followEmitters(parent);
        // Resolving the overloads of RxJS is the dearest part of a type check, and tells nothing here.
        const callee = isOfRxjs(parent)
          ? undefined
          : checker.getResolvedSignature(parent)?.declaration;
        const parameter =
          callee &&
          isFunction(callee) &&
          callee.parameters[parent.arguments.indexOf(node as ts.Expression)];
        if (parameter) for (const use of referencesTo(parameter)) sites.add(use);
        if (callee && isBuiltIn(codebase, callee)) isCallback = false;
        else noteUnknown(parent);
      } else if (
        isCallback &&
        ts.isPropertyDeclaration(parent) &&
        isMember(parent) &&
        !ts.isCallExpression(node)
      ) {
        followMember(parent);
      }
    }
    if (isCallback) noteUnknown(site);
    // Angular builds a class outside any reactive context, but `new` does not.
    const owner = ts.findAncestor(site, ts.isClassLike);
    for (const { name } of owner ? members.familyOf(owner) : [])
      followName(name, (use) => ts.isNewExpression(use.parent));
  };

  climb(from);
  return { found, sites };
}

/** What makes Angular call the member while it renders, other than a template that names it. */
function rendererOf({ members, templates }: Analysis, member: Member): ts.Node | undefined {
  const isTransform =
    nameOf(member) === 'transform' &&
    members.familyOf(member.parent).some((node) => decoratorOf(node, 'Pipe'));
  const blindSpot = templates.blindSpotFor(member);
  return isTransform
    ? member
    : (decoratorOf(member, 'HostBinding') ??
        templates.hostEntriesWith(member).find((entry) => !nameOf(entry).startsWith('(')) ??
        (blindSpot && !isSpec(blindSpot) ? blindSpot : undefined));
}
