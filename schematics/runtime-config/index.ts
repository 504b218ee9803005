import { type Rule, chain } from '@angular-devkit/schematics';
import { rootProviders } from '../../model/injection/providers';
import { specifierFor } from '../shared/edits/importable';
import { editOrExplain } from '../shared/edits/manual-step';
import { ensureFeatureFlags } from '../shared/feature-flags';
import { type FileOptions, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { followApiUrl } from '../shared/http/api-url';
import { addRootProvider } from '../shared/wiring/add-provider';
import { readApplication } from '../shared/workspace/bootstrap';
import { treePath } from '../shared/workspace/project';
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
      followApiUrl(target),
    ]);
  };
}
