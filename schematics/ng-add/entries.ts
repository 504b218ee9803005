import type { Preset } from './options';

/** One of the plugin's configs, as it should stand in the user's ESLint config. */
export interface Entry {
  readonly config: string;
  /** The configs that fill the same place: any one of them, already there, is left as it is. */
  readonly alternatives: readonly string[];
  /** Narrows the config to these files. */
  readonly files?: readonly string[];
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
  ];
}

export interface Spelling {
  readonly plugin: string;
  readonly quote: (text: string) => string;
  /** Wraps a block that uses `extends`, for a list that does not understand it. */
  readonly expand: (block: string) => string;
  /** Whether the config already gives the parser type information. */
  readonly hasTypes: boolean;
}

export function codeFor({ config, files, typed }: Entry, spelling: Spelling): string {
  const configs = `${spelling.plugin}.configs.${config}`;
  const addsTypes = typed && !spelling.hasTypes;
  if (!files && !addsTypes) return `...${configs}`;
  const lines = [
    `files: [${(files ?? ['**/*.ts']).map(spelling.quote).join(', ')}],`,
    `extends: [${configs}],`,
    ...(addsTypes ? ['languageOptions: { parserOptions: { projectService: true } },'] : []),
  ];
  return spelling.expand(`{\n${lines.map((line) => `  ${line}\n`).join('')}}`);
}
