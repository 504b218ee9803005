import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { SchematicContext, Tree } from '@angular-devkit/schematics';
import { addAsset } from '../shared/workspace/assets';
import { BUILD_TARGETS } from '../shared/workspace/bootstrap';
import { isRecord } from '../shared/workspace/json-file';
import { type Project, treePath } from '../shared/workspace/project';
import { displayPath } from '../shared/workspace/text-file';

const FILE = 'config.json';

interface Place {
  /** Tree paths: in the workspace, and in the build's output. */
  readonly folder: string;
  readonly output: string;
}

/** The folder that an entry of `assets` copies whole, if it is one for the app's own files. */
function placeOf(asset: unknown, { sourceRoot }: Project): Place | undefined {
  if (typeof asset === 'string' && /\/assets\/?$/.test(asset)) {
    const folder = treePath(asset);
    return { folder, output: treePath(posix.relative(sourceRoot, folder)) };
  }
  if (!isRecord(asset) || asset.glob !== '**/*') return undefined;
  const { input, output } = asset;
  return typeof input === 'string' && !input.includes('node_modules')
    ? { folder: treePath(input), output: treePath(typeof output === 'string' ? output : '') }
    : undefined;
}

/** Writes the file where every build copies it, since the app cannot start without it. Gives its URL. */
export function createConfigFile(
  tree: Tree,
  project: Project,
  { logger }: SchematicContext,
): string {
  const { targets } = project.definition;
  const target =
    BUILD_TARGETS.find((name) => targets.get(name)?.options?.assets) ??
    BUILD_TARGETS.findLast((name) => targets.has(name));
  if (!project.isApplication || target === undefined) {
    logger.warn(
      `${project.name} builds no page. Have your server answer ${FILE} beside index.html.`,
    );
    return FILE;
  }
  const assets = targets.get(target)?.options?.assets;
  const listed = (Array.isArray(assets) ? assets : []).map((asset) => placeOf(asset, project));
  const place = listed.find(Boolean) ?? { folder: project.sourceRoot, output: '/' };

  const path = treePath(place.folder, FILE);
  if (tree.exists(path))
    logger.warn(`${displayPath(path)} was kept. It needs "apiUrl" and "flags".`);
  else tree.create(path, '{\n  "apiUrl": "/api",\n  "flags": {}\n}\n');
  const asset = { glob: FILE, input: displayPath(place.folder), output: place.output };
  addAsset(tree, project, target, asset, (other) =>
    isDeepStrictEqual(placeOf(other, project), place),
  );
  return displayPath(treePath(place.output, FILE));
}
