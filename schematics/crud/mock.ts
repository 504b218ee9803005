import { posix } from 'node:path';
import {
  type Rule,
  SchematicsException,
  type Tree,
  chain,
  noop,
  strings,
} from '@angular-devkit/schematics';
import ts from 'typescript';
import { lookUp } from '../../model/syntax/scope';
import type { Importable } from '../shared/edits/importable';
import { insertItems } from '../shared/edits/list-edit';
import { CannotEdit, editOrExplain, reportOutcome } from '../shared/edits/manual-step';
import { SourceEdit } from '../shared/edits/source-edit';
import type { Entity } from '../shared/entity/entity';
import type { ApiNames } from '../shared/entity/existing-api';
import { importsIn } from '../shared/entity/imports';
import { writeTemplates } from '../shared/generation/templates';
import { registerInterceptor } from '../shared/http/interceptor-order';
import { findSession } from '../shared/session/session-files';
import { findFiles } from '../shared/workspace/find-files';
import { addToJsonList } from '../shared/workspace/json-file';
import { type Project, WORKSPACE_FILE, treePath } from '../shared/workspace/project';
import { readSource } from '../shared/workspace/source-file';
import { targetKeys } from '../shared/workspace/targets';
import { displayPath } from '../shared/workspace/text-file';
import { mockValuesOf } from './mock-values';

/** The app imports the first. The second takes its place, in development only. */
const [STAND_IN, LIST] = ['mock-api.ts', 'mock-api.development.ts'];
const FILES = [STAND_IN, LIST, 'mock-server.ts', 'mock-values.ts'];
const VALUE_MAKERS = ['between', 'moment', 'oneOf', 'personName', 'phrase'];

function findMockFolder(tree: Tree, project: Project): string | undefined {
  const [list] = findFiles(tree, project.sourceRoot, (name) => name === LIST);
  return list === undefined ? undefined : posix.dirname(list);
}

function writeMockFiles(project: Project, directory: string, names: readonly string[]): Rule {
  const files = Object.fromEntries(names.map((name) => [`mock/${name}`, name]));
  return writeTemplates(__dirname, { project, directory, skipTests: true }, files, {});
}

/** The build target and configuration that `ng serve` uses, if `ng build` does not use them too. */
function servedConfiguration({ name, definition: { targets } }: Project): [string, string] {
  // Native Federation moves the dev server to `serve-original`.
  const serve = targets.get('serve-original') ?? targets.get('serve');
  const options = {
    ...serve?.options,
    ...serve?.configurations?.[serve.defaultConfiguration ?? ''],
  };
  const named = options.buildTarget ?? options.browserTarget;
  const [, target = '', list = ''] = typeof named === 'string' ? named.split(':') : [];
  const build = targets.get(target || 'build');
  const configuration = list.split(',').at(-1) ?? '';
  const isShipped = /prod/i.test(configuration) || configuration === build?.defaultConfiguration;
  if (build?.configurations?.[configuration] && !isShipped)
    return [target || 'build', configuration];
  throw new CannotEdit(
    `\`ng serve\` has no build configuration of its own in ${name}, and the sample data must stay out of \`ng build\`.`,
  );
}

function replaceInDevelopment(project: Project, folder: string): Rule {
  const pathOf = (name: string): string => displayPath(treePath(folder, name));
  const replacement = { replace: pathOf(STAND_IN), with: pathOf(LIST) };
  const step = {
    goal: 'turn the sample data on',
    lines: `// In a build configuration that only \`ng serve\` uses:\n"fileReplacements": [${JSON.stringify(replacement)}]`,
  };
  return editOrExplain(step, (tree) => {
    const [target, configuration] = servedConfiguration(project);
    const keys = [...targetKeys(tree, project), target];
    // A configuration's list takes the place of the target's own.
    const { options, configurations } = project.definition.targets.get(target) ?? {};
    const inherited = configurations?.[configuration]?.fileReplacements
      ? []
      : options?.fileReplacements;
    for (const entry of [...(Array.isArray(inherited) ? inherited : []), replacement])
      addToJsonList(
        tree,
        WORKSPACE_FILE,
        [...keys, 'configurations', configuration, 'fileReplacements'],
        entry,
      );
  });
}

function listMock(folder: string, mock: Importable): Rule {
  const path = treePath(folder, LIST);
  const step = { goal: `list ${mock.name}`, lines: `const MOCKS: Mock[] = [${mock.name}];` };
  return editOrExplain(step, (tree) => {
    const file = readSource(tree, path);
    const constant = lookUp('MOCKS', file);
    const list = constant && ts.isVariableDeclaration(constant) ? constant.initializer : undefined;
    if (!list || !ts.isArrayLiteralExpression(list))
      throw new CannotEdit(`${displayPath(path)} no longer has the list MOCKS.`);
    if (list.elements.some((element) => element.getText() === mock.name)) return;
    const edit = new SourceEdit(file);
    insertItems(edit, list, [edit.use(mock)]);
    edit.apply(tree);
  });
}

/** In an app with both mocks and a generated session, answers for the sign-in too. */
export function mockSession(project: Project): Rule {
  return (tree, context) => {
    const folder = findMockFolder(tree, project);
    if (folder === undefined || !findSession(tree, project)) return undefined;
    const mock = { name: 'mockSession', from: treePath(folder, 'mock-session.ts') };
    if (tree.exists(mock.from)) return undefined;
    const outcome = `Under \`ng serve\`, any username and password sign in. To use your server, take mockSession out of ${displayPath(treePath(folder, LIST))}.`;
    return chain([
      writeMockFiles(project, folder, ['mock-session.ts']),
      listMock(folder, mock),
      () => {
        reportOutcome(context, outcome);
      },
    ]);
  };
}

/** Answers the feature's requests with sample data, in the build that `ng serve` makes and in no other. */
export function mockFeature(entity: Entity, { endpoint }: ApiNames): Rule {
  return (tree) => {
    const { home } = entity;
    const { project } = home;
    if (!project.isApplication)
      throw new SchematicsException(
        `--mock needs an application, and ${project.name} is a library.`,
      );
    const found = findMockFolder(tree, project);
    const folder = found ?? treePath(project.codeRoot, 'mock');
    const file = `${home.name}-mock.ts`;
    const mock = {
      name: `${strings.camelize(home.name)}Mock`,
      from: treePath(home.directory, file),
    };
    const values = mockValuesOf(entity);
    const codes = Object.values(values).flatMap((list) => list.map(({ code }) => code));
    const imports = importsIn(tree, home.directory, [
      { name: 'mockCollection', from: treePath(folder, 'mock-server.ts') },
      ...VALUE_MAKERS.filter((name) => codes.some((code) => code.includes(`${name}(`))).map(
        (name) => ({ name, from: treePath(folder, 'mock-values.ts') }),
      ),
    ]);
    const interceptor = { name: 'mockApiInterceptor', from: treePath(folder, STAND_IN) };
    return chain([
      found === undefined ? writeMockFiles(project, folder, FILES) : noop(),
      writeTemplates(
        __dirname,
        home,
        { 'mock/collection.ts': file },
        {
          ...values,
          imports,
          endpoint,
          symbol: mock.name,
          idKey: entity.id.name,
        },
      ),
      listMock(folder, mock),
      mockSession(project),
      registerInterceptor(project, interceptor, 'mock'),
      replaceInDevelopment(project, folder),
    ]);
  };
}
