import type { Rule, Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Evaluator } from '../../model/project/evaluator';
import type { Route } from '../../model/routes/routes';
import { membersOf } from '../../model/syntax/members';
import { declaredName, methodCall, walk } from '../../model/syntax/nodes';
import { lookUp } from '../../model/syntax/scope';
import type { Importable } from '../shared/edits/importable';
import { CannotEdit, editOrExplain, ifReadable } from '../shared/edits/manual-step';
import { specifierAcrossProjects } from '../shared/edits/project-imports';
import { SourceEdit } from '../shared/edits/source-edit';
import { findRoutes, outermostRoutes } from '../shared/wiring/route-edit';
import { readApplication } from '../shared/workspace/bootstrap';
import type { Project } from '../shared/workspace/project';
import { placeOf } from '../shared/workspace/source-file';

/** What a resolver puts in its route's data. */
interface Resolved {
  readonly key: string;
  readonly resolver: Importable;
  readonly param: string;
  readonly endpoint: string;
}

/** A detail page's own request: `stream: ({ params: id }) => this.#source.get(id)`. */
interface OwnFetch {
  readonly page: ts.ClassDeclaration;
  readonly call: ts.CallExpression;
  readonly idInput: ts.Node;
  readonly item: Importable;
}

/** The type of what `get` gives, if it asks the endpoint. */
function itemFetchedBy(
  evaluator: Evaluator,
  call: ts.CallExpression,
  endpoint: string,
): Importable | undefined {
  const get = evaluator.resolver.declarationOf(call.expression);
  if (!get || !ts.isMethodDeclaration(get)) return undefined;
  const constant = lookUp('ENDPOINT', get);
  const url = constant && ts.isVariableDeclaration(constant) ? constant.initializer : undefined;
  const name = /^Observable<(\w+)>$/.exec(get.type?.getText() ?? '')?.[1];
  if (name === undefined || evaluator.stringOf(url) !== endpoint) return undefined;
  const from = evaluator.resolver.modules.follow(lookUp(name, get))?.getSourceFile().fileName;
  return from === undefined ? undefined : { name, from };
}

function ownFetchOf(
  evaluator: Evaluator,
  route: Route,
  { param, endpoint }: Resolved,
): OwnFetch | undefined {
  const [page] = evaluator.valuesOf(route.value('component'));
  const idInput = page && ts.isClassDeclaration(page) ? membersOf(page).get(param) : undefined;
  if (!page || !ts.isClassDeclaration(page) || !idInput) return undefined;
  let found: OwnFetch | undefined;
  walk(page, (node) => {
    const isStream = ts.isPropertyAssignment(node) && declaredName(node) === 'stream';
    const call =
      isStream && ts.isArrowFunction(node.initializer) ? node.initializer.body : undefined;
    if (!call || !ts.isCallExpression(call) || methodCall(call)?.name !== 'get') return;
    const item = itemFetchedBy(evaluator, call, endpoint);
    found ??= item && { page, call, idInput, item };
  });
  return found;
}

/** As a type alone, which `verbatimModuleSyntax` asks for. */
function importType(tree: Tree, edit: SourceEdit, type: Importable): void {
  const { file, semicolon } = edit;
  const last = file.statements.findLast(ts.isImportDeclaration);
  if (!last || lookUp(type.name, file)) return;
  const module = edit.quote(specifierAcrossProjects(tree, type, file.fileName));
  edit.insert(
    edit.afterComments(last.end),
    `\nimport type { ${type.name} } from ${module}${semicolon}`,
  );
}

/** Has a detail page of `feature-routes`, from any release, show what was resolved instead of fetching it again. */
export function handOver(project: Project, path: string, resolved: Resolved): Rule {
  const { key, resolver } = resolved;
  const step = {
    goal: `keep the page from fetching what ${resolver.name} has loaded`,
    lines: `readonly route = inject(ActivatedRoute);\n// The item is in route.snapshot.data['${key}'].`,
  };
  return editOrExplain(step, (tree) => {
    const fetch = ifReadable(() => {
      const app = readApplication(tree, project);
      const [route] = findRoutes(app, path, outermostRoutes);
      const { evaluator } = app;
      const isAttached = [...(route ? evaluator.membersOf(route.node, 'resolve') : [])]
        .flatMap((map) => [...evaluator.membersOf(map, key)])
        .some((value) => evaluator.refersTo(value, resolver));
      return route && isAttached ? ownFetchOf(evaluator, route, resolved) : undefined;
    });
    if (!fetch) return;
    const { page, call, idInput, item } = fetch;
    const taken = membersOf(page).get(key);
    if (taken) throw new CannotEdit(`the page has another \`${key}\`, at ${placeOf(taken)}.`);

    const edit = new SourceEdit(page.getSourceFile());
    const [input, of] = [
      edit.use({ name: 'input', from: '@angular/core' }),
      edit.use({ name: 'of', from: 'rxjs' }),
    ];
    const [member, stream] = [
      edit.indentAt(idInput.getStart()),
      edit.indentAt(call.parent.getStart()),
    ];
    const [inner, end] = [stream + edit.indentUnit, edit.semicolon];
    importType(tree, edit, item);
    edit.insert(
      edit.afterComments(idInput.end),
      `\n${member}/** What the route's resolver has loaded. */\n${member}readonly ${key} = ${input}<${item.name}>()${end}`,
    );
    edit.replace(
      call.getStart(),
      call.end,
      `{\n${inner}const resolved = this.${key}()${end}\n${inner}return resolved ? ${of}(resolved) : ${call.getText()}${end}\n${stream}}`,
    );
    edit.apply(tree);
  });
}
