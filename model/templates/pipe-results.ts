import type { Compiler } from './compiler';

/** One step into a value: a property, or the items of a list. */
export type Step = { readonly name: string; readonly isGuarded: boolean } | 'item';

/** What a template demands of the type of a pipe's result. */
export interface Demand {
  readonly steps: readonly Step[];
  /** The `typeof` of a literal that the last step's value is compared with. */
  readonly comparedWith?: string;
}

const EQUALITIES = ['==', '!=', '===', '!=='];
const ORDERS = ['<', '<=', '>', '>='];

/**
 * Follows a result outwards through `ancestors`, the nearest first, to the binding that takes it.
 * Nothing, if it is used in a way that steps cannot tell: as an argument, say.
 */
export function demandOn(
  ng: Compiler,
  result: object,
  ancestors: readonly object[],
): Demand | undefined {
  const steps: Step[] = [];
  let isMixed = false;
  let isAsserted = false;
  let inner = result;
  for (const node of ancestors) {
    if (node instanceof ng.PropertyRead || node instanceof ng.SafePropertyRead) {
      if (isMixed) return undefined;
      steps.push({ name: node.name, isGuarded: isAsserted || node instanceof ng.SafePropertyRead });
      isAsserted = false;
    } else if (node instanceof ng.NonNullAssert) {
      isAsserted = true;
    } else if (node instanceof ng.Binary && !['&&', '||', '??'].includes(node.operation)) {
      const other = node.left === inner ? node.right : node.left;
      if (isMixed || !(other instanceof ng.LiteralPrimitive)) return undefined;
      const isNullish = other.value === null || other.value === undefined;
      if (isNullish) return EQUALITIES.includes(node.operation) ? { steps } : undefined;
      const compares = [...EQUALITIES, ...ORDERS].includes(node.operation);
      return compares ? { steps, comparedWith: typeof other.value } : undefined;
    } else if (node instanceof ng.TmplAstForLoopBlock) {
      const [root, ...names] =
        (node.trackBy?.source ?? '')
          .split(/\btrack\s/)
          .at(-1)
          ?.split(';')[0]
          ?.trim()
          .split('.') ?? [];
      const isPlain =
        [node.item.name, '$index'].includes(root ?? '') &&
        names.every((name) => /^[\w$]+$/.test(name));
      const keys = names.map((name) => ({ name, isGuarded: false }));
      return isPlain && !isMixed ? { steps: [...steps, 'item', ...keys] } : undefined;
    } else if (takesAnything(ng, node, inner)) {
      return { steps };
    } else if (
      [ng.Binary, ng.Conditional, ng.LiteralMap, ng.LiteralArray].some(
        (kind) => node instanceof kind,
      )
    ) {
      isMixed = true;
    } else if (!(node instanceof ng.ParenthesizedExpression || node instanceof ng.ASTWithSource)) {
      return undefined;
    }
    inner = node;
  }
  return undefined;
}

/** Without `strictTemplates`, the types of inputs and of pipes' arguments are not checked. */
function takesAnything(ng: Compiler, node: object, inner: object): boolean {
  return (
    (node instanceof ng.Conditional && node.condition === inner) ||
    [
      ng.PrefixNot,
      ng.BindingPipe,
      ng.Interpolation,
      ng.TmplAstBoundAttribute,
      ng.TmplAstIfBlockBranch,
    ].some((kind) => node instanceof kind)
  );
}
