import { compileErrorsWith, createWorkspace, runSchematic } from '../support/workspace.mjs';

const generate = async (options, workspace) =>
  runSchematic('form-control', options, await createWorkspace(workspace));

describe('form-control', () => {
  it('compiles under loose and strict settings', async () => {
    const { tree } = await generate({ name: 'ui/rating' });
    const strictest = { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true };
    for (const options of [{ strict: false }, strictest])
      expect(compileErrorsWith(options, tree)).withContext(JSON.stringify(options)).toEqual([]);
  });

  it('asks for OnPush and leaves Signal Forms out before Angular 22', async () => {
    const { tree } = await generate({ name: 'rating-control', flat: true }, { angular: 20 });

    expect(tree.readText('/src/app/rating-control.ts')).toContain('ChangeDetectionStrategy.OnPush');
    expect(tree.readText('/src/app/rating-control.spec.ts')).not.toContain('forms/signals');
  });

  it("keeps its class apart from Angular's FormControl", async () => {
    const { tree } = await generate({ name: 'form', flat: true });

    expect(tree.readText('/src/app/form-control.spec.ts')).toContain('FormControl as Control');
  });

  it('refuses a bad name', async () => {
    await expectAsync(generate({ name: 'a`b' })).toBeRejectedWithError(/The name/);
  });
});
