import { runSchematic } from '../../support/workspace.mjs';
import { ROUTES, guard, workspaceWith } from './support.mjs';

const PAGES = '/src/app/pages.ts';
const IMPORTS = `import { provideHttpClient } from '@angular/common/http';
import { NgModule, importProvidersFrom } from '@angular/core';
import { RouterModule } from '@angular/router';`;

const withPages = (modules) =>
  workspaceWith({
    [ROUTES]:
      "export const routes = [{ path: '', loadChildren: () => import('./pages').then((m) => m.Pages) }];",
    [PAGES]: `${IMPORTS}\n${modules}`,
  });
const routing = (name, route) =>
  `@NgModule({ imports: [RouterModule.forChild([${route}])] }) class ${name} {}`;
const BOOKS = `${routing('Books', "{ path: 'books' }")}
@NgModule({ exports: [Books] }) export class Pages {}`;

describe("what is behind a module's exports", () => {
  it('can be guarded', async () => {
    const tree = await withPages(BOOKS);
    await guard(tree, 'books');
    expect(tree.readText(PAGES)).toContain("{ path: 'books', canActivate: [guard] }");
  });

  it('takes a path', async () => {
    await expectAsync(
      runSchematic('feature-routes', { name: 'books' }, await withPages(BOOKS)),
    ).toBeRejectedWithError(/is taken by the route at src\/app\/pages.ts/);
  });

  it('comes after the imports, and counts once', async () => {
    const tree = await withPages(`${routing('Exported', "{ path: 'a' }")}
${routing('Both', "{ path: 'a' }")}
@NgModule({ exports: [Exported, Both], imports: [Both] }) export class Pages {}`);
    expect(await guard(tree, 'a')).toEqual(['src/app/pages.ts:6', 'src/app/pages.ts:5']);
  });

  it('provides HttpClient, so that it is not provided again', async () => {
    const config = '/src/app/app.config.ts';
    const before = await workspaceWith({
      [config]: `${IMPORTS}
@NgModule({ providers: [provideHttpClient()] }) class Http {}
@NgModule({ exports: [Http] }) class Core {}
export const appConfig = { providers: [importProvidersFrom(Core)] };`,
    });
    const { tree } = await runSchematic('http-client', {}, before);
    expect(tree.readText(config).match(/provideHttpClient\(/g)).toHaveSize(1);
  });
});
