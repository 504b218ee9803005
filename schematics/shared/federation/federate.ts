import { posix } from 'node:path';
import { type Rule, SchematicsException, type Tree, chain } from '@angular-devkit/schematics';
import { specifierFor } from '../edits/importable';
import { writeTemplates } from '../generation/templates';
import { ensureHttpClient } from '../wiring/ensure-http-client';
import { browserEntryOf, tsconfigOf } from '../workspace/bootstrap';
import { readJson, valueAt } from '../workspace/json-file';
import { declaredRange } from '../workspace/packages';
import { type Project, treePath } from '../workspace/project';
import { addLintPattern } from '../workspace/targets';
import { displayPath } from '../workspace/text-file';
import { APP_BUILD, APP_SERVE, wrapTargets } from './build-targets';
import { addFederationPackages } from './install';
import { setPort } from './ports';
import { MFE_FOLDER } from './roles';
import { warnOfScriptFlags } from './script-flags';
import { ANGULAR_BUILD, type Toolchain, chooseToolchain } from './versions';

export interface FederationSettings {
  readonly port: number | undefined;
  /** A remote's file of routes. */
  readonly exposed?: string;
}

/** The file that starts Native Federation, beside the entry file. */
export function federationFileOf(project: Project): string {
  return treePath(posix.dirname(browserEntryOf(project)), 'federation.ts');
}

/** Native Federation looks for its config, and for `src/main.ts`, from the tsconfig's folder. */
function besideTsconfig(project: Project, path: string): string {
  return treePath(posix.dirname(tsconfigOf(project)), path);
}

/** What the builder has to be told. Refuses a layout that this release cannot build. */
function builderOptionsFor(tree: Tree, project: Project, toolchain: Toolchain): object {
  const refusal = (problem: string): SchematicsException =>
    new SchematicsException(
      `Native Federation ${toolchain.version} cannot build ${project.name}: ${problem}`,
    );
  const entry = browserEntryOf(project);
  const expected = besideTsconfig(project, 'src/main.ts');
  const isEsmPackage = valueAt(readJson(tree, '/package.json'), 'type') === 'module';
  if (!tree.exists(entry)) throw refusal(`its entry file ${displayPath(entry)} does not exist.`);
  if (isEsmPackage && toolchain.configFile.endsWith('.js'))
    throw refusal('its config must be CommonJS, and package.json has "type": "module".');
  if (entry === expected) return {};
  if (toolchain.takesEntryPoints) return { entryPoints: [displayPath(entry)] };
  throw refusal(
    `it expects the entry file at ${displayPath(expected)}, not ${displayPath(entry)}.`,
  );
}

/** Moves the start-up code, unchanged, behind a dynamic import. */
function deferBootstrap(tree: Tree, project: Project): Rule {
  const entry = browserEntryOf(project);
  const directory = posix.dirname(entry);
  let moved = treePath(directory, 'bootstrap.ts');
  for (let suffix = 2; tree.exists(moved); suffix++)
    moved = treePath(directory, `bootstrap-${suffix}.ts`);
  tree.create(moved, tree.read(entry) ?? '');
  tree.delete(entry);
  return writeTemplates(
    __dirname,
    { project, directory, skipTests: true },
    {
      'main.ts': posix.basename(entry),
      'federation.ts': posix.basename(federationFileOf(project)),
    },
    { bootstrap: specifierFor(moved, entry) },
  );
}

function explain(project: Project, toolchain: Toolchain, config: string): Rule {
  return (_, { logger }) => {
    const { version, buildVersion } = toolchain;
    logger.info(
      `${project.name} now builds with Native Federation ${version}. Its own build and serve options are in the targets ${APP_BUILD} and ${APP_SERVE}, and ${displayPath(browserEntryOf(project))} starts federation before Angular.`,
    );
    if (toolchain.needsBuildPatches) {
      logger.info(
        `${displayPath(config)} patches two private parts of ${ANGULAR_BUILD} ${buildVersion}, because Native Federation ${version} neither builds nor serves without that.`,
      );
    }
    if (toolchain.isUntried) {
      logger.warn(
        `Native Federation ${version} has not been tried with ${ANGULAR_BUILD} ${buildVersion}. If the build fails, install ${ANGULAR_BUILD}@~${project.angularMajor}.${toolchain.triedUpTo}.0.`,
      );
    }
  };
}

/** What a shell and a remote have in common. The caller has run `checkTargets`. */
export function federate(project: Project, { port, exposed }: FederationSettings): Rule {
  return (tree) => {
    const toolchain = chooseToolchain(tree);
    const config = besideTsconfig(project, toolchain.configFile);
    wrapTargets(tree, project, builderOptionsFor(tree, project, toolchain));
    if (port !== undefined) setPort(tree, project, port);
    addLintPattern(tree, project, config);
    const files = {
      'federation.config': config,
      'mfe-contract.ts': treePath(project.codeRoot, MFE_FOLDER, 'mfe-contract.ts'),
    };
    return chain([
      deferBootstrap(tree, project),
      writeTemplates(__dirname, { project, directory: '/', skipTests: true }, files, {
        name: project.name,
        exposed: exposed && `.${exposed}`,
        has: (name: string) => declaredRange(tree, name) !== undefined,
        isModule: config.endsWith('.mjs'),
        needsBuildPatches: toolchain.needsBuildPatches,
      }),
      ensureHttpClient(project),
      explain(project, toolchain, config),
      warnOfScriptFlags(project),
      addFederationPackages(toolchain),
    ]);
  };
}
