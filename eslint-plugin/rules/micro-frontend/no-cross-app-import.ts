import ts from 'typescript';
import { isInside, withSlashes } from '../../../model/project/file-system';
import { Workspace } from '../../../model/project/workspace';
import { createRule } from '../../create-rule';

export default createRule({
  name: 'no-cross-app-import',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a static import from another application of the workspace',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      crossApp:
        'This bundles a copy of code from the application `{{other}}` into `{{own}}`, so they can no longer be released apart. Move the code to a library, or load it as a remote.',
    },
  },
  create(context, file) {
    const path = withSlashes(context.physicalFilename);
    const workspace = Workspace.around(file.resolver.modules, path, withSlashes(context.cwd));
    const own = workspace?.mayHaveSeveralProjects ? workspace.projectAt(path) : undefined;
    if (!workspace || !own || own.name.endsWith('e2e')) return {};

    return {
      SourceFile() {
        for (const specifier of file.source.statements.flatMap(bundledModuleOf)) {
          if (specifier.text.startsWith('@angular/')) continue;
          const other = workspace.projectImportedBy(specifier.text, path);
          // Two apps may be built from one folder, as for two brands.
          if (!other?.isApplication || isInside(own.folder, other.folder)) continue;
          context.report({
            loc: file.locate(specifier),
            messageId: 'crossApp',
            data: { other: other.name, own: own.name },
          });
        }
      },
    };
  },
});

/** The module whose code a statement pulls in. Types leave nothing in the bundle. */
function bundledModuleOf(statement: ts.Statement): ts.StringLiteral[] {
  if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return [];
  const { moduleSpecifier } = statement;
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const names = ts.isExportDeclaration(statement) ? statement.exportClause : clause?.namedBindings;
  const elements: readonly ts.Node[] =
    names && 'elements' in names ? names.elements : names ? [names] : [];
  const parts = [...elements, ...(clause?.name ? [clause] : [])];
  const isTypeOnly =
    (ts.isExportDeclaration(statement) && statement.isTypeOnly) ||
    (parts.length > 0 && parts.every(ts.isTypeOnlyImportOrExportDeclaration));
  return moduleSpecifier && ts.isStringLiteral(moduleSpecifier) && !isTypeOnly
    ? [moduleSpecifier]
    : [];
}
