import type { Rule, Tree } from '@angular-devkit/schematics';
import { scheduleInstall } from '../workspace/install';
import { readJson, setJson, valueAt } from '../workspace/json-file';
import { addPackage } from '../workspace/packages';
import { WORKSPACE_FILE } from '../workspace/project';
import { ANGULAR_BUILD, NATIVE_FEDERATION, RUNTIME_PACKAGES, type Toolchain } from './versions';

const PACKAGE_FILE = '/package.json';
const OTHER_LOCK_FILES = ['/pnpm-lock.yaml', '/yarn.lock', '/bun.lock', '/bun.lockb'];

function usesNpm(tree: Tree): boolean {
  const named = valueAt(readJson(tree, WORKSPACE_FILE), 'cli', 'packageManager');
  return named === undefined
    ? tree.exists('/package-lock.json') || !OTHER_LOCK_FILES.some((path) => tree.exists(path))
    : named === 'npm';
}

export function addFederationPackages(toolchain: Toolchain): Rule {
  return (tree, { logger }) => {
    const { version, buildVersion } = toolchain;
    addPackage(tree, 'devDependencies', NATIVE_FEDERATION, `~${version}`);
    addPackage(tree, 'devDependencies', ANGULAR_BUILD, `~${buildVersion}`);
    for (const [name, range] of Object.entries(RUNTIME_PACKAGES))
      addPackage(tree, 'dependencies', name, range);

    // The other package managers only warn about a peer that is out of range.
    if (!toolchain.needsPeerOverride || !usesNpm(tree)) return;
    const keys = ['overrides', NATIVE_FEDERATION];
    const present = valueAt(readJson(tree, PACKAGE_FILE), ...keys);
    if (valueAt(present, ANGULAR_BUILD) !== undefined) return;
    if (typeof present === 'string') setJson(tree, PACKAGE_FILE, keys, { '.': present });
    setJson(tree, PACKAGE_FILE, [...keys, ANGULAR_BUILD], `$${ANGULAR_BUILD}`);
    logger.info(
      `package.json overrides a peer range: Native Federation ${version} asks for an older ${ANGULAR_BUILD} than your ${buildVersion}, which you keep.`,
    );
  };
}

/** A rule for the end of a run: it installs if the packages differ from what they are now. */
export function installIfChanged(tree: Tree, skipInstall: boolean | undefined): Rule {
  const packagesOf = (source: Tree): string => {
    const manifest = readJson(source, PACKAGE_FILE);
    const sections = ['dependencies', 'devDependencies', 'overrides'];
    return JSON.stringify(sections.map((section) => valueAt(manifest, section)));
  };
  const before = packagesOf(tree);
  return (after, context) => {
    if (!skipInstall && packagesOf(after) !== before) scheduleInstall(context);
  };
}
