import type * as Ng from '@angular/compiler' with { 'resolution-mode': 'import' };
import type { Compiler } from './compiler';
import { type Demand, demandOn } from './pipe-results';

/** A name that a template reads. */
export interface Read {
  readonly name: string;
  readonly start: number;
  /** The steps from the component to the receiver, `()` being a call. Absent if it starts elsewhere. */
  readonly path: readonly string[] | undefined;
  /** Written without a receiver, so that a template variable can hide it. */
  readonly isBare: boolean;
  readonly variables: ReadonlySet<string>;
  readonly isInListener: boolean;
  readonly isTranslated: boolean;
  /** Inside an `@if`, a `@for` or an `ng-template`. Only `strictTemplates` checks types there. */
  readonly isInBody: boolean;
  /** In a loop or an `ng-template`, so that it may be on the page more than once. */
  readonly isRepeated: boolean;
  /** Present when the read, or a call of it, is the whole input of `| async`. */
  readonly piped: Piped | undefined;
}

export interface Piped {
  readonly inputStart: number;
  readonly isCall: boolean;
  readonly isOptional: boolean;
  readonly demand: Demand | undefined;
}

export interface TemplateSyntax {
  readonly reads: readonly Read[];
  /** One entry for each use of a pipe. */
  readonly pipes: readonly string[];
}

type Surroundings = Pick<
  Read,
  'variables' | 'isInListener' | 'isTranslated' | 'isInBody' | 'isRepeated'
>;

/** By reflection, so that a kind of node from a newer Angular is not passed over. */
export function childrenOf(node: object): [string, object][] {
  return Object.entries(node).filter(
    (entry): entry is [string, object] =>
      typeof entry[1] === 'object' && entry[1] !== null && !/^i18n$|span$/i.test(entry[0]),
  );
}

/** References and `@let` names. Taking them to be visible everywhere errs on the safe side. */
export function hoistedNames(ng: Compiler, node: object): string[] {
  const isDeclaration =
    node instanceof ng.TmplAstReference || node instanceof ng.TmplAstLetDeclaration;
  return isDeclaration
    ? [node.name]
    : childrenOf(node).flatMap(([, child]) => hoistedNames(ng, child));
}

/** Nothing, if the template does not parse. */
export function parseNodes(ng: Compiler, text: string): Ng.TmplAstNode[] | undefined {
  try {
    const { nodes, errors } = ng.parseTemplate(text, 'template.html', {
      preserveWhitespaces: true,
      preserveLineEndings: true,
      leadingTriviaChars: [],
    });
    return errors?.length ? undefined : nodes;
  } catch {
    // It throws on some faults, and on very deep nesting.
    return undefined;
  }
}

/** What a template reads. Nothing, if it does not parse. */
export function parseTemplate(ng: Compiler, text: string): TemplateSyntax | undefined {
  const nodes = parseNodes(ng, text);
  if (!nodes) return undefined;
  const reads = new Map<string, Read>();
  const pipes = new Map<number, string>();
  const piped = new Map<object, Piped>();
  const isRead = (node: object): node is Ng.PropertyRead | Ng.SafePropertyRead =>
    node instanceof ng.PropertyRead || node instanceof ng.SafePropertyRead;
  const isBare = (node: object): boolean =>
    node instanceof ng.ImplicitReceiver && !(node instanceof ng.ThisReceiver);

  const pathOf = (node: object, variables: ReadonlySet<string>): string[] | undefined => {
    if (isBare(node) || node instanceof ng.ThisReceiver) return [];
    if (node instanceof ng.NonNullAssert) return pathOf(node.expression, variables);
    if (!isRead(node) && !(node instanceof ng.Call)) return undefined;
    if (isRead(node) && isBare(node.receiver) && variables.has(node.name)) return undefined;
    const path = pathOf(node.receiver, variables);
    return path && [...path, isRead(node) ? node.name : '()'];
  };
  const isOptional = (node: object): boolean =>
    node instanceof ng.SafePropertyRead ||
    ((isRead(node) || node instanceof ng.Call) && isOptional(node.receiver));

  const ancestors: object[] = [];
  const visit = (node: object, outer: Surroundings): void => {
    const holdsText =
      node instanceof ng.TmplAstBoundText ||
      node instanceof ng.TmplAstBoundAttribute ||
      node instanceof ng.TmplAstIcu;
    const here = {
      ...outer,
      isInListener: outer.isInListener || node instanceof ng.TmplAstBoundEvent,
      isTranslated: outer.isTranslated || (holdsText && node.i18n !== undefined),
    };
    if (node instanceof ng.BindingPipe) {
      pipes.set(node.nameSpan.start, node.name);
      const input: object = node.exp;
      const isCall = input instanceof ng.Call && input.args.length === 0;
      if (node.name === 'async') {
        piped.set(isCall ? input.receiver : input, {
          inputStart: node.exp.sourceSpan.start,
          isCall,
          isOptional: isOptional(input),
          demand: demandOn(ng, node, ancestors.filter((one) => !Array.isArray(one)).reverse()),
        });
      }
    } else if (isRead(node)) {
      const { name, nameSpan, receiver } = node;
      const path = pathOf(node, here.variables)?.slice(0, -1);
      const key = `${nameSpan.start} ${name}`;
      // A two-way binding is there twice, and the second time as a listener.
      if (!reads.get(key) || !here.isInListener) {
        const start = nameSpan.start;
        reads.set(key, {
          ...here,
          name,
          start,
          path,
          isBare: isBare(receiver),
          piped: piped.get(node),
        });
      }
    }
    const children = childrenOf(node);
    const declared = children
      .flatMap(([, child]): unknown[] => (Array.isArray(child) ? child : [child]))
      .flatMap((child) => (child instanceof ng.TmplAstVariable ? [child.name] : []));
    const inner =
      declared.length > 0
        ? { ...here, variables: new Set([...here.variables, ...declared]) }
        : here;
    const isTemplate = node instanceof ng.TmplAstTemplate;
    const isLoop = node instanceof ng.TmplAstForLoopBlock;
    const body = {
      ...inner,
      isInBody: here.isInBody || isTemplate || isLoop || node instanceof ng.TmplAstIfBlockBranch,
      isRepeated:
        here.isRepeated ||
        isLoop ||
        (isTemplate && !node.templateAttrs.some(({ name }) => name === 'ngIf')),
    };
    ancestors.push(node);
    for (const [key, child] of children)
      visit(child, key === 'children' ? body : key === 'trackBy' ? inner : here);
    ancestors.pop();
  };
  const variables = new Set(hoistedNames(ng, nodes));
  visit(nodes, {
    variables,
    isInListener: false,
    isTranslated: false,
    isInBody: false,
    isRepeated: false,
  });
  return { reads: [...reads.values()], pipes: [...pipes.values()] };
}
