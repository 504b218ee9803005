import { posix } from 'node:path';
import { type Rule, chain } from '@angular-devkit/schematics';
import { ensureSharedFile, findSharedFile } from '../generation/shared-files';
import type { Target } from '../generation/target';
import { roleFile } from '../workspace/conventions';
import { readText } from '../workspace/text-file';
import { registerInterceptor } from './interceptor-order';
import { ensureRequestOrigin } from './request-origin';

/** Where the app has a runtime configuration, sends requests for `/api` to its `apiUrl`. */
export function followApiUrl(target: Target): Rule {
  return (tree) => {
    const { project } = target;
    const config = findSharedFile(tree, project, {
      name: 'runtime-config',
      folder: 'runtime-config',
      declaration: /\bapiUrl: string[^]*export const (RUNTIME_CONFIG)\b/,
    });
    if (!config) return undefined;
    const origin = ensureRequestOrigin(tree, target);
    const interceptor = ensureSharedFile(tree, target, {
      name: roleFile(project, 'api-url', 'interceptor'),
      declaration: /export const (apiUrlInterceptor)\b/,
      folder: posix.relative(project.codeRoot, posix.dirname(config.from)),
      symbol: 'apiUrlInterceptor',
      templates: __dirname,
      template: 'api-url-interceptor',
      imports: { config, origin: origin.symbol },
      // The configuration that 0.1.0 wrote cannot be waited for.
      values: { canWait: readText(tree, config.from).includes('function whenConfigured') },
    });
    return chain([
      origin.rule,
      interceptor.rule,
      registerInterceptor(project, interceptor.symbol, 'api-url'),
    ]);
  };
}
