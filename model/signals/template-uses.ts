// For the tree of angular-eslint's template parser.
import type { CompilerChecks } from '../templates/compiler-checks';
import { type Span, type TemplateNode, attributesOf } from '../templates/nodes';
import { FUNCTION_MEMBERS, type ValueUse } from './value-uses';

/** A part of an expression, or what holds one. */
export interface Part {
  readonly type: string;
  readonly parent: Part;
  readonly sourceSpan: Span;
  readonly name?: string;
  readonly value?: unknown;
  readonly operation?: string;
  readonly left?: Part;
  readonly right?: Part;
  readonly condition?: Part;
  readonly receiver?: Part;
}

const TRANSPARENT = /^(ParenthesizedExpression|NonNullAssert|ASTWithSource)$/;
const LOGICAL = /^(&&|\|\||\?\?)$/;
const EQUALITY = /^[=!]==?$/;
const ORDER = /^[<>]=?$/;
const FLAGS = /^(disabled|hidden|checked|selected|required|readonly|readOnly|open)$/;
/** Material's inputs that take any value, or coerce it to a number, so that no type error shows. */
const MATERIAL_VALUES =
  /^(value|bufferValue|diameter|strokeWidth|min|max|step|length|pageIndex|pageSize|selectedIndex)$/;
const DOM_PROPERTIES = /^(id|title|value|src|href|alt|placeholder|innerHTML|textContent)$/;

/** The node with its parentheses. Its `parent` uses the value. */
function outerOf(node: Part): Part {
  return TRANSPARENT.test(node.parent.type) ? outerOf(node.parent) : node;
}

const isLiteral = (node: Part | undefined): boolean => node?.type === 'LiteralPrimitive';
const isNullish = (node: Part | undefined): boolean =>
  isLiteral(node) && (node?.value ?? null) === null;
const otherThan = (node: Part): Part | undefined =>
  node.parent.left === node ? node.parent.right : node.parent.left;
const sourceOf = (binding: Part): string =>
  (binding.sourceSpan as { toString(): string }).toString();
const setsLook = (binding: Part): boolean => /^\[(class|style|attr)\./.test(sourceOf(binding));

function isCondition(node: Part | undefined): boolean {
  if (node?.type !== 'Binary') return /^(PrefixNot|Call|SafeCall)$/.test(node?.type ?? '');
  return !LOGICAL.test(node.operation ?? '') || isCondition(node.right);
}

/** Whether no directive takes the binding, as far as names tell. */
function goesToElement(binding: Part): boolean {
  const element = binding.parent as unknown as TemplateNode;
  if (setsLook(binding)) return true;
  const mayBeDirective = (name: string): boolean => /^(?!aria-|data-)[a-z]+[A-Z-]/.test(name);
  return (
    [FLAGS, DOM_PROPERTIES].some((names) => names.test(binding.name ?? '')) &&
    !element.name?.includes('-') &&
    !attributesOf(element).some(({ name }) => name !== binding.name && mayBeDirective(name))
  );
}

function useByBinding(binding: Part): ValueUse | undefined {
  const { name = '', parent } = binding;
  if (name === 'ngIf' || sourceOf(binding).startsWith('[class.')) return 'test';
  if (name === 'ngSwitch' || name === 'ngSwitchCase') return 'comparison';
  // The app's own component may want the signal itself.
  if (FLAGS.test(name) && /^(mat-.*|\w+)$/.test(parent.name ?? '')) return 'test';
  if (MATERIAL_VALUES.test(name) && parent.name?.startsWith('mat-')) return 'operand';
  return goesToElement(binding) ? 'text' : undefined;
}

function useInBinary(node: Part): ValueUse | undefined {
  const { parent } = node;
  const { operation = '' } = parent;
  const other = otherThan(node);
  if (EQUALITY.test(operation)) {
    if (isNullish(other)) return 'test';
    return isLiteral(other) ? 'comparison' : undefined;
  }
  if (ORDER.test(operation)) return 'comparison';
  if (operation === '+' && typeof other?.value !== 'number') return 'text';
  if (/^([-+*/%]|\*\*)$/.test(operation)) return 'operand';
  if (!LOGICAL.test(operation)) return undefined;
  if (parent.left === node) {
    const isPlain = (isLiteral(other) && !isNullish(other)) || other?.type === 'LiteralArray';
    return operation === '&&' || isPlain || isCondition(other) || templateUseOf(parent)
      ? 'test'
      : undefined;
  }
  return templateUseOf(parent) ?? (operation !== '??' && isCondition(other) ? 'test' : undefined);
}

/** Nothing, where the value is called or passed on. */
export function templateUseOf(read: Part): ValueUse | undefined {
  const node = outerOf(read);
  const { parent } = node;
  switch (parent.type) {
    case 'PrefixNot':
    case 'IfBlockBranch':
    case 'BoundDeferredTrigger':
      return 'test';
    case 'SwitchBlock':
    case 'SwitchBlockCase':
      return 'comparison';
    case 'Interpolation':
    case 'TemplateLiteral':
      return 'text';
    case 'Binary':
      return useInBinary(node);
    case 'Conditional':
      return parent.condition === node ? 'test' : templateUseOf(parent);
    case 'PropertyRead':
    case 'SafePropertyRead':
      return FUNCTION_MEMBERS.get(parent.name ?? '');
    case 'BoundAttribute':
      return useByBinding(parent);
    case 'LiteralMap': {
      const { type, name = '' } = outerOf(parent).parent;
      if (type !== 'BoundAttribute') return undefined;
      if (/^(ngClass|class)$/.test(name)) return 'test';
      return /^(ngStyle|style)$/.test(name) ? 'text' : undefined;
    }
    default:
      return undefined;
  }
}

/** TS2774 sees the left of `&&`, and each operand of `&&` and `||` in a block's or a ternary's condition. */
function isTestedFunction(read: Part, major: number): boolean {
  const node = outerOf(read);
  const { parent } = node;
  if (parent.type === 'Binary' && LOGICAL.test(parent.operation ?? ''))
    return (parent.operation === '&&' && parent.left === node) || isTestedFunction(parent, major);
  return (
    parent.type === 'IfBlockBranch' ||
    parent.condition === node ||
    (parent.type === 'BoundDeferredTrigger' && major >= 21)
  );
}

/** NG8109 sees a whole expression, or one under a single `!`. In 22 it looks into a bound ternary too. */
function isBoundSignal(read: Part, major: number): boolean {
  let node = read.parent.type === 'PrefixNot' ? read.parent : read;
  const holder = node.parent.type === 'ASTWithSource' ? node.parent.parent : node.parent;
  if (/^(Interpolation|IfBlockBranch|SwitchBlock)$/.test(holder.type)) return true;
  node = outerOf(node);
  while (major >= 22 && node.parent.type === 'Conditional') node = outerOf(node.parent);
  return node.parent.type === 'BoundAttribute' && goesToElement(node.parent);
}

export function compilerReports(read: Part, use: ValueUse, checks: CompilerChecks): boolean {
  const { parent } = outerOf(read);
  const isTypeError = (use === 'comparison' || use === 'operand') && parent.type === 'Binary';
  if (checks.types && isTypeError) return true;
  const shown = use === 'member' || use === 'name' ? parent : read;
  if (shown.type !== 'PropertyRead') return false;
  return (
    (checks.boundSignals && isBoundSignal(shown, checks.major)) ||
    (checks.testedFunctions && shown === read && isTestedFunction(read, checks.major))
  );
}

/** What a test of the value protects: the block or element that it stands on. */
export function guardedBy(read: Part): Part {
  const isHolder = /^(Element|Template|IfBlock|DeferredBlock)$/.test(read.type);
  return isHolder || read.parent.type === 'Program' ? read : guardedBy(read.parent);
}
