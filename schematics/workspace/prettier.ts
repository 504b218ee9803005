import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Prettier from 'prettier';
import { workspaceOnDisk } from './disk';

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
