import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The workspace's real folder, which a schematic's tree does not tell. Installed packages are read from there. */
export function workspaceOnDisk(directory = process.cwd()): string | undefined {
  if (['angular.json', 'nx.json'].some((name) => existsSync(join(directory, name))))
    return directory;
  const parent = dirname(directory);
  return parent === directory ? undefined : workspaceOnDisk(parent);
}
