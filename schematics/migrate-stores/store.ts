import ts from 'typescript';
import { Obstacle } from '../../model/project/obstacles';
import { importOf } from '../../model/syntax/imports';
import {
  type MemberAccess,
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  isInlineFunction,
  isMemberAccess,
  isThis,
  methodCall,
} from '../../model/syntax/nodes';
import { commentsWithin } from '../shared/migration/code-text';
import { isSpec } from '../shared/migration/codebase';
import type { Analysis } from './analysis';
import {
  type Branch,
  accessOf,
  attempt,
  followStream,
  followTemplateUse,
  offerOf,
  startBranch,
  withDescendants,
} from './branches';
import { contextsOf } from './contexts';
import { holderOfValue } from './holders';
import { joinOf } from './joins';
import { type Use, nameOf } from '../shared/migration/members';
import { isPrimitive } from '../shared/migration/types';
import { type ValueRead, valueReadOf } from './reads';
import { isWrite, obstacleAt, tailOf } from './template-uses';
import { mayBeSameObject } from './values';
import {
  checkBorrowedWrites,
  functionAround,
  leansOnOtherView,
  obstacleToWrite,
  setsPlainField,
} from './writes';

export interface Write {
  readonly source: MemberAccess;
  /** The `next`, which a spy spells as a string. */
  readonly method: ts.MemberName | ts.StringLiteralLike;
}

/** A subject with everything that can reach it. */
export interface Store {
  readonly root: Branch;
  readonly creation: ts.NewExpression;
  readonly writes: readonly Write[];
  readonly reads: readonly ValueRead[];
  /** The statements that complete it in `ngOnDestroy`. */
  readonly closings: readonly ts.Statement[];
  /** The first use for which the subject has to stay. Without one, a signal replaces it. */
  readonly need: Obstacle | undefined;
  /** Why its `| async` pipes have to stay, if they do. */
  readonly pipesStay: Obstacle | undefined;
  /** It may be given the object that it has, changed in place. */
  readonly repeatsObjects: boolean;
  /** Plain fields change along with it, so each emission must refresh the templates. */
  readonly refreshesFields: boolean;
  /** A subscriber may set plain fields in a component that also shows it. */
  readonly feedsShownFields: boolean;
}

const STREAM_METHODS = ['subscribe', 'pipe', 'asObservable', 'forEach', 'toPromise'];

/** A use of the subject, with the member of it that is used. */
interface DirectUse extends Use {
  readonly method: string | undefined;
  readonly access: MemberAccess | undefined;
  readonly call: ts.CallExpression | undefined;
}

function directUse(use: Use): DirectUse {
  const access = accessOn(use.node);
  return { ...use, access, method: access && accessedName(access), call: access && callOf(access) };
}

function isClosing({ node, method }: DirectUse): boolean {
  const fn = functionAround(node);
  return (
    ['complete', 'unsubscribe'].includes(method ?? '') &&
    isMemberAccess(node) &&
    isThis(node.expression) &&
    !!fn &&
    ts.isMethodDeclaration(fn) &&
    nameOf(fn) === 'ngOnDestroy'
  );
}

/** The `next` of a write, or of a spec's spy on writes, which works as well on `set`. */
function nextIn({ node, method, access, call }: DirectUse): Write['method'] | undefined {
  const receiver = isSpec(node) ? callReceiving(access ?? node) : undefined;
  const callee = receiver?.expression.getText() ?? '';
  if (method === 'next' && access && ts.isPropertyAccessExpression(access))
    return call?.arguments.length === 1 || callee === 'expect' ? access.name : undefined;
  const key = !access && /^((jest|vi)\.)?spyOn$/.test(callee) ? receiver?.arguments[1] : undefined;
  return key && ts.isStringLiteralLike(key) && key.text === 'next' ? key : undefined;
}

/** Throws if the use rules out a signal view as well. */
function checkUse(analysis: Analysis, use: DirectUse): void {
  const { node, method, call } = use;
  const receiver = callReceiving(node);
  if (method === 'next') {
    const obstacle = call
      ? obstacleToWrite(analysis, node)
      : new Obstacle('its `next` is used as a value', node);
    if (obstacle && (call ?? !isSpec(node))) throw obstacle;
  } else if (method && ![...STREAM_METHODS, 'value', 'getValue'].includes(method)) {
    if (!isClosing(use) && use.isCertain && !isSpec(node))
      throw new Obstacle(`a signal has no \`${method}\``, node);
  } else if (receiver && methodCall(receiver)?.name === 'subscribe') {
    throw new Obstacle(
      'it subscribes to another stream, and so takes over its error and its end',
      node,
    );
  } else if (
    receiver &&
    isSpec(node) &&
    /^.(value|getValue|subscribe|pipe|asObservable).$/.test(receiver.arguments[1]?.getText() ?? '')
  ) {
    throw new Obstacle('a spec replaces the way that it is read', node);
  }
}

/** Follows the subject to all its ends, or throws the use that rules out any signal. */
export function storeOf(analysis: Analysis, creation: ts.NewExpression): Store {
  const { codebase, members, templates } = analysis;
  const subject = holderOfValue(analysis, creation);
  if (!subject || !ts.isPropertyDeclaration(subject.member) || creation.arguments?.length !== 1)
    throw new Obstacle('it is not simply created with its class', creation);
  const root = startBranch(analysis, subject, { isUnchanged: true, startsEmpty: false });
  const uses = members
    .usesOf(subject.member)
    .filter(({ node }) => node !== subject.target)
    .map(directUse);
  const shown = templates.usesOf(subject.member);
  for (const use of uses) checkUse(analysis, use);
  const rendered = shown.find((use) => isWrite(use) && !use.read.isInListener);
  if (rendered)
    throw obstacleAt(rendered, 'a template runs its `next`, where setting a signal throws');

  const isHandedOut =
    uses.some(
      ({ node, method }) => !method && !isSpec(node) && !isTakenAsObservable(analysis, node),
    ) || shown.some((use) => !use.read.piped && !/^[?!]?\./.test(tailOf(use)));
  const given = uses.flatMap(({ method, call }) =>
    method === 'next' ? [...(call?.arguments ?? [])] : [],
  );
  const values = isHandedOut || shown.some(isWrite) ? undefined : given;

  const writes: Write[] = [];
  const reads: ValueRead[] = [];
  const closings: ts.Statement[] = [];
  for (const use of uses) {
    attempt(root, () => {
      const { method, access, call } = use;
      const source = accessOf(analysis, root, use);
      const read = method === 'value' ? access : method === 'getValue' && call;
      const statement = call?.parent;
      const next = nextIn(use);
      if (next) writes.push({ source, method: next });
      else if (
        read &&
        access?.expression === source &&
        !ts.isOptionalChain(source) &&
        commentsWithin(read).length === 0
      )
        reads.push(valueReadOf(analysis, source, read));
      else if (
        isClosing(use) &&
        statement &&
        ts.isExpressionStatement(statement) &&
        hasOtherWork(statement)
      )
        closings.push(statement);
      else followStream(analysis, root, source, values);
    });
  }
  for (const use of shown) {
    attempt(root, () => {
      followTemplateUse(analysis, root, use);
    });
  }

  const branches = withDescendants(root);
  const needs = branches.flatMap((branch) => branch.needs);
  const inApp = needs.flatMap(({ node }) => (node && !isSpec(node) ? [node] : []));
  const showing = new Set(
    branches
      .flatMap(({ bindings }) => bindings)
      .filter(({ kind }) => kind === 'pipe')
      .flatMap(({ template }) => template.components),
  );
  const emitters = uses.flatMap(({ node, method }) =>
    method === 'next' && !isSpec(node) ? (functionAround(node) ?? []) : [],
  );
  const subscribers = inApp.flatMap(
    (node) =>
      ts.findAncestor(node, (outer) => ts.isStatement(outer) || ts.isClassElement(outer)) ?? [],
  );
  const leaning = [...emitters.filter(isInlineFunction), ...subscribers].find(
    (code) => showing.size > 0 && leansOnOtherView(analysis, code, showing),
  );
  const pipesStay = leaning
    ? new Obstacle(
        "a field that changes along with it may be shown only thanks to another component's `| async`",
        leaning,
      )
    : undefined;
  const need = needs.find(({ node }) => !node || !isSpec(node)) ?? needs[0] ?? pipesStay;
  if (need && isHandedOut) checkBorrowedWrites(analysis, subject.member);

  // A view that only its own class can read, and only untracked, would change nothing.
  const isOffered = !!offerOf(root);
  // A view stops with its subject, while `.value` still follows `next`.
  const moving = need
    ? reads.filter(
        ({ source, isUntracked }) =>
          (isOffered || !isUntracked) && !isSpec(source) && !uses.some(isClosing),
      )
    : reads;
  const blind = uses.find(({ node, method }) => {
    const isTracked = moving.some(({ source, isUntracked }) => source === node && !isUntracked);
    return (
      /^(value|getValue)$/.test(method ?? '') &&
      !isTracked &&
      showing.size > 0 &&
      contextsOf(analysis, node, 'template').template
    );
  });
  if (blind)
    throw new Obstacle(
      'a template needs to track a read that an effect, a computed value or a mock must not',
      blind.node,
    );
  return {
    root,
    creation,
    writes,
    reads: moving,
    closings,
    need,
    pipesStay,
    repeatsObjects: values
      ? values.some((value) => mayBeSameObject(codebase, value))
      : !isPrimitive(root.type),
    feedsShownFields: subscribers.some((code) => {
      const owner = ts.findAncestor(code, ts.isClassLike);
      return !!owner && showing.has(owner);
    }),
    refreshesFields: emitters.some(setsPlainField) || inApp.length > 0,
  };
}

function isTakenAsObservable({ codebase: { checker } }: Analysis, node: ts.Node): boolean {
  if (ts.isAsExpression(node.parent))
    return checker.getTypeAtLocation(node.parent).getSymbol()?.name === 'Observable';
  if (ts.isExpression(node) && joinOf(node)) return true;
  const call = callReceiving(ts.isArrayLiteralExpression(node.parent) ? node.parent : node);
  if (
    /^(rxjs|@angular\/core\/rxjs-interop)$/.test((call && importOf(call.expression)?.module) ?? '')
  )
    return true;
  const type = ts.isExpression(node) ? checker.getContextualType(node) : undefined;
  return type?.getSymbol()?.name === 'Observable';
}

/** Whether its method would still do something without it and its like. */
function hasOtherWork({ parent }: ts.Statement): boolean {
  return (
    ts.isBlock(parent) &&
    parent.statements.some(
      (other) => !/^this\.[\w$#]+\.(complete|unsubscribe)\(\)/.test(other.getText()),
    )
  );
}
