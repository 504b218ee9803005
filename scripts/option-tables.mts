// Writes each schematic's options into the docs, from its schema. With --check, only compares.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

interface Option {
  readonly type: string;
  readonly description: string;
  readonly enum?: readonly string[];
  readonly default?: string | number | boolean;
}

/** Described once, in the README. */
const COMMON_OPTIONS = ['name', 'project', 'path', 'flat', 'skipTests'];
const TABLE = /(<!-- options: ([\w/-]+) -->\n).*?(<!-- end options -->)/gs;

function tableFor(schematic: string): string {
  const schema = readFileSync(`schematics/${schematic}/schema.json`, 'utf8');
  const { properties } = JSON.parse(schema) as { properties: Record<string, Option> };
  const rows = Object.entries(properties)
    .filter(([name]) => !('flat' in properties && COMMON_OPTIONS.includes(name)))
    .map(([name, option]) => {
      const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      const values = option.enum ? ` ${option.enum.join('\\|')}` : '';
      const initial = option.default ? `\`${String(option.default)}\`` : '';
      return `| \`--${flag}${values}\` | ${initial} | ${option.description} |`;
    });
  return ['| Option | Default | Meaning |', '| --- | --- | --- |', ...rows].join('\n');
}

for (const name of readdirSync('docs', { recursive: true, encoding: 'utf8' }).filter((file) =>
  file.endsWith('.md'),
)) {
  const filepath = `docs/${name}`;
  const before = readFileSync(filepath, 'utf8');
  const filled = before.replace(TABLE, (_, open: string, schematic: string, close: string) =>
    [open, tableFor(schematic), `\n${close}`].join('\n'),
  );
  const after = await format(filled, { ...(await resolveConfig(filepath)), filepath });
  if (after === before) continue;
  if (process.argv.includes('--check')) {
    console.error(`${filepath} is out of date. Run \`npm run docs\`.`);
    process.exitCode = 1;
  } else {
    writeFileSync(filepath, after);
  }
}
