import { readFileSync } from 'node:fs';
import { plugin } from './support/lint.mjs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Every option of a schema, and every value that it lists. */
function optionsIn(prefix, schema) {
  return Object.entries(schema?.properties ?? {}).flatMap(([name, option]) => [
    `${prefix} ${name}`,
    ...(option.enum ?? []).map((value) => `${prefix} ${name}=${value}`),
  ]);
}

function publicNames() {
  const schematics = Object.entries(readJson('collection.json').schematics).filter(
    ([, schematic]) => !schematic.private,
  );
  return [
    ...Object.keys(readJson('package.json').exports).map((name) => `export ${name}`),
    ...Object.entries(readJson('builders.json').builders).flatMap(([name, { schema }]) => [
      `builder ${name}`,
      ...optionsIn(`builder ${name}`, readJson(schema)),
    ]),
    ...schematics.flatMap(([name, { schema, aliases = [] }]) => [
      ...[name, ...aliases].map((one) => `schematic ${one}`),
      ...optionsIn(`schematic ${name}`, readJson(schema)),
    ]),
    ...Object.keys(plugin.configs).map((name) => `config ${name}`),
    ...Object.keys(plugin.oxlint).map((name) => `oxlint ${name}`),
    ...Object.entries(plugin.rules).flatMap(([name, { meta }]) => [
      `rule ${name}`,
      ...optionsIn(`rule ${name}`, meta.schema[0]),
    ]),
  ].sort();
}

describe('the public names', () => {
  const pinned = readFileSync('test/public-names.txt', 'utf8').trim().split('\n');
  const names = publicNames();

  it('are all still there, since users have written against them', () => {
    expect(pinned.filter((name) => !names.includes(name))).toEqual([]);
  });

  it('are all pinned in public-names.txt', () => {
    expect(names.filter((name) => !pinned.includes(name)).join('\n')).toBe('');
  });

  it("shadow none of Angular's schematics", () => {
    const angular = Object.entries(
      readJson('node_modules/@schematics/angular/collection.json').schematics,
    );
    const taken = angular.flatMap(([name, { aliases = [] }]) => [name, ...aliases]);
    expect(taken.filter((name) => names.includes(`schematic ${name}`))).toEqual([]);
  });
});
