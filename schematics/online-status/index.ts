import { type Rule, chain } from '@angular-devkit/schematics';
import { checkEndpoint } from '../shared/generation/options';
import { type FileOptions, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureLook } from '../shared/look';
import { showInRoot } from '../shared/wiring/root-component';
import { componentNames, serviceDecorator, serviceNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';

export interface OnlineStatusOptions extends FileOptions {
  readonly heartbeat?: string;
}

export function onlineStatus(options: OnlineStatusOptions): Rule {
  return async (tree) => {
    const heartbeat =
      options.heartbeat === undefined ? undefined : checkEndpoint(options.heartbeat, '--heartbeat');
    const target = await resolveTarget(tree, { ...options, name: 'online-status' });
    const { project } = target;
    const status = serviceNames(project, 'online-status');
    const banner = componentNames(project, 'offline-banner');
    const files = {
      'status.ts': `${status.file}.ts`,
      'status.spec.ts': `${status.file}.spec.ts`,
      'banner.ts': `${banner.file}.ts`,
    };
    const look = ensureLook(tree, target);
    return chain([
      look.rule,
      writeTemplates(__dirname, target, files, {
        status,
        banner,
        heartbeat,
        look: look.urlFrom(target.directory),
        service: serviceDecorator(project),
      }),
      showInRoot(
        project,
        { name: banner.symbol, from: treePath(target.directory, `${banner.file}.ts`) },
        banner.selector,
      ),
    ]);
  };
}
