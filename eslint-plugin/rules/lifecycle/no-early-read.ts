import ts from 'typescript';
import {
  type Binding,
  bindingOf,
  mayHaveBindings,
  memberAt,
  reachedFrom,
} from '../../../model/components/bindings';
import { angularClassOf } from '../../../model/components/classes';
import { followsAwait } from '../../../model/flow/awaits';
import { walkBranches } from '../../../model/flow/branches';
import { runsNow } from '../../../model/flow/callback-timing';
import { enclosingFunction } from '../../../model/flow/callers';
import { constructionOf, functionRunBy } from '../../../model/flow/invocations';
import type { Resolver } from '../../../model/project/resolver';
import { computationReadBy, declaredSignalReadBy } from '../../../model/signals/signals';
import { asCallTo } from '../../../model/syntax/imports';
import {
  type Member,
  inheritedMentionsIn,
  membersOf,
  usesOfMember,
} from '../../../model/syntax/members';
import {
  type FunctionNode,
  accessOn,
  accessedName,
  callOf,
  declaredName,
  isAssignment,
  isFunction,
  isMemberAccess,
  isThis,
  isWrittenTo,
  methodCall,
  propertyValue,
  unwrap,
  walk,
  withWrappers,
} from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';

/** In the order in which they run. */
const PHASES = ['constructor', 'ngOnInit', 'ngAfterContentInit', 'ngAfterViewInit'] as const;
type Phase = (typeof PHASES)[number];
const EARLY_HOOKS = PHASES.slice(1, -1);

const FIRST_SET_IN: Record<Binding['kind'], Phase> = {
  input: 'ngOnInit',
  'content query': 'ngAfterContentInit',
  'view query': 'ngAfterViewInit',
};

const WRITING_METHODS = ['set', 'next', 'setValue', 'patchValue', 'reset'];

interface Read {
  readonly node: ts.Expression;
  readonly member: Member;
  readonly kind: Binding['kind'] | 'query';
  readonly setIn: Phase;
  readonly hasDefault: boolean;
  /** A required signal throws, whatever the code would do with its value. */
  readonly throws?: boolean;
}

export default createRule({
  name: 'no-early-read',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow reading an input or a query before Angular has set it',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      input:
        "The input `{{name}}` is read {{when}}, before Angular sets it, so this never sees the parent's value. Read it in `ngOnInit` or `ngOnChanges`, or derive from a signal input with `computed()`.",
      query:
        'The {{kind}} `{{name}}` is read {{when}}, before Angular sets it. Read it in `{{setIn}}` or later.',
    },
  },
  create(context, file) {
    if (!file.imports('@angular/core', 'Component', 'Directive')) return {};
    const { resolver } = file;
    if (!file.source.statements.some(mayReadEarly) || !mayHaveBindings(file.source)) return {};

    return {
      ClassDeclaration(owner) {
        if (!angularClassOf(owner)) return;
        const assigned = new Set<Member>();
        const reported = new Set<ts.Node>();
        for (const phase of phasesToCheck(resolver, owner)) {
          for (const { node, member, kind, setIn } of earlyReads(
            resolver,
            owner,
            phase,
            assigned,
          )) {
            if (reported.has(node)) continue;
            reported.add(node);
            const when = phase === 'constructor' ? 'during construction' : `during \`${phase}\``;
            context.report({
              loc: file.locate(node),
              messageId: kind === 'input' ? 'input' : 'query',
              data: { name: declaredName(member), kind, when, setIn },
            });
          }
        }
      },
    };
  },
});

/** Whether the statement may be, or hold, a class that uses `this` early enough. */
function mayReadEarly(statement: ts.Statement): boolean {
  const { text } = statement.getSourceFile();
  const spells = (word: string, { pos, end }: ts.Node): boolean =>
    text.slice(pos, end).includes(word);
  if (!ts.isClassDeclaration(statement)) return spells('class', statement);
  const mayHaveQuery = /Child|extends/.test(text);
  return (
    constructionOf(statement).some((code) => spells('this', code)) ||
    (mayHaveQuery && EARLY_HOOKS.some((hook) => membersOf(statement).has(hook)))
  );
}

/** Only a decorated query can still be unset after construction. */
function phasesToCheck(resolver: Resolver, owner: ts.ClassLikeDeclaration): Phase[] {
  const hooks = EARLY_HOOKS.filter((phase) => membersOf(owner).has(phase));
  return ['constructor', ...(hooks.length > 0 && hasDecoratedQuery(resolver, owner) ? hooks : [])];
}

function hasDecoratedQuery(resolver: Resolver, owner: ts.ClassLikeDeclaration): boolean {
  const usesBases = inheritedMentionsIn(owner.getSourceFile()).length > 0;
  return (usesBases ? resolver.lineage(owner) : [owner]).some(({ members }) =>
    members.some((member) => bindingOf(member)?.kind.endsWith('query')),
  );
}

function codeOf(owner: ts.ClassLikeDeclaration, phase: Phase): ts.Node[] {
  if (phase === 'constructor') return constructionOf(owner);
  const hook = membersOf(owner).get(phase);
  // A hook that the class calls again itself also runs when everything is set.
  return hook && isFunction(hook) && usesOfMember(owner, phase).length === 0 ? [hook.body] : [];
}

/** `assigned` gathers the members that the class has given a value itself, from phase to phase. */
function earlyReads(
  resolver: Resolver,
  owner: ts.ClassLikeDeclaration,
  phase: Phase,
  assigned: Set<Member>,
): Read[] {
  const reads: Read[] = [];
  const entered = new Set<FunctionNode>();
  const computing = new Set<FunctionNode>();
  let isRendered = false;

  // A helper may serve later callers too, so only what it cannot do without counts there.
  const scan = (code: ts.Node, isHelper: boolean): void => {
    const certain = new Set<ts.Node>();
    if (isHelper)
      walkBranches(
        code,
        () => false,
        (node) => !!certain.add(node),
      );

    walkBranches(
      code,
      () => true,
      (node) => {
        if (ts.isClassLike(node)) return false;
        if (ts.isFunctionLike(node)) return runsNow(resolver, node);
        isRendered ||= phase !== 'constructor' && methodCall(node)?.name === 'detectChanges';
        const member = memberAt(resolver, node);
        if (member && isWrite(node)) assigned.add(member);
        const read = member && readAt(resolver, node, member);
        const helper = isOnThis(node) ? functionRunBy(resolver, node) : undefined;
        const computation =
          isOnThis(node) && !helper ? computationReadBy(resolver, node) : undefined;
        if ((!read && !helper && !computation) || isAfterAwait(node)) return true;
        if (isHelper && !certain.has(node)) return true;
        if (read && isEarly(read, isHelper)) reads.push(read);
        if (helper?.getSourceFile() === owner.getSourceFile() && !entered.has(helper)) {
          entered.add(helper);
          scan(helper.body, true);
        }
        if (computation && ts.isExpression(node)) scanComputation(node, computation);
        return true;
      },
    );
  };

  // The computation is right as it is, so the report goes to the code that reads it too early.
  const scanComputation = (node: ts.Expression, computation: FunctionNode): void => {
    if (computing.has(computation)) return;
    const start = reads.length;
    computing.add(computation);
    scan(computation.body, true);
    computing.delete(computation);
    const [first] = reads.splice(start);
    if (first) reads.push({ ...first, node });
  };

  const isEarly = ({ node, member, setIn, hasDefault, throws }: Read, isHelper: boolean): boolean =>
    PHASES.indexOf(phase) < PHASES.indexOf(setIn) &&
    !assigned.has(member) &&
    !(isRendered && setIn === 'ngAfterViewInit') &&
    !((hasDefault || !accessOn(node)) && isCaughtUpLater(resolver, owner, node, member)) &&
    !(isHelper && !throws && (hasDefault || allowsForNothing(node)));

  for (const code of codeOf(owner, phase)) scan(code, false);
  return reads;
}

function readAt(resolver: Resolver, node: ts.Node, member: Member): Read | undefined {
  if (!ts.isExpression(node) || !ts.isPropertyDeclaration(member)) return undefined;
  const binding = bindingOf(member);
  if (binding) {
    const flag = propertyValue(binding.options, 'static');
    const mayBeStatic =
      (flag !== undefined && flag.kind !== ts.SyntaxKind.FalseKeyword) ||
      (binding.options !== undefined && !ts.isObjectLiteralExpression(binding.options));
    const setIn = mayBeStatic ? 'ngOnInit' : FIRST_SET_IN[binding.kind];
    return { node, member, kind: binding.kind, setIn, hasDefault: !!member.initializer };
  }
  const call = callOf(node);
  const signal = call && declaredSignalReadBy(resolver, call);
  if (!signal || !['input', 'model', 'query'].includes(signal.kind)) return undefined;
  // A signal query finds what is outside `@if` and `@for` as early as a static one does.
  const kind = signal.kind === 'query' ? 'query' : 'input';
  const hasDefault =
    kind === 'input' &&
    !!asCallTo(signal.creation, '@angular/core', 'input', 'model')?.arguments[0];
  const throws = !!signal.creation && methodCall(signal.creation)?.name === 'required';
  return { node: call, member, kind, setIn: 'ngOnInit', hasDefault, throws };
}

/** `this.name = …`, or a call such as `this.name.set(…)`. */
function isWrite(node: ts.Node): boolean {
  const access = accessOn(node);
  return (
    (ts.isExpression(node) && isWrittenTo(node)) ||
    (!!access && WRITING_METHODS.includes(accessedName(access) ?? ''))
  );
}

/** Whether the read gives a field its first value, which a hook then renews from the same input. */
function isCaughtUpLater(
  resolver: Resolver,
  owner: ts.ClassLikeDeclaration,
  read: ts.Node,
  input: Member,
): boolean {
  const holder = ts.findAncestor(read, (node) => isAssignment(node) || ts.isClassElement(node));
  const field = holder && isAssignment(holder) ? memberAt(resolver, holder.left) : holder;
  const hooks = ['ngOnInit', 'ngOnChanges'].flatMap((name) => membersOf(owner).get(name) ?? []);
  return (
    bindingOf(input)?.kind.endsWith('query') !== true &&
    [...reachedFrom(resolver, hooks)].some((code) => {
      const seen = new Set<'input' | 'write'>();
      walk(code, (node) => {
        const member = memberAt(resolver, node);
        if (member === input && node.pos !== read.pos) seen.add('input');
        if (member && member === field && isWrite(node)) seen.add('write');
      });
      return seen.size === 2;
    })
  );
}

function isOnThis(node: ts.Node): boolean {
  const access = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  return isMemberAccess(access) && isThis(access.expression);
}

function isAfterAwait(node: ts.Node): boolean {
  for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn)) {
    if (followsAwait(node, fn)) return true;
  }
  return false;
}

/** Whether the code tests the value, or has a fallback for it. */
function allowsForNothing(read: ts.Expression): boolean {
  const { parent } = withWrappers(read);
  return (
    !!accessOn(read)?.questionDotToken ||
    ts.isIfStatement(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    (ts.isBinaryExpression(parent) &&
      parent.operatorToken.kind !== ts.SyntaxKind.PlusToken &&
      !isAssignment(parent)) ||
    (ts.isCallExpression(parent) && allowsForNothing(parent))
  );
}
