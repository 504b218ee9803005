import { compileErrorsIn, createWorkspace, runSchematic } from '../support/workspace.mjs';

const generate = async (options, workspace) =>
  runSchematic('ui-directive', options, await createWorkspace(workspace));

describe('ui-directive --kind tooltip', () => {
  it('is known by its name, and brings the CDK and the look, once', async () => {
    const { changed, tasks, tree } = await generate({ name: 'tooltip' });
    expect(changed['/src/app/tooltip.ts']).toContain("styleUrl: './ui/look.css'");
    expect(changed['/src/app/ui/look.css']).toBeDefined();
    expect(changed['/package.json']).toContain('@angular/cdk');
    expect(tasks.length).toBe(1);
    expect(compileErrorsIn(tree)).toEqual([]);

    const again = await runSchematic('ui-directive', { name: 'tooltip' }, tree);
    expect([again.changed, again.tasks]).toEqual([{}, []]);
  });

  it('names its inputs after the directive, and asks CDK 20 for no popover', async () => {
    const { changed } = await generate({ name: 'hint', kind: 'tooltip' }, { angular: 20 });
    expect(changed['/src/app/hint.ts']).toContain('readonly appHintSide');
    expect(changed['/src/app/hint.ts']).toContain('ChangeDetectionStrategy.OnPush');
    expect(changed['/src/app/hint.ts']).not.toContain('withPopoverLocation');
  });

  it('gives its class a suffix where the code needs that name for something else', async () => {
    const trees = [];
    for (const [name, kind, symbol] of [
      ['overlay', 'tooltip', 'OverlayDirective'],
      ['side', 'tooltip', 'SideDirective'],
      ['event', 'click-outside', 'EventDirective'],
      ['overlay', 'click-outside', 'Overlay'],
      ['escape', 'tooltip', 'Escape'],
    ]) {
      const { changed, tree } = await generate({ name, kind });
      expect(changed[`/src/app/${name}.ts`]).toContain(`export class ${symbol} {`);
      trees.push(tree);
    }
    expect(compileErrorsIn(...trees)).toEqual([]);
  });

  it('leaves the other kinds without the CDK', async () => {
    expect((await generate({ name: 'autofocus' })).changed['/package.json']).toBeUndefined();
  });
});
