import { createWorkspace, runSchematic } from './workspace.mjs';

/**
 * Runs a migration on `ng new` with these files under `src/app`, and checks that a second run
 * changes nothing. `changed` is keyed like `files`. A migration compiles its result by itself.
 */
export async function migrate(name, files, options = {}) {
  const placed = Object.entries(files).map(([path, text]) => [
    path.startsWith('/') ? path : `/src/app/${path}`,
    text,
  ]);
  const { tree, changed, log } = await runSchematic(
    name,
    options,
    await createWorkspace({ files: Object.fromEntries(placed) }),
  );
  if (Object.keys(changed).length > 0) {
    expect((await runSchematic(name, options, tree)).changed)
      .withContext('the second run')
      .toEqual({});
  }
  return {
    log,
    changed: Object.fromEntries(
      Object.entries(changed).map(([path, text]) => [path.replace('/src/app/', ''), text]),
    ),
  };
}
