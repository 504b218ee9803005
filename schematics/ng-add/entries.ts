import type { Preset } from './options';

/** One of the plugin's configs, as it should stand in the user's ESLint config. */
export interface Entry {
  readonly config: string;
  /** The configs that fill the same place: any one of them, already there, is left as it is. */
  readonly alternatives: readonly string[];
  /** Narrows the config to these files. */
  readonly files?: readonly string[];
  /** Whether `files` must stay relative to this config file when another one spreads it. */
  readonly isAnchored?: boolean;
  /** Browser globals that the project's server defines itself. */
  readonly allowedGlobals?: readonly string[];
  readonly typed: boolean;
}

/** Which files a config file's entries are for. */
export interface Scope {
  /** Globs of source folders, without a file pattern. */
  readonly folders: readonly string[];
  /** Whether the user asked for these folders alone. */
  readonly exclusive: boolean;
}

const SOURCE_CONFIGS: Record<Preset, string> = {
  recommended: 'recommended',
  'type-checked': 'recommendedTypeChecked',
  strict: 'strict',
};

export function entriesFor(preset: Preset, { folders, exclusive }: Scope): Entry[] {
  const typed = preset !== 'recommended';
  // Typed linting fails on files that no tsconfig covers, such as the config itself.
  const isNarrowed = (typed || exclusive) && folders.length > 0;
  return [
    {
      config: SOURCE_CONFIGS[preset],
      alternatives: Object.values(SOURCE_CONFIGS),
      files: isNarrowed ? folders.map((folder) => `${folder}/**/*.ts`) : undefined,
      typed,
    },
    {
      config: preset === 'strict' ? 'templateStrict' : 'templateRecommended',
      alternatives: ['templateRecommended', 'templateStrict'],
      files: exclusive ? folders.map((folder) => `${folder}/**/*.html`) : undefined,
      typed: false,
    },
    // Part of the preset, but narrowing that to the sources leaves the build configs out.
    ...(isNarrowed ? [{ config: 'federation', alternatives: ['federation'], typed: false }] : []),
  ];
}

export interface Spelling {
  readonly plugin: string;
  readonly quote: (text: string) => string;
  /** Wraps a block that uses `extends`, for a list that does not understand it. */
  readonly expand: (block: string) => string;
  /** Whether the config already gives the parser type information. */
  readonly hasTypes: boolean;
  readonly isEsm: boolean;
}

export function codeFor(entry: Entry, spelling: Spelling): string {
  const { config, files, isAnchored, allowedGlobals = [], typed } = entry;
  const configs = `${spelling.plugin}.configs.${config}`;
  const addsTypes = typed && !spelling.hasTypes;
  const addsOptions = allowedGlobals.length > 0;
  if (!files && !addsTypes && !addsOptions) return `...${configs}`;
  const { quote } = spelling;
  const list = (texts: readonly string[]): string => `[${texts.map(quote).join(', ')}]`;
  const options = [
    // The options would turn the rule on for specs too.
    `ignores: ${list(['**/*.spec.ts', '**/*.test.ts'])},`,
    'rules: {',
    `  ${quote('@prep/patterns/no-unguarded-browser-global')}: [`,
    `    ${quote('error')},`,
    `    { allow: ${list(allowedGlobals)} },`,
    '  ],',
    '},',
  ];
  const lines = [
    ...(isAnchored ? [`basePath: ${spelling.isEsm ? 'import.meta.dirname' : '__dirname'},`] : []),
    `files: ${list(files ?? ['**/*.ts'])},`,
    `extends: [${configs}],`,
    ...(addsTypes ? ['languageOptions: { parserOptions: { projectService: true } },'] : []),
    ...(addsOptions ? options : []),
  ];
  return spelling.expand(`{\n${lines.map((line) => `  ${line}\n`).join('')}}`);
}
