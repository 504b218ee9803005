import ts from 'typescript';
import { declaredName, isAssignment, unwrap, walk } from '../../model/syntax/nodes';
import { exportCalledBy } from '../../model/syntax/requires';
import { findDeclaration, isGlobal, isReassigned } from '../../model/syntax/scope';
import { CannotEdit } from '../shared/edits/manual-step';
import { placeOf } from '../shared/workspace/source-file';
import { displayPath } from '../shared/workspace/text-file';

/** The list of config objects that a flat config file exports. */
export interface ConfigList {
  readonly node: ts.ArrayLiteralExpression | ts.CallExpression;
  /** Whether a helper around the list understands `extends`. */
  readonly hasExtends: boolean;
  readonly isEsm: boolean;
}

const HELPERS = [
  'eslint/config defineConfig',
  '@eslint/config-helpers defineConfig',
  'typescript-eslint config',
];

function exportsOf(file: ts.SourceFile): { value: ts.Expression; isEsm: boolean }[] {
  return file.statements.flatMap((statement) => {
    if (ts.isExportAssignment(statement)) return { value: statement.expression, isEsm: true };
    if (!ts.isExpressionStatement(statement) || !isAssignment(statement.expression)) return [];
    const { left, right } = statement.expression;
    const isModuleExports =
      ts.isPropertyAccessExpression(left) &&
      left.name.text === 'exports' &&
      isGlobal(left.expression, 'module');
    return isModuleExports ? { value: right, isEsm: false } : [];
  });
}

function listIn(
  expression: ts.Expression,
  seen: Set<ts.Node>,
): Omit<ConfigList, 'isEsm'> | undefined {
  const node = unwrap(expression);
  if (seen.has(node)) return undefined;
  seen.add(node);
  if (ts.isArrayLiteralExpression(node)) return { node, hasExtends: false };
  if (ts.isCallExpression(node) && HELPERS.includes(exportCalledBy(node) ?? '')) {
    const last = node.arguments.at(-1);
    const array = last && unwrap(last);
    return { node: array && ts.isArrayLiteralExpression(array) ? array : node, hasExtends: true };
  }
  const variable = ts.isIdentifier(node) ? findDeclaration(node) : undefined;
  return variable &&
    ts.isVariableDeclaration(variable) &&
    variable.initializer &&
    !isReassigned(variable)
    ? listIn(variable.initializer, seen)
    : undefined;
}

export function findConfigList(file: ts.SourceFile): ConfigList {
  const exported = exportsOf(file).at(-1);
  if (!exported) {
    throw new CannotEdit(
      `${displayPath(file.fileName)} has no top-level \`export default\` or \`module.exports =\`.`,
    );
  }
  const list = listIn(exported.value, new Set());
  if (!list) {
    throw new CannotEdit(
      `${placeOf(exported.value)} exports something other than an array, \`defineConfig()\` or \`tseslint.config()\`.`,
    );
  }
  return { ...list, isEsm: exported.isEsm };
}

/** Whether the file sets `project` or `projectService`. The parser refuses to have both. */
export function setsUpTypes(file: ts.SourceFile): boolean {
  let found = false;
  walk(file, (node) => {
    if (
      !ts.isPropertyAssignment(node) ||
      !['project', 'projectService'].includes(declaredName(node) ?? '')
    )
      return;
    const owner = node.parent.parent;
    const isOff = [ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword].includes(
      node.initializer.kind,
    );
    const isNamed = ts.isPropertyAssignment(owner) || ts.isVariableDeclaration(owner);
    found ||= !isOff && isNamed && declaredName(owner) === 'parserOptions';
  });
  return found;
}

/** Whether the file builds on another config file of the workspace. */
export function extendsAnotherConfig(file: ts.SourceFile): boolean {
  const { importedFiles } = ts.preProcessFile(file.text, true, true);
  return importedFiles.some(({ fileName }) =>
    /^\.\.\/(.*\/)?eslint\.config(\.\w+)?$/.test(fileName),
  );
}
