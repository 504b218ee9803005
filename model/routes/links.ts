import ts from 'typescript';
import { Evaluator } from '../project/evaluator';
import type { Resolver } from '../project/resolver';
import { lastNameOf, wordsOf } from '../syntax/names';
import { findProperty, unwrap } from '../syntax/nodes';
import { piecesOf } from '../syntax/strings';
import { ANY_REST, ANY_SEGMENT, segmentsOf } from './url-matching';

/** Where a link or a navigation leads, as far as that is known. */
export interface Link {
  readonly isAbsolute: boolean;
  /** How many `..` it starts with. */
  readonly stepsUp: number;
  /** Some may be `ANY_SEGMENT`, and the last `ANY_REST`. */
  readonly segments: readonly string[];
}

/** A value, with the arguments that were in force when it was reached. */
interface Reached {
  readonly node: ts.Node;
  readonly evaluator: Evaluator;
}

const MAX_DEPTH = 12;
const IDENTIFYING_WORDS = ['id', 'uuid', 'guid', 'slug', 'index'];

/** Anything else may hold slashes, a query or matrix parameters. */
function isNamedAsId(node: ts.Node): boolean {
  const name = ts.isExpression(node) ? lastNameOf(node) : undefined;
  return IDENTIFYING_WORDS.includes(wordsOf(name ?? '').at(-1) ?? '');
}

function soleValueOf({ node, evaluator }: Reached): Reached | undefined {
  const own = evaluator.fork();
  for (const value of own.valuesOf(node))
    return own.isCertain ? { node: value, evaluator: own.fork() } : undefined;
  return undefined;
}

/** A string with stand-ins for what is unknown. It ends at the first `ANY_REST`. */
function textOf(given: Reached, depth = 0): string {
  if (isNamedAsId(given.node)) return ANY_SEGMENT;
  const value = depth < MAX_DEPTH ? soleValueOf(given) : undefined;
  if (!value || !ts.isExpression(value.node)) return ANY_REST;
  const { node, evaluator } = value;
  if (ts.isNumericLiteral(node)) return node.text;
  if (ts.isTaggedTemplateExpression(node)) return evaluator.stringOf(node) ?? ANY_REST;
  let text = '';
  for (const piece of piecesOf(node)) {
    if (piece === node) return ANY_REST;
    text += typeof piece === 'string' ? piece : textOf({ node: piece, evaluator }, depth + 1);
    if (text.endsWith(ANY_REST)) break;
  }
  return text;
}

/** A segment that is partly unknown is unknown. */
function settled(segment: string): string {
  return [ANY_REST, ANY_SEGMENT].find((unknown) => segment.includes(unknown)) ?? segment;
}

/** The link of a first command. As in Angular, no later one is split at its slashes. */
export function linkOfFirst(text: string): Link {
  const parts = text.split('/').map(settled);
  return {
    isAbsolute: parts[0] === '',
    stepsUp: parts.filter((part) => part === '..').length,
    segments: parts.filter(
      (part, index) => part !== '' && part !== '..' && (index || part !== '.'),
    ),
  };
}

function isMatrixParameters(command: Reached): boolean {
  const node = ts.isExpression(command.node) ? unwrap(command.node) : command.node;
  return (
    ts.isObjectLiteralExpression(node) &&
    !node.properties.some(ts.isSpreadAssignment) &&
    !['outlets', 'segmentPath'].some((key) => findProperty(node, key))
  );
}

/** The link of an array of commands, or of one command alone, which `routerLink` takes too. */
export function linkOfCommands(resolver: Resolver, commands: ts.Expression): Link | undefined {
  const value = soleValueOf({ node: commands, evaluator: new Evaluator(resolver) });
  if (!value) return undefined;
  const own = value.evaluator;
  let link: Link | undefined;
  for (const node of own.itemsOf(value.node)) {
    const command = { node, evaluator: own.fork() };
    if (link && isMatrixParameters(command)) continue;
    // An item that is no element is a list out of sight, which may hold any number.
    const isOne = node === value.node || ts.isArrayLiteralExpression(node.parent);
    const text = own.isCertain && isOne ? textOf(command) : ANY_REST;
    if (!link && text.startsWith(ANY_SEGMENT)) return undefined;
    link = link
      ? { ...link, segments: [...link.segments, text === '' ? ANY_REST : settled(text)] }
      : linkOfFirst(text);
    if (link.segments.at(-1) === ANY_REST) break;
  }
  return link;
}

/** The link of a URL, which is absolute with or without its first slash. */
export function linkOfUrl(resolver: Resolver, url: ts.Expression): Link | undefined {
  const text = textOf({ node: url, evaluator: new Evaluator(resolver) });
  const segments = text.startsWith(ANY_SEGMENT) ? undefined : segmentsOf(text)?.map(settled);
  return segments && { isAbsolute: true, stepsUp: 0, segments };
}

/** The expression, or each branch of a `?:`. */
export function branchesOf(expression: ts.Expression): ts.Expression[] {
  const node = unwrap(expression);
  return ts.isConditionalExpression(node)
    ? [node.whenTrue, node.whenFalse].flatMap(branchesOf)
    : [node];
}
