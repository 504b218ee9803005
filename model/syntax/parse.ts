import ts from 'typescript';

/** Deeper trees would overflow the stack of the code that walks them. */
const MAX_NESTING = 500;

/** Before TypeScript 5.3 there is no such mode. */
const SKIP_JSDOC = (ts.JSDocParsingMode as typeof ts.JSDocParsingMode | undefined)?.ParseNone;

/** A tree without doc comments. */
export function parse(path: string, text: string, withParents: boolean): ts.SourceFile {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: SKIP_JSDOC };
  return ts.createSourceFile(path, text, options, withParents);
}

/** False, if the tree is too deep. */
function setParents(file: ts.SourceFile): boolean {
  let parent: ts.Node = file;
  let depth = 0;
  const isTooDeep = (node: ts.Node): boolean => {
    (node as { parent: ts.Node }).parent = parent;
    if (depth === MAX_NESTING) return true;
    parent = node;
    depth++;
    const found = ts.forEachChild(node, isTooDeep) === true;
    depth--;
    parent = node.parent;
    return found;
  };
  return !ts.forEachChild(file, isTooDeep);
}

/** A tree to read and not to edit: it has no doc comments. Nothing, if it is nested too deeply. */
export function parseForReading(path: string, text: string): ts.SourceFile | undefined {
  try {
    const file = parse(path, text, false);
    return setParents(file) ? file : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The first syntax error, which TypeScript otherwise offers only through a whole program. */
export function syntaxErrorIn(file: ts.SourceFile): ts.Diagnostic | undefined {
  return (file as { parseDiagnostics?: ts.Diagnostic[] }).parseDiagnostics?.[0];
}
