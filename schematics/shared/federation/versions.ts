import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { isNxWorkspace } from '../workspace/nx';
import { supportedAngularMajor, versionOf } from '../workspace/packages';

export const NATIVE_FEDERATION = '@angular-architects/native-federation';
export const ANGULAR_BUILD = '@angular/build';

/** A release of Native Federation, which reaches into the private parts of one `@angular/build`. */
export interface Release {
  /** The oldest that works. Later patches of it work too. */
  readonly version: string;
  /** The minor version of `@angular/build` that it was made for. */
  readonly madeFor: number;
  /** The newest minor version that it is known to work with. */
  readonly triedUpTo: number;
  /** From this minor version on, the config has to patch `@angular/build` for it. */
  readonly buildPatchesFrom?: number;
  /** Whether its peer range shuts out every later minor version. */
  readonly hasNarrowPeer: boolean;
  readonly configFile: 'federation.config.js' | 'federation.config.mjs';
  /** Whether it can be told of an entry file other than `src/main.ts`. */
  readonly takesEntryPoints: boolean;
}

const CLASSIC = {
  hasNarrowPeer: false,
  configFile: 'federation.config.js',
  takesEntryPoints: false,
} as const;

/** All that depends on a version, by Angular's major version. */
const RELEASES: Partial<Record<number, Release>> = {
  20: { ...CLASSIC, version: '20.3.1', madeFor: 3, triedUpTo: 3 },
  21: { ...CLASSIC, version: '21.2.5', madeFor: 2, triedUpTo: 2 },
  22: {
    version: '22.1.3',
    madeFor: 1,
    triedUpTo: 3,
    buildPatchesFrom: 2,
    hasNarrowPeer: true,
    configFile: 'federation.config.mjs',
    takesEntryPoints: true,
  },
};

/** The same for every Angular. The older runtime that 20 and 21 come with ignores `strictVersion`. */
export const RUNTIME_PACKAGES = {
  '@softarc/native-federation-orchestrator': '^4.6.0',
  'es-module-shims': '^2.8.0',
};
export const CONCURRENTLY_RANGE = '^9.2.0';

/** The release for a workspace, and the workarounds that it needs there. */
export interface Toolchain extends Release {
  readonly buildVersion: string;
  readonly needsPeerOverride: boolean;
  readonly needsBuildPatches: boolean;
  readonly isUntried: boolean;
}

const minorLine = (version: string): string => version.split('.', 2).join('.');

/** Refuses a combination that is known not to work. */
export function chooseToolchain(tree: Tree): Toolchain {
  const major = supportedAngularMajor(tree);
  const release = RELEASES[major];
  const buildVersion =
    versionOf(tree, ANGULAR_BUILD) ?? versionOf(tree, '@angular-devkit/build-angular');
  if (!release)
    throw new SchematicsException(`No Native Federation is known for Angular ${major}.`);
  const [buildMajor, minor = 0] = (buildVersion ?? '').split('.').map(Number);
  if (buildVersion === undefined || buildMajor !== major || minor < release.madeFor) {
    const update = isNxWorkspace(tree)
      ? 'nx migrate latest'
      : `ng update @angular/core@${major} @angular/cli@${major}`;
    throw new SchematicsException(
      `Native Federation for Angular ${major} needs ${ANGULAR_BUILD} ${major}.${release.madeFor} or a later ${major}, and this workspace has ${buildVersion ?? 'none'}. Run \`${update}\` first.`,
    );
  }

  const present = versionOf(tree, NATIVE_FEDERATION);
  const fits =
    present === undefined ||
    (minorLine(present) === minorLine(release.version) &&
      present.localeCompare(release.version, 'en', { numeric: true }) >= 0);
  if (!fits) {
    throw new SchematicsException(
      `This workspace has ${NATIVE_FEDERATION} ${present}, and the generated code for Angular ${major} needs ~${release.version}. Install that version first.`,
    );
  }
  return {
    ...release,
    buildVersion,
    needsPeerOverride: release.hasNarrowPeer && minor > release.madeFor,
    needsBuildPatches: minor >= (release.buildPatchesFrom ?? Infinity),
    isUntried: minor > release.triedUpTo,
  };
}
