import { type Rule, chain } from '@angular-devkit/schematics';
import { addRootProvider } from '../workspace/add-provider';
import { readApplication } from '../workspace/bootstrap';
import { ensureFeatureFlags } from '../workspace/feature-flags';
import { specifierFor } from '../workspace/importable';
import { isRecord } from '../workspace/json-file';
import { editOrExplain } from '../workspace/manual-step';
import { type Project, treePath } from '../workspace/project';
import { rootProviders } from '../workspace/providers';
import { type FileOptions, resolveTarget } from '../workspace/target';
import { writeTemplates } from '../workspace/templates';
import { displayPath } from '../workspace/text-file';

const FILE = 'config.json';

/** A folder that the build copies whole, and the URL that it gets. */
function assetsOf({ definition }: Project): { folder: string; url: string } | undefined {
  const assets =
    ['build', 'esbuild']
      .map((name) => definition.targets.get(name)?.options?.assets)
      .find(Array.isArray) ?? [];
  for (const asset of assets) {
    if (typeof asset === 'string' && asset.endsWith('/assets'))
      return { folder: asset, url: 'assets/' };
    if (
      isRecord(asset) &&
      asset.glob === '**/*' &&
      typeof asset.input === 'string' &&
      !asset.input.includes('node_modules')
    ) {
      return {
        folder: asset.input,
        url: typeof asset.output === 'string' ? displayPath(treePath(asset.output, '/')) : '',
      };
    }
  }
  return undefined;
}

export function runtimeConfig(options: FileOptions): Rule {
  return async (tree, { logger }) => {
    const target = await resolveTarget(tree, { ...options, name: 'runtime-config' });
    const { project } = target;
    const path = treePath(target.directory, 'runtime-config.ts');
    const flags = ensureFeatureFlags(tree, target);
    const assets = assetsOf(project);
    const json = assets && treePath(assets.folder, FILE);
    if (json === undefined)
      logger.warn(
        `${project.name} has no assets folder. Have your server answer ${FILE} beside index.html.`,
      );
    else if (tree.exists(json))
      logger.warn(`${displayPath(json)} was kept. It needs "apiUrl" and "flags".`);
    else tree.create(json, '{\n  "apiUrl": "/api",\n  "flags": {}\n}\n');

    const files = { 'config.ts': 'runtime-config.ts', 'config.spec.ts': 'runtime-config.spec.ts' };
    const step = {
      goal: 'load the configuration at start-up',
      lines: 'providers: [provideRuntimeConfig()]',
    };
    return chain([
      flags.rule,
      writeTemplates(__dirname, target, files, {
        url: (assets?.url ?? '') + FILE,
        flagsModule: specifierFor(flags.symbol.from, path),
      }),
      editOrExplain(step, (draft) => {
        const app = readApplication(draft, project);
        if ([...rootProviders(app)].some((provider) => provider.getSourceFile().fileName === path))
          return;
        addRootProvider(
          draft,
          app,
          (edit) => `${edit.use({ name: 'provideRuntimeConfig', from: path })}()`,
        );
      }),
    ]);
  };
}
