import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { serverEntryOf } from '../workspace/bootstrap';
import { addToJsonList, renameJsonKey, setJson, valueAt } from '../workspace/json-file';
import { isNxWorkspace } from '../workspace/nx';
import { type Project, WORKSPACE_FILE } from '../workspace/project';
import { optionSetsOf, targetKeys } from '../workspace/targets';
import { NATIVE_FEDERATION } from './versions';

const FEDERATION_BUILDER = `${NATIVE_FEDERATION}:build`;
const ANGULAR_BUILDER = /^@angular(?:\/build|-devkit\/build-angular):(.*)$/;

/** What Native Federation's own set-up calls the targets that it wraps. */
export const APP_BUILD = 'esbuild';
export const APP_SERVE = 'serve-original';

/** Builders that use `build` when they are not told otherwise, and what they need now. */
const IMPLIED_BUILD_TARGETS: Partial<Record<string, string>> = {
  'unit-test': `${APP_BUILD}:development`,
  'extract-i18n': APP_BUILD,
};

function angularBuilderOf(project: Project, target: string): string | undefined {
  return ANGULAR_BUILDER.exec(project.definition.targets.get(target)?.builder ?? '')?.[1];
}

export function isFederated(project: Project): boolean {
  return project.definition.targets.get('build')?.builder.includes('native-federation') ?? false;
}

/** Why Native Federation cannot wrap the project's targets, if it cannot. */
function obstacleIn(tree: Tree, project: Project): string | undefined {
  const { targets } = project.definition;
  const switchCommand = isNxWorkspace(tree)
    ? 'nx g @nx/angular:convert-to-application-executor'
    : 'ng update @angular/cli --name use-application-builder';
  if (!project.isApplication) return 'it is a library.';
  if (isFederated(project)) return 'it already has another Native Federation set-up.';
  if (serverEntryOf(project) !== undefined)
    return 'it renders on the server, and the generated federation runs only in a browser. Use an application without SSR or prerendering.';
  if (angularBuilderOf(project, 'build') !== 'application')
    return `it builds with ${targets.get('build')?.builder ?? 'nothing'}, and Native Federation needs Angular's application builder. \`${switchCommand}\` switches to that.`;
  if (angularBuilderOf(project, 'serve') !== 'dev-server')
    return "its serve target is not Angular's dev server.";
  const taken = [APP_BUILD, APP_SERVE].find((name) => targets.has(name));
  return taken && `it has a target named ${taken}, a name that Native Federation needs.`;
}

export function checkTargets(tree: Tree, project: Project, role: string): void {
  const obstacle = obstacleIn(tree, project);
  if (obstacle) throw new SchematicsException(`${project.name} cannot be a ${role}: ${obstacle}`);
}

/** Serving, testing and extracting messages need the application builder's options. */
function redirectBuildTargets(tree: Tree, project: Project): void {
  for (const target of project.definition.targets.keys()) {
    const implied = IMPLIED_BUILD_TARGETS[angularBuilderOf(project, target) ?? ''];
    for (const { keys, options, isBase } of optionSetsOf(tree, project, target)) {
      const set = (specifier: string): void => {
        setJson(tree, WORKSPACE_FILE, [...keys, 'buildTarget'], `${project.name}:${specifier}`);
      };
      const given = valueAt(options, 'buildTarget');
      if (typeof given === 'string') {
        const [owner = '', name = '', ...configuration] = given.split(':');
        if (['', project.name].includes(owner) && ['', 'build'].includes(name))
          set([APP_BUILD, ...configuration].join(':'));
      } else if (isBase && implied) {
        set(implied);
      }
    }
  }
}

/** A federation target with one configuration for each of those of the target that it wraps. */
function wrapperOf(project: Project, target: string, renamed: string, options: object): object {
  const { configurations = {}, defaultConfiguration } =
    project.definition.targets.get(target) ?? {};
  const wrapped = `${project.name}:${renamed}`;
  // `dev` leaves Angular's development checks in the shared packages.
  const isDev = (name: string): boolean =>
    target === 'serve' ? name !== 'production' : configurations[name]?.optimization === false;
  return {
    builder: FEDERATION_BUILDER,
    options: { target: wrapped, ...options },
    configurations: Object.fromEntries(
      Object.keys(configurations).map((name) => [
        name,
        { target: `${wrapped}:${name}`, dev: isDev(name) },
      ]),
    ),
    defaultConfiguration,
  };
}

/** Puts Native Federation's builder in front of `build` and `serve`. */
export function wrapTargets(tree: Tree, project: Project, options: object): void {
  const keys = targetKeys(tree, project);
  redirectBuildTargets(tree, project);
  for (const set of optionSetsOf(tree, project, 'build')) {
    if (set.isBase || valueAt(set.options, 'polyfills') !== undefined)
      addToJsonList(tree, WORKSPACE_FILE, [...set.keys, 'polyfills'], 'es-module-shims');
  }
  const wrappers = [
    ['build', APP_BUILD, options],
    ['serve', APP_SERVE, { ...options, dev: true, watch: true, rebuildDelay: 500 }],
  ] as const;
  for (const [target, renamed, own] of wrappers) {
    renameJsonKey(tree, WORKSPACE_FILE, [...keys, target], renamed);
    setJson(tree, WORKSPACE_FILE, [...keys, target], wrapperOf(project, target, renamed, own));
  }
}
