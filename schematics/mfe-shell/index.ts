import { type Rule, chain } from '@angular-devkit/schematics';
import { checkTargets } from '../federation/build-targets';
import { federate, federationFileOf } from '../federation/federate';
import { installIfChanged } from '../federation/install';
import { createManifest } from '../federation/manifest';
import { checkPort, checkSamePort, takenPorts } from '../federation/ports';
import { MFE_FOLDER, findRemoteRoutes } from '../federation/roles';
import { addToServeScript } from '../federation/serve-script';
import { addRootProvider } from '../workspace/add-provider';
import { readApplication } from '../workspace/bootstrap';
import { componentNames, serviceDecorator, serviceNames } from '../workspace/conventions';
import { specifierFor } from '../workspace/importable';
import { editOrExplain } from '../workspace/manual-step';
import { type Project, pickProject, readProjects, treePath } from '../workspace/project';
import { findRouterCall } from '../workspace/routes';
import { writeTemplates } from '../workspace/templates';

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
    checkTargets(project, 'shell');
    if (options.port !== undefined) checkPort(options.port, takenPorts(tree, projects, name));

    return chain([
      federate(project, { port: options.port }),
      (draft) => {
        createManifest(draft, project);
      },
      addShellCode(project, options.skipTests ?? false),
      addToServeScript(name, name),
      installIfChanged(tree, options.skipInstall),
      () => {
        context.logger.info(`Next: ng g @prep/patterns:mfe-remote <name> --shell ${name}`);
      },
    ]);
  };
}

function addShellCode(project: Project, skipTests: boolean): Rule {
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
  return chain([
    writeTemplates(__dirname, { project, directory, skipTests }, files, {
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
