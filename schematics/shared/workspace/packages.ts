import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { readJson, setJson, valueAt } from './json-file';
import { isNxWorkspace } from './nx';

const OLDEST_ANGULAR = 20;
const NEWEST_ANGULAR = 22;

type Section = 'dependencies' | 'devDependencies';

/** The range that the workspace's `package.json` asks for. */
export function declaredRange(tree: Tree, name: string): string | undefined {
  const manifest = tree.exists('/package.json') ? readJson(tree, '/package.json') : undefined;
  const range =
    valueAt(manifest, 'dependencies', name) ?? valueAt(manifest, 'devDependencies', name);
  return typeof range === 'string' ? range : undefined;
}

/** The installed version, which a range such as `catalog:` does not tell; else the lowest declared one. */
export function versionOf(tree: Tree, name: string): string | undefined {
  const manifest = `/node_modules/${name}/package.json`;
  const installed = tree.exists(manifest)
    ? valueAt(readJson(tree, manifest), 'version')
    : undefined;
  const version = typeof installed === 'string' ? installed : declaredRange(tree, name);
  return /^[\s^~>=v]*(\d\S*)/.exec(version ?? '')?.[1];
}

export function majorVersionOf(tree: Tree, name: string): number | undefined {
  const version = versionOf(tree, name);
  return version === undefined ? undefined : Number.parseInt(version, 10);
}

export function isAtLeast(tree: Tree, name: string, major: number, minor: number): boolean {
  const [ownMajor = 0, ownMinor = 0] = (versionOf(tree, name) ?? '').split('.').map(Number);
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

export function supportedAngularMajor(tree: Tree): number {
  const major = majorVersionOf(tree, '@angular/core');
  if (major === undefined) {
    throw new SchematicsException(
      'Cannot tell which Angular this workspace uses. Add @angular/core to package.json and install it.',
    );
  }
  if (major < OLDEST_ANGULAR || major > NEWEST_ANGULAR) {
    const advice =
      major < OLDEST_ANGULAR
        ? `Run \`${isNxWorkspace(tree) ? 'nx migrate' : 'ng update'}\` first.`
        : 'Look for a newer @prep/patterns.';
    throw new SchematicsException(
      `@prep/patterns supports Angular ${OLDEST_ANGULAR} to ${NEWEST_ANGULAR}, and this workspace uses Angular ${major}. ${advice}`,
    );
  }
  return major;
}

/** Adds a package unless the workspace has it. Returns whether an install is due. */
export function addPackage(tree: Tree, section: Section, name: string, range: string): boolean {
  if (declaredRange(tree, name) !== undefined) return false;
  setJson(tree, '/package.json', [section, name], range);
  return true;
}
