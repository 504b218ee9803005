import { attempt } from '../../../scripts/lib/commands.mts';

/** What `ng new` does not set, and apps that have lived for a while do. */
const SETTINGS = {
  'an old library and no strictness': { lib: ['es2020', 'dom'], strict: false },
  'every strict flag': {
    declaration: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    verbatimModuleSyntax: true,
  },
};

/** Declares the specs that compile the generated folders, specs and templates included. */
export function itCompilesUnderOtherOptions(getApp) {
  for (const [name, options] of Object.entries(SETTINGS)) {
    it(`compiles with ${name}`, async () => {
      const config = {
        extends: './tsconfig.spec.json',
        compilerOptions: { ...options, rootDir: '.', outDir: 'out-tsc/other' },
        include: ['src/app/*/**/*.ts', 'projects/*/src/app/*/**/*.ts'],
      };
      getApp().write('tsconfig.other.json', JSON.stringify(config));
      const ngc = ['exec', '--', 'ngc', '-p', 'tsconfig.other.json'];
      const { status, output } = await attempt(getApp().root, 'npm', ngc);
      for (const path of ['tsconfig.other.json', 'out-tsc/other']) {
        if (getApp().has(path)) getApp().remove(path);
      }
      expect(status).withContext(output).toBe(0);
    });
  }
}
