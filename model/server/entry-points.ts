import ts from 'typescript';
import { bindingOf } from '../components/bindings';
import {
  type AngularKind,
  VIEW_HOOKS,
  angularClassOf,
  angularDecorators,
} from '../components/classes';
import { constructionOf } from '../flow/invocations';
import { asCallTo, importOf } from '../syntax/imports';
import { wordsOf } from '../syntax/names';
import { declaredName, hasModifier, isFunction, methodCall, unwrap, walk } from '../syntax/nodes';

/** Code that the server runs without being asked by other code of the app. */
export interface EntryPoint {
  readonly code: ts.Node;
  /** The method whose body it is. */
  readonly method?: ts.Declaration;
  /** For a message: "`ngOnInit`" or "the construction of `Menu`". */
  readonly description: string;
}

const VIEW_METHODS = [...VIEW_HOOKS, 'ngOnDestroy', 'writeValue'];
const CALLED_BY_ANGULAR: Record<AngularKind, readonly string[]> = {
  component: VIEW_METHODS,
  directive: VIEW_METHODS,
  pipe: ['transform', 'ngOnDestroy'],
  service: ['ngOnDestroy', 'canActivate', 'canActivateChild', 'canMatch', 'intercept'],
  module: ['ngDoBootstrap'],
};
const FUNCTION_TYPES = [
  'CanActivateFn',
  'CanActivateChildFn',
  'CanMatchFn',
  'ResolveFn',
  'HttpInterceptorFn',
];
const BROWSER_FILE =
  /[.-]browser\.[cm]?ts$|\.worker\.[cm]?ts$|(^|[\\/])browser[.-][^\\/]*(config|module|providers)\.[cm]?ts$/;

function exportsSomething(statement: ts.Statement): boolean {
  if (ts.isExportDeclaration(statement)) {
    const clause = statement.exportClause;
    return !clause || !ts.isNamedExports(clause) || clause.elements.length > 0;
  }
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return (
    ts.isExportAssignment(statement) ||
    !!modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)
  );
}

function startsApp(file: ts.SourceFile): boolean {
  let starts = false;
  walk(file, (node) => {
    starts ||=
      !!asCallTo(node, '@angular/platform-browser', 'bootstrapApplication') ||
      methodCall(node)?.name === 'bootstrapModule';
  });
  return starts;
}

/** A file that exports nothing, or starts the app, is loaded by name and not by the server's code. */
function isEntryFile(file: ts.SourceFile): boolean {
  return (
    !file.statements.some(exportsSomething) || (file.text.includes('bootstrap') && startsApp(file))
  );
}

/** By its name, the browser's half of a service that has one implementation a platform. */
function isBrowserClass(node: ts.ClassLikeDeclaration): boolean {
  const kind = angularClassOf(node)?.kind;
  if (kind === 'component' || kind === 'directive' || kind === 'pipe') return false;
  const words = wordsOf(node.name?.text ?? '');
  // `FileBrowserService` and `ClientService` are about files and clients, unless they fill in for something.
  return (
    words[0] === 'browser' ||
    (!!node.heritageClauses && (words[0] === 'client' || words.includes('browser')))
  );
}

/** Whether the server has no use for the class of this method. */
export function isInBrowserClass({ parent }: ts.Declaration): boolean {
  return ts.isClassLike(parent) && isBrowserClass(parent);
}

function entryPointsOfClass(node: ts.ClassDeclaration): EntryPoint[] {
  const kind = angularClassOf(node)?.kind;
  if (!kind || isBrowserClass(node)) return [];
  const description = `the construction of \`${node.name?.text ?? 'the class'}\``;
  const called = node.members.flatMap((member) => {
    const name = declaredName(member) ?? '';
    const isCalled =
      CALLED_BY_ANGULAR[kind].includes(name) ||
      angularDecorators(member).has('HostBinding') ||
      (ts.isSetAccessor(member) && bindingOf(member) !== undefined);
    return isCalled && isFunction(member)
      ? [{ code: member.body, method: member, description: `\`${name}\`` }]
      : [];
  });
  return [...constructionOf(node).map((code) => ({ code, description })), ...called];
}

function angularFunctionsIn(statement: ts.Statement): EntryPoint[] {
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.flatMap(({ name, type, initializer }) => {
    const imported = type && ts.isTypeReferenceNode(type) ? importOf(type.typeName) : undefined;
    const fn = initializer && unwrap(initializer);
    return imported?.module.startsWith('@angular/') &&
      FUNCTION_TYPES.includes(imported.name) &&
      fn &&
      isFunction(fn)
      ? [{ code: fn.body, description: `\`${name.getText()}\`` }]
      : [];
  });
}

function staticCodeOf(node: ts.ClassDeclaration): ts.Node[] {
  const members = node.members.flatMap((member): ts.Node | [] => {
    if (ts.isClassStaticBlockDeclaration(member)) return member.body;
    return ts.isPropertyDeclaration(member) && hasModifier(member, ts.ModifierFlags.Static)
      ? (member.initializer ?? [])
      : [];
  });
  return isBrowserClass(node) ? [] : [...(ts.getDecorators(node) ?? []), ...members];
}

export function entryPointsOf(file: ts.SourceFile): EntryPoint[] {
  if (BROWSER_FILE.test(file.fileName)) return [];
  const classes = file.statements.filter(ts.isClassDeclaration);
  const isBrowserOnly = classes.length > 0 && classes.every(isBrowserClass);
  const onLoad =
    isBrowserOnly || isEntryFile(file)
      ? []
      : [...file.statements, ...classes.flatMap(staticCodeOf)];
  return [
    ...onLoad.map((code) => ({ code, description: 'the loading of this file' })),
    ...classes.flatMap(entryPointsOfClass),
    ...file.statements.flatMap(angularFunctionsIn),
  ];
}
