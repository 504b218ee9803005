import { type Rule, strings } from '@angular-devkit/schematics';
import { invalidOption } from '../shared/generation/options';
import { type FileOptions, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { serviceDecorator, serviceNames } from '../shared/workspace/conventions';

export interface RealtimeStreamOptions extends FileOptions {
  readonly name: string;
  readonly url?: string;
}

export function realtimeStream(options: RealtimeStreamOptions): Rule {
  return async (tree) => {
    const target = await resolveTarget(tree, options, 'stream');
    const { project, name } = target;
    const url = options.url ?? `/ws/${encodeURIComponent(name)}`;
    if (!/^(wss?:\/\/|\/(?!\/))[^\s#]*$/i.test(url) || !URL.canParse(url, 'ws://host')) {
      throw invalidOption('--url', url, 'must be a ws: or wss: URL, or a path such as /ws/prices.');
    }
    const stream = serviceNames(project, `${name}-stream`);
    const files = { 'stream.ts': `${stream.file}.ts`, 'stream.spec.ts': `${stream.file}.spec.ts` };
    return writeTemplates(__dirname, target, files, {
      stream,
      url,
      message: `${strings.classify(name)}Message`,
      token: `${strings.underscore(name).toUpperCase()}_STREAM_CONFIG`,
      service: serviceDecorator(project),
    });
  };
}
