import { type Rule, chain } from '@angular-devkit/schematics';
import { addRootProvider } from '../workspace/add-provider';
import { readApplication } from '../workspace/bootstrap';
import { ensureFeatureFlags } from '../workspace/feature-flags';
import { specifierFor } from '../workspace/importable';
import { editOrExplain } from '../workspace/manual-step';
import { treePath } from '../workspace/project';
import { rootProviders } from '../workspace/providers';
import { type FileOptions, resolveTarget } from '../workspace/target';
import { writeTemplates } from '../workspace/templates';
import { createConfigFile } from './config-file';

export function runtimeConfig(options: FileOptions): Rule {
  return async (tree, context) => {
    const target = await resolveTarget(tree, { ...options, name: 'runtime-config' });
    const { project } = target;
    const path = treePath(target.directory, 'runtime-config.ts');
    const flags = ensureFeatureFlags(tree, target);
    const url = createConfigFile(tree, project, context);

    const files = { 'config.ts': 'runtime-config.ts', 'config.spec.ts': 'runtime-config.spec.ts' };
    const step = {
      goal: 'load the configuration at start-up',
      lines: 'providers: [provideRuntimeConfig()]',
    };
    return chain([
      flags.rule,
      writeTemplates(__dirname, target, files, {
        url,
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
