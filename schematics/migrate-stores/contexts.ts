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
  /** A callback that other code calls when it likes. */
  unknown?: string;
}

const DERIVATIONS = ['computed', 'linkedSignal'];
const EFFECTS = ['effect', 'afterRenderEffect'];
const RESOURCES = ['resource', 'rxResource', 'httpResource'];
const TIMERS = ['setTimeout', 'setInterval', 'queueMicrotask', 'requestAnimationFrame'];

export function hasReactiveCode({ codebase }: Analysis): boolean {
  return codebase.files.some(
    (file) =>
      importsAny(file, '@angular/core', ...DERIVATIONS, ...EFFECTS, 'resource') ||
      /\b(rxResource|httpResource)\b|@ngrx\/signals|@angular\/forms\/signals/.test(file.text),
  );
}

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

/** Whether the call runs its callback with no reactive context around it. */
function detaches(call: ts.CallExpression): boolean {
  return (
    isGlobal(call.expression, ...TIMERS) ||
    ['then', 'catch', 'finally', ...TIMERS].includes(methodCall(call)?.name ?? '') ||
    !!asCallTo(call, '@angular/core', 'untracked', 'afterNextRender', 'afterEveryRender')
  );
}

/** Follows callers outwards from `start`, taking a callback to run at once unless it surely does not. */
export function contextsOf(analysis: Analysis, start: ts.Node): Contexts {
  const { codebase, members, templates } = analysis;
  const { checker } = codebase;
  const found: Contexts = {};
  const sites = new Set([start]);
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
      if (!isImportOrExport(mention) && accepts(expressionOf(mention)))
        sites.add(expressionOf(mention));
  };

  const followMember = (member: Member): void => {
    if (followed.has(member)) return;
    followed.add(member);
    for (const { node } of members.usesOf(member)) sites.add(node);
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
        for (const use of members.usesOf(member)) {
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
    let isCallback =
      site !== start && !callOf(site) && !(declaration && ts.isAccessor(declaration));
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
        const callee = checker.getResolvedSignature(parent)?.declaration;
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

  for (const site of sites) climb(site);
  return found;
}

/** What makes Angular call the member while it renders, other than a template that names it. */
function rendererOf({ members, templates }: Analysis, member: Member): ts.Node | undefined {
  const isTransform =
    nameOf(member) === 'transform' &&
    members.familyOf(member.parent).some((node) => decoratorOf(node, 'Pipe'));
  return isTransform
    ? member
    : (decoratorOf(member, 'HostBinding') ??
        templates.hostEntriesWith(member).find((entry) => !nameOf(entry).startsWith('(')) ??
        templates.blindSpotFor(member));
}
