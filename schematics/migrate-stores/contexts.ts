import ts from 'typescript';
import {
  asCallTo,
  decoratorOf,
  importOf,
  importsAny,
  isImported,
} from '../../model/syntax/imports';
import {
  type FunctionNode,
  accessOn,
  accessedName,
  callOf,
  holderOf,
  isAssignment,
  isFunction,
  isMemberAccess,
  isWrittenTo,
  methodCall,
  unwrap,
  walk,
} from '../../model/syntax/nodes';
import { memoize } from '../../model/syntax/memoize';
import { isGlobal, referencesTo } from '../../model/syntax/scope';
import { isSpec } from '../shared/migration/codebase';
import { expressionOf, isImportOrExport } from '../shared/migration/mentions';
import { placeOf } from '../shared/workspace/source-file';
import { placeIn } from '../shared/migration/template-place';
import type { Analysis } from './analysis';
import { type Member, type Use, isMember, nameOf } from '../shared/migration/members';
import type { TemplateUse } from './templates';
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

/** Whether the function has surely paused before it gets to the code, which ends any reactive context. */
function comesAfterAwait({ body }: FunctionNode, code: ts.Node): boolean {
  const awaits = (statement: ts.Statement): boolean => {
    const value = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations[0]?.initializer
      : ts.isExpressionStatement(statement)
        ? statement.expression
        : undefined;
    const result =
      value && isAssignment(value) && value.operatorToken.kind === ts.SyntaxKind.EqualsToken
        ? value.right
        : value;
    return !!result && ts.isAwaitExpression(unwrap(result));
  };
  for (let node = code; node !== body.parent; node = node.parent) {
    const { parent, pos } = node;
    if (
      ts.isBlock(parent) &&
      !ts.isFunctionDeclaration(node) &&
      parent.statements.some((earlier) => earlier.end <= pos && awaits(earlier))
    )
      return true;
  }
  return false;
}

/** A setter runs only for a write. A name on `any` stands for a method only where it is called, and `push` for an array's. */
function mayRun(member: Member, { node, isCertain }: Use): boolean {
  const isWrite = ts.isExpression(node) && isWrittenTo(node);
  if (ts.isSetAccessor(member)) return isWrite;
  if (
    isWrite &&
    isAssignment(node.parent) &&
    node.parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
  )
    return false;
  return (
    isCertain ||
    !ts.isMethodDeclaration(member) ||
    (takes(member, callOf(node)) && !(nameOf(member) in Array.prototype))
  );
}

function takes({ parameters }: ts.MethodDeclaration, call: ts.CallExpression | undefined): boolean {
  return (
    !!call && (call.arguments.length <= parameters.length || !!parameters.at(-1)?.dotDotDotToken)
  );
}

/** Whether a function may run its parameter at another time than while it is called itself. */
function mayRunLater(use: ts.Node, fn: FunctionNode): boolean {
  const { parent } = use;
  const isTested =
    ts.isTypePredicateNode(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isIfStatement(parent) ||
    (ts.isBinaryExpression(parent) &&
      /^(instanceof|[!=]==?)$/.test(parent.operatorToken.getText()));
  return (
    !isTested && !(callOf(use) && !fn.asteriskToken && ts.findAncestor(use, isFunction) === fn)
  );
}

function mayRunWhileRendering(member: Member, { template, read, isCertain }: TemplateUse): boolean {
  const isCalled = /^\s*(\?\.)?\(/.test(template.text.slice(read.start + read.name.length));
  return (
    !read.isInListener &&
    !ts.isSetAccessor(member) &&
    (isCertain || isCalled || !ts.isMethodDeclaration(member))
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
    for (const use of members.usesInApp(member)) if (mayRun(member, use)) sites.add(use.node);
    if (CHECK_HOOKS.includes(nameOf(member))) found.everyCheck ??= placeOf(member);
    const shown = templates.usesOf(member).find((use) => mayRunWhileRendering(member, use));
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
    const isRun =
      !!callOf(site) || (ts.isNewExpression(site.parent) && site.parent.expression === site);
    let isCallback = !isStart && !isRun && !(declaration && ts.isAccessor(declaration));
    for (let node = site; !ts.isSourceFile(node); node = node.parent) {
      const { parent } = node;
      if (isFunction(node)) {
        if (comesAfterAwait(node, site)) return;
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
        if (parameter)
          for (const use of referencesTo(parameter)) if (mayRunLater(use, callee)) sites.add(use);
        if (callee && isBuiltIn(codebase, callee)) isCallback = false;
        else noteUnknown(parent);
        // Whoever is given the subscription cannot run its callback.
        if (methodCall(parent)?.name === 'subscribe') isCallback = false;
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
