import type { SchematicContext, Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { findProperty, walk } from '../../model/syntax/nodes';
import { exportNamedBy, moduleNamedBy, requiredModule } from '../../model/syntax/requires';
import { insertItems } from '../shared/edits/list-edit';
import { unusedName } from '../shared/edits/names';
import { SourceEdit } from '../shared/edits/source-edit';
import { PLUGIN_MODULE } from '../shared/lint/config-files';
import { scheduleInstall } from '../shared/workspace/install';
import { addPackage, isAtLeast, versionOf } from '../shared/workspace/packages';
import { type Entry, codeFor } from './entries';
import { findConfigList } from './flat-config';

const HELPERS_PACKAGE = '@eslint/config-helpers';

/** Where `defineConfig` comes from: ESLint has had it since 9.22. */
function helpersModuleOf(tree: Tree): string {
  const isOld = versionOf(tree, 'eslint') !== undefined && !isAtLeast(tree, 'eslint', 9, 22);
  return isOld ? HELPERS_PACKAGE : 'eslint/config';
}

function topLevelNames(file: ts.SourceFile): ts.Identifier[] {
  const names: ts.Identifier[] = [];
  walk(file, (node) => {
    if (ts.isIdentifier(node) && (node.parent as ts.NamedDeclaration).name === node)
      names.push(node);
    return (
      !ts.isFunctionLike(node) &&
      !ts.isObjectLiteralExpression(node) &&
      !ts.isPropertyAccessExpression(node)
    );
  });
  return names;
}

/** Each `<plugin>.configs.<name>` in the file. */
function configUses(file: ts.SourceFile): ts.PropertyAccessExpression[] {
  const uses: ts.PropertyAccessExpression[] = [];
  walk(file, (node) => {
    if (!ts.isPropertyAccessExpression(node) || !ts.isPropertyAccessExpression(node.expression))
      return;
    const { name, expression: plugin } = node.expression;
    if (name.text === 'configs' && moduleNamedBy(plugin) === PLUGIN_MODULE) uses.push(node);
  });
  return uses;
}

/** Whether the use reaches the entry's files: it is not narrowed, or not to other folders. */
function covers(use: ts.Node, entry: Entry): boolean {
  const block = ts.findAncestor(use, ts.isObjectLiteralExpression);
  const files = block && findProperty(block, 'files')?.getText();
  if (!files || /["']\*\*\//.test(files)) return true;
  // `src/` must not be taken for the end of `projects/admin/src/`.
  const isListed = (glob: string): boolean =>
    glob.startsWith('**/')
      ? files.includes(glob.slice('**/'.length))
      : files.split(/["'`]/).includes(glob);
  return entry.files?.every(isListed) ?? false;
}

function addImports(edit: SourceEdit, isEsm: boolean, imports: readonly [string, string][]): void {
  const { statements } = edit.file;
  const lines = imports.map(([binding, module]) =>
    isEsm
      ? `import ${binding} from ${edit.quote(module)}${edit.semicolon}`
      : `const ${binding} = require(${edit.quote(module)})${edit.semicolon}`,
  );
  const isPreamble = (statement: ts.Statement): boolean =>
    ts.isImportDeclaration(statement) ||
    (ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression)) ||
    (!isEsm &&
      ts.isVariableStatement(statement) &&
      statement.declarationList.declarations.every(({ initializer }) =>
        requiredModule(initializer),
      ));
  const firstOther = statements.findIndex((statement) => !isPreamble(statement));
  const last = statements[firstOther - 1];
  if (lines.length === 0) return;
  if (last) {
    edit.insert(edit.afterComments(last.end), lines.map((line) => `\n${line}`).join(''));
  } else {
    // Below `// @ts-check` and the like, but above a JSDoc type, which belongs to the statement.
    edit.insert(statements[0]?.getStart(edit.file, true) ?? 0, `${lines.join('\n')}\n\n`);
  }
}

/** Adds the entries that the config lacks. Returns the names of our configs that it had instead. */
export function addEntries(
  tree: Tree,
  context: SchematicContext,
  file: ts.SourceFile,
  entries: readonly Entry[],
  hasTypes: boolean,
): string[] {
  const uses = configUses(file);
  const presentAs = (entry: Entry): string | undefined =>
    uses.find((use) => entry.alternatives.includes(use.name.text) && covers(use, entry))?.name.text;
  const missing = entries.filter((entry) => presentAs(entry) === undefined);
  const kept = entries.flatMap((entry) =>
    presentAs(entry) === entry.config ? [] : (presentAs(entry) ?? []),
  );
  if (missing.length === 0) return kept;

  const edit = new SourceEdit(file);
  const list = findConfigList(file);
  const names = topLevelNames(file);
  const imports: [string, string][] = [];

  let plugin = names.find((name) => moduleNamedBy(name) === PLUGIN_MODULE)?.text;
  if (plugin === undefined) {
    plugin = unusedName(file, 'patterns');
    imports.push([plugin, PLUGIN_MODULE]);
  }
  const helpers = helpersModuleOf(tree);
  let defineConfig = names.find((name) =>
    ['eslint/config', HELPERS_PACKAGE].some(
      (from) => exportNamedBy(name) === `${from} defineConfig`,
    ),
  )?.text;
  const expand = (block: string): string => {
    if (list.hasExtends) return block;
    if (defineConfig === undefined) {
      defineConfig = unusedName(file, 'defineConfig');
      const alias =
        defineConfig === 'defineConfig' ? '' : `${list.isEsm ? ' as' : ':'} ${defineConfig}`;
      imports.push([`{ defineConfig${alias} }`, helpers]);
    }
    return `...${defineConfig}(${block})`;
  };

  const spelling = {
    plugin,
    expand,
    hasTypes,
    isEsm: list.isEsm,
    quote: (text: string) => edit.quote(text),
  };
  insertItems(
    edit,
    list.node,
    missing.map((entry) => codeFor(entry, spelling)),
  );
  addImports(edit, list.isEsm, imports);
  edit.apply(tree);
  if (imports.some(([, module]) => module === HELPERS_PACKAGE)) {
    if (addPackage(tree, 'devDependencies', HELPERS_PACKAGE, '^0.4.0')) scheduleInstall(context);
  }
  return kept;
}
