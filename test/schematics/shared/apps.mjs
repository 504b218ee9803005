// The shapes that real applications start up in. Each is a set of files laid over `ng new`.
const CORE = "from '@angular/core';";
const BROWSER =
  "import { bootstrapApplication } from '@angular/platform-browser';\nimport { App } from './app/app';";
const ROUTER =
  "import { provideRouter } from '@angular/router';\nimport { routes } from './app.routes';";
const HTTP = "import { provideHttpClient } from '@angular/common/http';";
const CONFIG = '/src/app/app.config.ts';
const MAIN = '/src/main.ts';

const tsconfig = (paths) =>
  `{\n  // Aliases.\n  "compilerOptions": { "paths": ${JSON.stringify(paths)}, },\n}`;
const moduleMain =
  "import { platformBrowser } from '@angular/platform-browser';\nimport { AppModule } from './app/app.module';\nplatformBrowser().bootstrapModule(AppModule);";
const appModule = (imports, header) =>
  `import { NgModule } ${CORE}\nimport { RouterModule } from '@angular/router';\nimport { routes } from './app.routes';\n${header}\n@NgModule({\n  imports: [\n    RouterModule.forRoot(routes),\n    ${imports},\n  ],\n})\nexport class AppModule {}`;

/** `home` is the file in which `provideHttpClient` must end up. */
export const APP_SHAPES = {
  'a new app': { home: CONFIG, files: {} },
  'an inline config': {
    home: MAIN,
    files: {
      [MAIN]: `${BROWSER}\n${ROUTER.replace('./', './app/')}\nbootstrapApplication(App, { providers: [provideRouter(routes)] });`,
    },
  },
  'satisfies and as': {
    home: CONFIG,
    files: {
      [CONFIG]: `import type { ApplicationConfig, EnvironmentProviders } ${CORE}\n${ROUTER}\nexport const appConfig = {\n  providers: [provideRouter(routes)] as EnvironmentProviders[],\n} satisfies ApplicationConfig;`,
    },
  },
  'an alias and a barrel': {
    home: CONFIG,
    files: {
      '/tsconfig.json': tsconfig({ '@shop/*': ['./src/app/*'] }),
      '/src/app/all/index.ts': "export * from './renamed';",
      '/src/app/all/renamed.ts': "export { appConfig as config } from '../app.config';",
      [MAIN]: `${BROWSER}\nimport * as all from '@shop/all';\nbootstrapApplication(App, all.config);`,
    },
    compiles: false,
  },
  'a merged config': {
    home: CONFIG,
    files: {
      [MAIN]: `import { mergeApplicationConfig } ${CORE}\n${BROWSER}\nimport { appConfig } from './app/app.config';\nbootstrapApplication(App, mergeApplicationConfig({ providers: [] }, appConfig));`,
    },
  },
  'a spread array': {
    home: '/src/app/core.ts',
    files: {
      '/src/app/core.ts': `${HTTP}\nexport const core = [provideHttpClient()];`,
      [CONFIG]: `${ROUTER}\nimport { core } from './core';\nexport const appConfig = { providers: [provideRouter(routes), ...core] };`,
    },
  },
  'a provider helper': {
    home: '/src/app/core.ts',
    files: {
      '/src/app/core.ts': `import * as http from '@angular/common/http';\nimport { makeEnvironmentProviders } ${CORE}\nimport { type Routes, provideRouter } from '@angular/router';\nexport function provideCore({ routes }: { routes: Routes }) {\n  return makeEnvironmentProviders([provideRouter(routes), http.provideHttpClient(http.withInterceptorsFromDi())]);\n}`,
      [CONFIG]:
        "import { routes } from './app.routes';\nimport { provideCore } from './core';\nexport const appConfig = { providers: [provideCore({ routes })] };",
    },
  },
  'a config factory with shorthand providers': {
    home: CONFIG,
    files: {
      [CONFIG]: `${ROUTER}\nconst providers = [provideRouter(routes)];\nexport default () => ({ providers });`,
      [MAIN]: `${BROWSER}\nimport config from './app/app.config';\ndocument.addEventListener('DOMContentLoaded', () => bootstrapApplication(App, config()));`,
    },
  },
  'a config that spreads another': {
    home: MAIN,
    files: {
      [MAIN]: `${BROWSER}\nimport { appConfig } from './app/app.config';\nbootstrapApplication(App, { ...appConfig });`,
    },
  },
  'a deferred, asynchronous bootstrap': {
    home: CONFIG,
    files: {
      [MAIN]: "import('./bootstrap');",
      '/src/bootstrap.ts': `${BROWSER}\n(async () => {\n  const { appConfig } = await import('./app/app.config');\n  await bootstrapApplication(App, appConfig);\n})();`,
    },
  },
  'interceptors in a named array': {
    home: CONFIG,
    files: {
      [CONFIG]: `import { type HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';\n${ROUTER}\nconst own: HttpInterceptorFn[] = [];\nexport const appConfig = { providers: [provideRouter(routes), provideHttpClient(withInterceptors(own))] };`,
    },
  },
  'an NgModule app with a CoreModule': {
    home: '/src/app/core.module.ts',
    files: {
      [MAIN]: moduleMain,
      '/src/app/core.module.ts': `${HTTP}\nimport { NgModule } ${CORE}\n@NgModule()\nexport class CoreModule {\n  static forRoot() {\n    return { ngModule: CoreModule, providers: [provideHttpClient()] };\n  }\n}`,
      '/src/app/app.module.ts': appModule(
        'CoreModule.forRoot()',
        "import { CoreModule } from './core.module';",
      ),
    },
  },
  'an NgModule app with HttpClientModule': {
    home: '/src/app/app.module.ts',
    files: {
      [MAIN]: moduleMain,
      '/src/app/app.module.ts': appModule(
        'HttpClientModule',
        "import { HttpClientModule } from '@angular/common/http';",
      ),
    },
  },
  'HttpClientModule in a standalone app': {
    home: CONFIG,
    files: {
      [CONFIG]: `import { HttpClientModule } from '@angular/common/http';\nimport { importProvidersFrom } ${CORE}\n${ROUTER}\nexport const appConfig = { providers: [provideRouter(routes), importProvidersFrom(HttpClientModule)] };`,
    },
  },
};
