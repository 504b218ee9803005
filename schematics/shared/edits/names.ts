import ts from 'typescript';
import { walk } from '../../../model/syntax/nodes';

/** `wanted`, or `wanted2` and so on when the file already uses that name for anything outside `ignored`. */
export function unusedName(file: ts.SourceFile, wanted: string, ignored?: ts.Node): string {
  const used = new Set<string>();
  walk(file, (node) => {
    if (!ts.isIdentifier(node)) return node !== ignored;
    const { parent } = node;
    const isMemberName =
      (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) &&
      parent.name === node;
    if (!isMemberName) used.add(node.text);
    return false;
  });
  let name = wanted;
  for (let suffix = 2; used.has(name); suffix++) name = `${wanted}${suffix}`;
  return name;
}
