import { countIn, expectSameBehaviour } from './support/compare.mjs';
import { DEPENDENCIES, IMPORTS, OVERRIDES, SERVICES } from './support/injectors.mjs';
import { migration } from './support/migration.mjs';

/** A package whose one NgModule has this metadata. */
const kit = (name, imported, metadata) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, types: 'index.d.ts' }),
  [`node_modules/${name}/index.d.ts`]: 'export declare class KitModule {}',
  [`node_modules/${name}/index.js`]: `import { ${imported} } from '@angular/common/http';
import { NgModule } from '@angular/core';
export class KitModule {}
NgModule({ ${metadata} })(KitModule);`,
});
const PACKAGES = {
  ...kit('plain-kit', 'HttpClient', ''),
  ...kit('module-kit', 'HttpClientModule', 'imports: [HttpClientModule]'),
  ...kit(
    'provider-kit',
    'provideHttpClient, withInterceptorsFromDi',
    'providers: [provideHttpClient(withInterceptorsFromDi())]',
  ),
};
const KITS = `import { KitModule as PlainKit } from 'plain-kit';
import { KitModule as ModuleKit } from 'module-kit';
import { KitModule as ProviderKit } from 'provider-kit';
`;

const stamped = (text) => `request.clone({ headers: request.headers.append('Via', \`${text}\`) })`;
const functional = (name) => `(request, next) => next(${stamped(name)})`;

function interceptor(pick, name) {
  const [dependency, seen] = pick(DEPENDENCIES);
  const state = pick(['', '', 'private count = 0;']);
  const stamp = `${name} \${${seen}}${state && ' ${this.count++}'}`;
  return `@Injectable()
export class ${name} {
  ${state}
  ${dependency}
  intercept(request: HttpRequest<unknown>, next: HttpHandler) { return next.handle(${stamped(stamp)}); }
}`;
}

/** Where a page gets its HttpClient: its own `imports`, its route's `providers`, or a lazy module. */
const HARMLESS = [
  {},
  { imports: 'PlainKit' },
  { providers: 'provideHttpClient()' },
  { providers: `provideHttpClient(withInterceptors([${functional('own')}]))` },
  {
    providers: `provideHttpClient(withInterceptors([${functional('own')}]), withRequestsMadeViaParent())`,
  },
  { lazy: 'imports: [SharedModule]' },
  ...OVERRIDES.map((providers) => ({ providers })),
];
/** Each runs the class interceptors from a second place. `root` comes first among the root providers. */
const SECOND_RUNNERS = [
  { imports: 'ModuleKit' },
  { lazy: 'exports: [ProviderKit]' },
  { root: 'importProvidersFrom(ModuleKit)' },
  { imports: 'CoreModule', inCore: true },
  { providers: 'importProvidersFrom(ModuleKit)' },
  { imports: 'HttpClientModule' },
  { lazy: 'imports: [CoreModule]', inCore: true },
  { providers: 'provideHttpClient(withInterceptorsFromDi(), withRequestsMadeViaParent())' },
];

function page(name, { imports = '', providers, lazy }) {
  const route = `{ path: '', component: Page${providers ? `, providers: [${providers}]` : ''} }`;
  return `${IMPORTS}${KITS}import { CoreModule } from './core';

@Component({ selector: 'app-${name}', imports: [${imports}], template: '' })
class Page { sent = inject(HttpClient).get('/${name}').subscribe(); }
@NgModule({ imports: [RouterModule.forChild([${route}])] }) class Routing {}
${lazy ? `@NgModule({ ${lazy} }) class Extras {}\n@NgModule({ imports: [Routing, Extras] }) class Lazy {}` : ''}
export const ${name}: Route = { path: '${name}', ${lazy ? 'loadChildren: () => Lazy' : `children: [${route}]`} };
`;
}

function generate(pick, seed) {
  const second = seed % 2 ? {} : SECOND_RUNNERS[(seed / 2 - 1) % SECOND_RUNNERS.length];
  const names = pick([['One'], ['One', 'Two'], ['Two', 'One', 'Three'], ['Three', 'One', 'Two']]);
  const entries = names.map((name) =>
    pick([
      `{ provide: HTTP_INTERCEPTORS, useClass: ${name}, multi: true }`,
      `${name}, { provide: HTTP_INTERCEPTORS, useExisting: ${name}, multi: true }`,
    ]),
  );
  const around = (name) => `withInterceptors([${functional(name)}])`;
  const client = `provideHttpClient(${[
    ...(second.root || pick([true, false]) ? [around('before')] : []),
    'withInterceptorsFromDi()',
    ...pick([[], [around('after')]]),
  ]})`;
  const home = second.root ? 'root' : pick([second.inCore ? 'core' : 'root', 'core', 'module']);
  const inCore = entries.splice(0, pick([0, 1]));
  const classes = `import { ${names} } from './interceptors';\n`;
  const pages = { a: pick(HARMLESS), b: pick(HARMLESS), c: pick(HARMLESS), d: second };
  const core = `${IMPORTS}${classes}
@NgModule({
  imports: [${home === 'module' ? 'HttpClientModule' : ''}],
  providers: [${[...(home === 'core' ? [client] : []), ...inCore]}],
})
export class CoreModule {}
@NgModule({ ${pick(['imports', 'exports'])}: [CoreModule] })
export class OuterModule {}
`;
  const config = `${IMPORTS}${KITS}${classes}import { OuterModule } from './core';
${Object.keys(pages)
  .map((name) => `import { ${name} } from './${name}';`)
  .join('\n')}

export const appConfig = {
  providers: [
    ${[second.root, 'importProvidersFrom(OuterModule)', home === 'root' && client, ...entries].filter(Boolean).join(',\n    ')},
    provideRouter([{ path: '', children: [] }, ${Object.keys(pages)}]),
  ],
};
`;
  return {
    files: {
      ...PACKAGES,
      'src/app/services.ts': SERVICES,
      'src/app/interceptors.ts': IMPORTS + names.map((name) => interceptor(pick, name)).join('\n'),
      'src/app/core.ts': core,
      'src/app/app.config.ts': config,
      ...Object.fromEntries(
        Object.entries(pages).map(([name, shape]) => [`src/app/${name}.ts`, page(name, shape)]),
      ),
    },
    urls: [...'abcdad'].map((name) => `/${name}`),
  };
}

describe('migrate-interceptors, in real Angular', () => {
  it('sends each request with the same headers, in the same order', async () => {
    const runs = await expectSameBehaviour({
      seeds: 14,
      generate,
      rewrite: migration('migrate-interceptors'),
    });
    const converted = runs.filter(({ after }) => countIn([after], /provide: HTTP_INT/g) === 0);
    expect(converted.length).toBeGreaterThan(runs.length * 0.4);
    for (const { events } of runs) {
      expect(events.filter((event) => event.startsWith('GET'))).toHaveSize(6);
      expect(events.join()).toMatch(/Via: .*One/);
    }
  });
});
