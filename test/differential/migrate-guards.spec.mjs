import { countIn, expectSameBehaviour } from './support/compare.mjs';
import { DEPENDENCIES, IMPORTS, OVERRIDES, SERVICES } from './support/injectors.mjs';
import { migration } from './support/migration.mjs';

const KEYS = ['canActivate', 'canActivate', 'canActivateChild', 'canMatch', 'canDeactivate'];
const ANSWERS = ['true', 'true', 'true', 'Promise.resolve(true)', "this.router.parseUrl('/out')"];

/** It tells what it was given in a request, so that any other instance shows. */
function guard(pick, name, key) {
  const [dependency, seen] = pick(DEPENDENCIES);
  const state = pick(['', '', '', '', '', 'private visits = 0;']);
  const report = `this.http.get(\`/${name}/\${${seen}}${state && '/${this.visits++}'}\`).subscribe();`;
  const answer = ['canDeactivate', 'resolve'].includes(key) ? 'true' : pick([...ANSWERS, 'false']);
  return `@Injectable({ providedIn: 'root' })
export class ${name} {
  private http = inject(HttpClient);
  private router = inject(Router);
  ${state}
  ${dependency}
  ${key}() { ${report} return ${answer}; }
}`;
}

/** Each puts a route somewhere in the tree of injectors. `own` is the app's one override. */
const PLACES = [
  (route) => [`children: [${route}]`],
  (route) => [`loadChildren: () => [${route}]`],
  (route) => [`providers: [], children: [${route}]`],
  (route, own) => [`providers: [${own}], children: [{ path: '', children: [${route}] }]`],
  (route, own) => [`children: [${route.replace('{', `{ providers: [${own}],`)}]`],
  (route, own) => [
    'loadChildren: () => Lazy',
    `@NgModule({ imports: [RouterModule.forChild([${route}])], providers: [${own}] }) class Lazy {}`,
  ],
  (route, own) => [
    'loadChildren: () => Lazy',
    `@NgModule({ imports: [RouterModule.forChild([${route}])] }) class Routing {}
@NgModule({ providers: [${own}] }) class Extras {}
@NgModule({ imports: [Routing], exports: [Extras] }) class Lazy {}`,
  ],
];

function feature(pick, name, override) {
  const key = pick([...KEYS, 'resolve']);
  const names = pick([['First'], ['First'], ['First', 'Second']]);
  const guards = pick([names, ['() => true', ...names], [...names, '() => true']]);
  const slot = key === 'resolve' ? `{ ${names.map((one) => `${one}: ${one}`)} }` : `[${guards}]`;
  const leaf = "children: [{ path: '', children: [] }]";
  const route = `{ path: '', ${key}: ${slot}, ${leaf} }`;
  const [place, modules = ''] = pick(PLACES)(route, override);
  return `${IMPORTS}
${names.map((one) => guard(pick, one, key)).join('\n')}
${modules}
export const ${name}: Route = { path: '${name}', ${place} };
`;
}

function generate(pick, seed) {
  const names = [...'abcdefghijkl'];
  const overrides = [...OVERRIDES, 'provideHttpClient()'];
  const override = overrides[seed % overrides.length];
  const config = `${IMPORTS}
${names.map((name) => `import { ${name} } from './${name}';`).join('\n')}

const stamp: HttpInterceptorFn = (request, next) => next(request.clone({ setHeaders: { Root: 'yes' } }));
export const appConfig = {
  providers: [
    importProvidersFrom(SharedModule),
    provideHttpClient(withInterceptors([stamp])),
    provideRouter([${names}, { path: '**', children: [] }]),
  ],
};
`;
  return {
    files: {
      'src/app/services.ts': SERVICES,
      'src/app/app.config.ts': config,
      ...Object.fromEntries(
        names.map((name) => [`src/app/${name}.ts`, feature(pick, name, override)]),
      ),
    },
    urls: [...names, ...names, ''].map((name) => `/${name}`),
  };
}

describe('migrate-guards, in real Angular', () => {
  it('gives each guard the same dependencies, and each navigation the same result', async () => {
    const runs = await expectSameBehaviour({
      seeds: 6,
      generate,
      rewrite: migration('migrate-guards'),
    });
    const classes = (side) =>
      countIn(
        runs.map((run) => run[side]),
        /class (First|Second)/g,
      );
    expect(classes('after')).toBeLessThan(classes('before') * 0.7);
    const events = runs.flatMap((run) => run.events).join('\n');
    for (const kind of [/GET \/First/, /: true, at \/[a-l] /, /: false/, /at \/out/])
      expect(events).toMatch(kind);
    expect(events).not.toMatch(/NG\d|Error/);
  });
});
