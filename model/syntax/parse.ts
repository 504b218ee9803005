import ts from 'typescript';

/** Deeper trees would overflow the stack of the code that walks them. */
const MAX_NESTING = 500;

function setParents(node: ts.Node, depth: number): boolean {
  const isTooDeep = ts.forEachChild(node, (child) => {
    (child as { parent: ts.Node }).parent = node;
    return depth === MAX_NESTING || !setParents(child, depth + 1);
  });
  return !isTooDeep;
}

/** A tree to read and not to edit: it has no doc comments. Nothing, if it is nested too deeply. */
export function parseForReading(path: string, text: string): ts.SourceFile | undefined {
  try {
    const file = ts.createSourceFile(path, text, {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    });
    return setParents(file, 0) ? file : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The first syntax error, which TypeScript otherwise offers only through a whole program. */
export function syntaxErrorIn(file: ts.SourceFile): ts.Diagnostic | undefined {
  return (file as { parseDiagnostics?: ts.Diagnostic[] }).parseDiagnostics?.[0];
}
