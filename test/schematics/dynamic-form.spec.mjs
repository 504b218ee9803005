import { compileErrorsWith, createWorkspace, runSchematic } from '../support/workspace.mjs';

const generate = async (options, tree) =>
  runSchematic('dynamic-form', options, tree ?? (await createWorkspace()));

describe('dynamic-form', () => {
  it('compiles under loose and strict settings', async () => {
    const { tree } = await generate({ name: 'admin/survey' });
    const strictest = {
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
    };
    for (const options of [{ strict: false }, strictest])
      expect(compileErrorsWith(options, tree)).withContext(JSON.stringify(options)).toEqual([]);
  });

  it('writes the shared files once, and keeps edits to them', async () => {
    const { tree } = await generate({ name: 'survey' });
    tree.overwrite('/src/app/forms/dynamic/dynamic-fields.html', '<p>Mine</p>');
    const { changed } = await generate({ name: 'poll-form', flat: true, skipTests: true }, tree);

    expect(Object.keys(changed).sort()).toEqual([
      '/src/app/poll-description.ts',
      '/src/app/poll-form.css',
      '/src/app/poll-form.html',
      '/src/app/poll-form.ts',
    ]);
  });

  it("refuses a bad name, and a typed form's", async () => {
    const { tree } = await runSchematic('typed-form', { name: 'survey' }, await createWorkspace());

    await expectAsync(generate({ name: '1st' })).toBeRejectedWithError(/The name "1st"/);
    await expectAsync(generate({ name: 'survey' }, tree)).toBeRejectedWithError(/already exists/);
  });
});
