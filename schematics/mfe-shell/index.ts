import { type Rule, type Tree, chain } from '@angular-devkit/schematics';
import { specifierFor } from '../shared/edits/importable';
import { editOrExplain } from '../shared/edits/manual-step';
import { checkTargets } from '../shared/federation/build-targets';
import { federate, federationFileOf } from '../shared/federation/federate';
import { installIfChanged } from '../shared/federation/install';
import { createManifest } from '../shared/federation/manifest';
import { checkPort, checkSamePort, takenPorts } from '../shared/federation/ports';
import { MFE_FOLDER, findRemoteRoutes } from '../shared/federation/roles';
import { addToServeScript } from '../shared/federation/serve-script';
import { writeTemplates } from '../shared/generation/templates';
import { ensureLook } from '../shared/look';
import { addRootProvider } from '../shared/wiring/add-provider';
import { readApplication } from '../shared/workspace/bootstrap';
import { componentNames, serviceDecorator, serviceNames } from '../shared/workspace/conventions';
import { cliOf } from '../shared/workspace/nx';
import { type Project, pickProject, readProjects, treePath } from '../shared/workspace/project';
import { findRouterCall } from '../shared/workspace/routes';

interface MfeShellOptions {
  readonly project?: string;
  readonly port?: number;
  readonly skipTests?: boolean;
  readonly skipInstall?: boolean;
}

export function mfeShell(options: MfeShellOptions): Rule {
  return async (tree, context) => {
    const projects = await readProjects(tree);
    const project = pickProject(projects, options.project);
    const { name } = project;
    if (findRemoteRoutes(tree, project)) {
      checkSamePort(project, options.port);
      context.logger.info(`${name} is already a shell.`);
      return undefined;
    }
    checkTargets(tree, project, 'shell');
    if (options.port !== undefined) checkPort(options.port, takenPorts(tree, projects, name));

    return chain([
      federate(project, { port: options.port }),
      (draft) => {
        createManifest(draft, project);
      },
      (draft) => addShellCode(draft, project, options.skipTests ?? false),
      addToServeScript(name, name),
      installIfChanged(tree, options.skipInstall),
      () => {
        context.logger.info(
          `Next: ${cliOf(tree)} g @prep/patterns:mfe-remote <name> --shell ${name}`,
        );
      },
    ]);
  };
}

function addShellCode(draft: Tree, project: Project, skipTests: boolean): Rule {
  const directory = treePath(project.codeRoot, MFE_FOLDER);
  const loader = serviceNames(project, 'remote-loader');
  const bridge = serviceNames(project, 'shell-bridge');
  const fallback = componentNames(project, 'remote-fallback');
  const files = {
    'remote-loader.ts': `${loader.file}.ts`,
    'remote-fallback.ts': `${fallback.file}.ts`,
    'remote-routes.ts': 'remote-routes.ts',
    'remote-routes.spec.ts': 'remote-routes.spec.ts',
    'shell-bridge.ts': `${bridge.file}.ts`,
    'shell-bridge.spec.ts': `${bridge.file}.spec.ts`,
  };
  const provider = { name: 'provideShellBridge', from: treePath(directory, `${bridge.file}.ts`) };
  const step = {
    goal: "listen to the remotes' events",
    lines: `providers: [provideRouter(routes), ${provider.name}()]`,
  };
  const target = { project, directory, skipTests };
  const look = ensureLook(draft, target);
  return chain([
    look.rule,
    writeTemplates(__dirname, target, files, {
      look: look.urlFrom(directory),
      loader,
      bridge,
      fallback,
      service: serviceDecorator(project),
      federation: specifierFor(federationFileOf(project), provider.from),
    }),
    editOrExplain(step, (tree) => {
      const app = readApplication(tree, project);
      // Throws for an app without a router, which the bridge and every remote need.
      findRouterCall(app);
      addRootProvider(tree, app, (edit) => `${edit.use(provider)}()`);
    }),
  ]);
}
