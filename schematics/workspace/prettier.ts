import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as Prettier from 'prettier';

type Formatter = (path: string, text: string) => Promise<string>;

function workspaceOnDisk(directory: string): string | undefined {
  if (['angular.json', 'nx.json'].some((name) => existsSync(join(directory, name))))
    return directory;
  const parent = dirname(directory);
  return parent === directory ? undefined : workspaceOnDisk(parent);
}

/** Formats as the workspace's own Prettier would. Without one, or if it fails, text stays as it is. */
export const formatAsWorkspace: Formatter = async (path, text) => {
  const root = workspaceOnDisk(process.cwd());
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
