import ts from 'typescript';
import { hasWord } from '../../model/project/text-index';
import { asCallTo, decoratorOf } from '../../model/syntax/imports';
import { memoize } from '../../model/syntax/memoize';
import {
  callReceiving,
  declaredName,
  methodCall,
  propertyValue,
  unwrap,
  walk,
} from '../../model/syntax/nodes';
import { type Codebase, isSpec } from '../shared/migration/codebase';
import { expressionOf, isImportOrExport, isProviderEntry } from '../shared/migration/mentions';
import { type Member, type Members, nameOf } from '../shared/migration/members';
import { isPrimitive } from '../shared/migration/types';
import { isPlainClass } from './owners';

/** Whether the type is only claimed, for what may be data: `json as Cart`, `http.get<Cart>()`. */
function isClaimed({ checker }: Codebase, type: ts.TypeNode): boolean {
  const { parent } = ts.isArrayTypeNode(type.parent) ? type.parent : type;
  if (ts.isCallExpression(parent))
    return (
      /^(get|post|put|patch|request)$/.test(methodCall(parent)?.name ?? '') &&
      !/injector/i.test(parent.expression.getText())
    );
  if (!ts.isAsExpression(parent)) return false;
  const given = checker.getNonNullableType(checker.getTypeAtLocation(unwrap(parent.expression)));
  const held = given.getNumberIndexType() ?? given;
  return !(held.isUnion() ? held.types : [held]).every(
    (one) => (one.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class,
  );
}

/** Whether the mention asks for the real class, or provides it. */
function meansRealClass(codebase: Codebase, mention: ts.Node): boolean {
  const use = expressionOf(mention);
  const { parent } = use;
  if (ts.isTypeReferenceNode(parent)) {
    if (!isSpec(use)) return !isClaimed(codebase, parent);
    const typed = ts.isUnionTypeNode(parent.parent) ? parent.parent.parent : parent.parent;
    return (
      ts.isParameter(typed) ||
      ts.isPropertyDeclaration(typed) ||
      ts.isVariableDeclaration(typed) ||
      ts.isFunctionLike(typed)
    );
  }
  if (ts.isExpressionWithTypeArguments(parent))
    return (
      ts.isHeritageClause(parent.parent) && parent.parent.token === ts.SyntaxKind.ExtendsKeyword
    );
  const call = callReceiving(use);
  if (call)
    return (
      !!asCallTo(call, '@angular/core', 'inject', 'Inject') ||
      ['inject', 'get'].includes(methodCall(call)?.name ?? '')
    );
  if (ts.isPropertyAssignment(parent)) return declaredName(parent) !== 'provide';
  if (ts.isArrayLiteralExpression(parent))
    return (
      isProviderEntry(codebase, mention) ||
      (ts.isPropertyAssignment(parent.parent) && declaredName(parent.parent) === 'deps')
    );
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  return (
    isImportOrExport(mention) || ts.isNewExpression(parent) || ts.isPropertyAccessExpression(parent)
  );
}

/** As in `isA(value, Shape)`, which replaces no class that is made with `new`. */
function isArgumentInApp(mention: ts.Node): boolean {
  return !isSpec(mention) && !!callReceiving(expressionOf(mention));
}

function isTitle(text: ts.Node): boolean {
  return /^[fx]?(describe|it|test)$/.test(callReceiving(text)?.expression.getText() ?? '');
}

/** Whether a mock could mean the subject or a stream by this key: `{ loading: true }` cannot. */
function mayHoldStream({ checker }: Codebase, key: ts.Node): boolean {
  const value = ts.isPropertyAssignment(key) ? key.initializer : key;
  return !isPrimitive(checker.getTypeAtLocation(value));
}

/**
 * Knows where a mock or another class takes a class's place. It would still hand out an Observable,
 * or nothing: `| async` takes both, and a call neither.
 */
export class StandIns {
  readonly #codebase: Codebase;
  readonly #members: Members;
  #importers: ReadonlyMap<ts.Node, readonly ts.SourceFile[]> | undefined;

  constructor(codebase: Codebase, members: Members) {
    this.#codebase = codebase;
    this.#members = members;
  }

  /** The mentions of a class or its heirs that may put something in its place. */
  readonly of = memoize((owner: ts.ClassLikeDeclaration): ts.Node[] =>
    this.#members.familyOf(owner).flatMap((node) => {
      const mentions = node.name ? this.#codebase.mentionsOf(node.name) : [];
      const isPlain = isPlainClass(this.#members, node);
      // A component is named in routes and lists, and stood in for only where it is injected.
      return decoratorOf(node, 'Component', 'Directive')
        ? mentions.filter(
            ({ parent }) =>
              ts.isPropertyAssignment(parent) &&
              declaredName(parent) === 'provide' &&
              !propertyValue(parent.parent, 'useExisting'),
          )
        : mentions.filter(
            (mention) =>
              !meansRealClass(this.#codebase, mention) && !(isPlain && isArgumentInApp(mention)),
          );
    }),
  );

  /** A provider that gives the member's class for an unrelated one with that name, whose users then reach it. */
  roleOf(member: Member): ts.Node | undefined {
    const { checker } = this.#codebase;
    return this.#members
      .familyOf(member.parent)
      .flatMap(({ name }) => (name ? this.#codebase.mentionsOf(name) : []))
      .find((mention) => {
        const provider = ts.findAncestor(mention, ts.isObjectLiteralExpression);
        const token = provider && propertyValue(provider, 'provide');
        const symbol = token && this.#codebase.symbolOf(token);
        const other = symbol && checker.getDeclaredTypeOfSymbol(symbol).getProperty(nameOf(member));
        return !!other && other.valueDeclaration !== member;
      });
  }

  /** The mentions that give a stand-in the class's type. */
  typedAs(owner: ts.ClassLikeDeclaration): ts.Node[] {
    return this.of(owner).filter((mention) => ts.isTypeNode(expressionOf(mention).parent));
  }

  /** Where specs spell the member and no checker follows: `spyOn(store, 'items$')`, `{ items$: of([]) }`. */
  readonly spellingsOf = memoize((member: Member): ts.Node[] => {
    const name = nameOf(member);
    const found: ts.Node[] = [];
    for (const file of this.#codebase.files.filter(
      (one) => isSpec(one) && one.text.includes(name),
    )) {
      walk(file, (node) => {
        const isKey =
          (ts.isObjectLiteralElement(node) || ts.isClassElement(node)) &&
          node !== member &&
          nameOf(node) === name;
        const isText = ts.isStringLiteralLike(node) && node.text === name;
        if (
          isKey
            ? mayHoldStream(this.#codebase, node)
            : isText && !isTitle(node) && !ts.isElementAccessExpression(node.parent)
        )
          found.push(node);
      });
    }
    return found;
  });

  /** A spelling in a spec that imports the member's class, or mocks it. */
  namingOf(member: Member): ts.Node | undefined {
    const classes = this.#members.familyOf(member.parent).flatMap(({ name }) => name?.text ?? []);
    return this.spellingsOf(member).find((node) =>
      classes.some((name) => hasWord(node.getSourceFile().text, name)),
    );
  }

  /** A stand-in that `user` may be given instead of the member's class. A spec's reaches only the code that the spec loads. */
  seenFrom(member: Member, user: ts.Node): ts.Node | undefined {
    const file = user.getSourceFile();
    const isNear = (node: ts.Node): boolean =>
      [file, ...this.#importersOf(file)].includes(node.getSourceFile());
    return (
      this.of(member.parent).find(
        (node) => !isSpec(node) || this.#loadersOf(file).has(node.getSourceFile()),
      ) ?? this.spellingsOf(member).find(isNear)
    );
  }

  readonly #loadersOf = memoize((file: ts.SourceFile): Set<ts.SourceFile> => {
    const loaders = new Set([file]);
    for (const loader of loaders)
      for (const importer of this.#importersOf(loader)) loaders.add(importer);
    return loaders;
  });

  #importersOf(file: ts.SourceFile): readonly ts.SourceFile[] {
    this.#importers ??= importersIn(this.#codebase);
    return this.#importers.get(file) ?? [];
  }
}

function importersIn({ files, program, resolver }: Codebase): Map<ts.Node, ts.SourceFile[]> {
  const importers = new Map<ts.Node, ts.SourceFile[]>();
  for (const file of files) {
    for (const [, specifier = ''] of file.text.matchAll(
      /\b(?:from|import)[\s(]*['"`]([^'"`\n]+)/g,
    )) {
      const imported = program.getSourceFile(
        resolver.modules.resolve(specifier, file.fileName) ?? '',
      );
      if (!imported) continue;
      if (!importers.has(imported)) importers.set(imported, []);
      importers.get(imported)?.push(file);
    }
  }
  return importers;
}
