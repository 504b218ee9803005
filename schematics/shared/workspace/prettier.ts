import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import type * as Prettier from 'prettier';
import { workspaceOnDisk } from './disk';
import { isAtLeast } from './packages';

type Formatter = (path: string, text: string) => Promise<string>;

/** Formats as the workspace's own Prettier would. Without one, or if it fails, text stays as it is. */
export const formatAsWorkspace: Formatter = async (path, text) => {
  const root = workspaceOnDisk();
  if (root === undefined) return text;
  try {
    const prettier = createRequire(join(root, 'package.json'))('prettier') as typeof Prettier;
    const filepath = join(root, path);
    const config = await prettier.resolveConfig(filepath, { editorconfig: true });
    const parser = path.endsWith('.html') ? { parser: 'angular' } : {};
    return await prettier.format(text, { ...config, ...parser, filepath });
  } catch {
    return text;
  }
};

/** From 21.2 on, `ng` runs Prettier over each changed file itself. Nx and older versions do not. */
export function cliFormatsAfterwards(tree: Tree): boolean {
  return /^ng\b/.test(process.title) && isAtLeast(tree, '@angular/cli', 21, 2);
}

/** An edit can make a line too long, so a file that passed Prettier's check is made to pass it again. */
export async function keepFormatted(before: Tree, after: Tree): Promise<void> {
  if (cliFormatsAfterwards(after)) return;
  for (const path of new Set(after.actions.map((action) => action.path))) {
    const [old, edited] = [before, after].map((tree) => tree.read(path)?.toString());
    if (old === undefined || edited === undefined || old === edited) continue;
    if ((await formatAsWorkspace(path, old)) === old)
      after.overwrite(path, await formatAsWorkspace(path, edited));
  }
}
