import type { Rule, Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { exportsOfModule } from '../../../model/syntax/exports';
import { membersOf } from '../../../model/syntax/members';
import { lookUp } from '../../../model/syntax/scope';
import type { Importable } from '../edits/importable';
import { CannotEdit, editOrExplain, ifReadable } from '../edits/manual-step';
import { SourceEdit } from '../edits/source-edit';
import type { Target } from '../generation/target';
import { tsconfigOf } from '../workspace/bootstrap';
import { findFiles } from '../workspace/find-files';
import { evaluatorOn } from '../workspace/reading';
import { parseSource, readSource } from '../workspace/source-file';
import { displayPath } from '../workspace/text-file';

/** A model's type, and where its feature is. */
interface Subject {
  readonly type: Importable;
  readonly home: Target;
}

export interface ApiNames {
  readonly service: Importable;
  /** The model's type, or where its id is optional, a type that has one. */
  readonly item: Importable;
  /** The types `BookId` and `BookDraft`. A draft has the entity's `editableMembers`. */
  readonly id: Importable;
  readonly draft: Importable;
  readonly endpoint: string;
}

export interface FoundApi extends ApiNames {
  readonly revivesDates: boolean;
  readonly idKey: string | undefined;
  readonly isPaged: boolean;
}

/** Whether the model's name stands for the model in that file, and not for a namesake. */
export function importsModel(tree: Tree, path: string, { type, home }: Subject): boolean {
  const isSame = ifReadable(() => {
    const file = readSource(tree, path);
    const evaluator = evaluatorOn(tree, tsconfigOf(home.project), [file]);
    const local = lookUp(type.name, file);
    // Both are unknown for a model in a declaration file, which the resolver does not open here.
    return !!local && evaluator.resolver.modules.follow(local) === evaluator.exportOf(type);
  });
  return isSame ?? false;
}

function readApi(tree: Tree, path: string, { type, home }: Subject): FoundApi | undefined {
  const file = readSource(tree, path);
  const evaluator = evaluatorOn(tree, tsconfigOf(home.project), [file]);
  const { modules } = evaluator.resolver;
  const declarationOf = (name: string): ts.Node | undefined => modules.follow(lookUp(name, file));
  const typeNamed = (name: string): Importable | undefined => {
    const from = declarationOf(name)?.getSourceFile().fileName;
    return from === undefined ? undefined : { name, from };
  };
  const service = [...exportsOfModule(file).named].find(
    ([, node]) => ts.isClassDeclaration(node) && membersOf(node).has('create'),
  );
  const [id, draft] = [typeNamed(`${type.name}Id`), typeNamed(`${type.name}Draft`)];
  if (!service || !id || !draft) return undefined;
  const constant = lookUp('ENDPOINT', file);
  const value = constant && ts.isVariableDeclaration(constant) ? constant.initializer : undefined;
  return {
    service: { name: service[0], from: path },
    item: typeNamed(`Saved${type.name}`) ?? type,
    id,
    draft,
    endpoint: evaluator.stringOf(value) ?? `/api/${home.name}`,
    isPaged: ts.isClassDeclaration(service[1]) && membersOf(service[1]).has('page'),
    idKey: /\[['"](.+?)['"]\]/.exec(declarationOf(id.name)?.getText() ?? '')?.[1],
    revivesDates: lookUp('withDates', file) !== undefined,
  };
}

export function isApiFile(name: string): boolean {
  return /[-.]api(\.service)?\.ts$/.test(name);
}

/** The services that any release wrote for this model, wherever the user has moved them. */
export function findApis(tree: Tree, entity: Subject): FoundApi[] {
  return [
    ...new Set(
      [entity.home.directory, entity.home.project.sourceRoot].flatMap((folder) =>
        findFiles(tree, folder, isApiFile),
      ),
    ),
  ]
    .filter(
      (path) =>
        tree.read(path)?.includes(`${entity.type.name}Draft`) && importsModel(tree, path, entity),
    )
    .flatMap((path) => ifReadable(() => readApi(tree, path, entity)) ?? []);
}

export function idKeyInUse(tree: Tree, type: Importable, home: Target): string | undefined {
  return findApis(tree, { type, home })[0]?.idKey;
}

function classIn(file: ts.SourceFile, name: string): ts.ClassDeclaration | undefined {
  return file.statements.filter(ts.isClassDeclaration).find((node) => node.name?.text === name);
}

/** Gives the service those of `methods` that it lacks, from `complete`: its file as it would be written today. */
export function addMethods(
  service: Importable,
  methods: readonly string[],
  complete: string,
  imports: readonly Importable[],
): Rule {
  return (tree) => {
    const file = readSource(tree, service.from);
    const present = classIn(file, service.name);
    const model = classIn(parseSource(service.from, complete), service.name);
    if (!present || !model) return undefined;
    const missing = methods.filter((name) => !membersOf(present).has(name));
    const code = missing.map((name) => membersOf(model).get(name)?.getFullText()).join('');
    if (missing.length === 0) return undefined;
    const step = { goal: `add ${missing.join(' and ')} to ${service.name}`, lines: code.trim() };
    return editOrExplain(step, (draft) => {
      const needs = ['ENDPOINT', 'itemUrl'].filter((name) => code.includes(name));
      if (!membersOf(present).has('#http') || needs.some((name) => !lookUp(name, file)))
        throw new CannotEdit(
          `${displayPath(service.from)} no longer makes its requests as it did.`,
        );
      const edit = new SourceEdit(file);
      const words = new Set(code.match(/[\w$]+/g));
      for (const symbol of imports) if (words.has(symbol.name)) edit.use(symbol);
      edit.insert(edit.afterComments(present.members.end), code);
      edit.apply(draft);
    });
  };
}
