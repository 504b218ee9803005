import ts from 'typescript';
import type { Files } from '../project/files';
import { filesSpelling } from '../project/text-search';
import { initialValueOf, keyOf } from '../syntax/declarations';
import { classOfThis, membersOf } from '../syntax/members';
import { memoize } from '../syntax/memoize';
import { lastNameOf } from '../syntax/names';
import { accessedName, isMemberAccess, isThis, unwrap } from '../syntax/nodes';
import { findDeclaration } from '../syntax/scope';

export const RESOURCE_SIGNALS = /^(value|status|error|isLoading|headers|statusCode|progress)$/;

const SIGNAL_WORDS =
  /\bsignal(?:\s*[(<]|\s+as\b|Store|State)|Signal\b|\b(?:computed|input|model|(?:view|content)Child(?:ren)?|(?:r|rxR|httpR)esource)(?:\.required|\.text)?[(<]|Resource(?:Ref)?<|asReadonly/;
/** A name that is given a type or a value, is called bare, or is an export's or a pattern's. */
const DECLARED =
  /(?<![\w$])[\w$]+(?=['"]?[?!]?\s*(?::|\(\)|=(?![=>])|[\w$\s,:]{0,200}\}\s*=(?![=>])))|\bas [\w$]+/g;

/** A field that is another object's member under a new name. */
const ALIAS = /^[ \t\w$]+(?== (?:this|inject\(\w+\))(?:\.[\w$#]+)+;?$)/gm;

/** By its text, whether the file can declare a signal. */
const mentionsSignals = memoize(({ text }: ts.SourceFile) => SIGNAL_WORDS.test(text));

function possibleSignalsIn(text: string): readonly string[] {
  return text.match(SIGNAL_WORDS.test(text) ? DECLARED : ALIAS) ?? [];
}

const aliasesIn = memoize(
  ({ text }: ts.SourceFile) => new Set(text.match(ALIAS)?.flatMap((line) => line.split(' '))),
);

/** Whether the workspace may have a signal of that name. It parses no file. */
export function mayNameSignal(files: Files, path: string, name: string): boolean {
  // An open file is searched whole.
  const counts = (other: string): boolean => {
    const open = files.open.has(other) ? files.source(other) : undefined;
    return !open || mentionsSignals(open) || aliasesIn(open).has(name);
  };
  return filesSpelling(files, path, 'code', name, possibleSignalsIn)?.some(counts) ?? true;
}

function localDeclarationOf(node: ts.Expression): ts.Declaration | undefined {
  if (ts.isIdentifier(node)) return findDeclaration(node);
  const owner = isMemberAccess(node) && isThis(node.expression) ? classOfThis(node) : undefined;
  return owner && membersOf(owner).get(lastNameOf(node) ?? '');
}

/** Rules out most expressions without opening the files that declare their members. */
export function mayBeSignal(
  files: Files,
  path: string,
  expression: ts.Expression,
  depth = 0,
): boolean {
  const node = unwrap(expression);
  const local = localDeclarationOf(node);
  if (local && ts.isBindingElement(local)) return mayNameSignal(files, path, keyOf(local));
  if (local && !ts.isImportSpecifier(local)) {
    const value = depth < 4 ? initialValueOf(local) : undefined;
    if (mentionsSignals(local.getSourceFile())) return true;
    return !!value && mayBeSignal(files, path, value, depth + 1);
  }
  const isOfResource =
    isMemberAccess(node) &&
    RESOURCE_SIGNALS.test(accessedName(node) ?? '') &&
    mayBeSignal(files, path, node.expression, depth + 1);
  const name = lastNameOf(node);
  return isOfResource || (name !== undefined && mayNameSignal(files, path, name));
}
