import '@angular/compiler';
import { XhrFactory } from '@angular/common';
import { FetchBackend, HttpResponse, HttpXhrBackend } from '@angular/common/http';
import { provideLocationMocks } from '@angular/common/testing';
import {
  DOCUMENT,
  ErrorHandler,
  RendererFactory2,
  ɵConsole,
  ɵIMAGE_CONFIG,
  ɵINJECTOR_SCOPE,
  ɵinternalCreateApplication,
  ɵresetCompiledComponents,
} from '@angular/core';
import { Router, TitleStrategy } from '@angular/router';
import { of } from 'rxjs';
import { load } from './load.mjs';
import { createPage } from './renderer.mjs';

const ignore = () => {};

/** Angular's code for an error, as its message may hold a name that a rewrite changes. */
const nameOf = (error) => /NG\d+/.exec(error.message)?.[0] ?? String(error);

/** On the prototypes, because each `provideHttpClient()` makes a backend of its own. */
function recordRequests(events) {
  const backends = [FetchBackend, HttpXhrBackend].map(({ prototype }) => prototype);
  const originals = backends.map(({ handle }) => handle);
  for (const backend of backends) {
    backend.handle = ({ method, urlWithParams, headers }) => {
      const sent = headers.keys().map((name) => `${name}: ${headers.getAll(name)}`);
      events.push(`${method} ${urlWithParams} {${sent.join('; ')}}`);
      return of(new HttpResponse({ body: {} }));
    };
  }
  return () => backends.forEach((backend, index) => (backend.handle = originals[index]));
}

function start(files, events, page) {
  let started;
  const bootstrapApplication = (rootComponent, { providers }) =>
    (started = ɵinternalCreateApplication({
      rootComponent,
      appProviders: [
        { provide: ɵINJECTOR_SCOPE, useValue: 'root' },
        { provide: DOCUMENT, useValue: { body: { querySelector: ignore }, head: {} } },
        { provide: RendererFactory2, useValue: page.rendererFactory },
        { provide: XhrFactory, useValue: {} },
        {
          provide: ɵIMAGE_CONFIG,
          useValue: { disableImageSizeWarning: true, disableImageLazyLoadWarning: true },
        },
        { provide: TitleStrategy, useValue: { updateTitle: ignore } },
        { provide: ɵConsole, useValue: { log: ignore, warn: ignore } },
        {
          provide: ErrorHandler,
          useValue: { handleError: (error) => events.push(`error ${nameOf(error)}`) },
        },
        provideLocationMocks(),
        providers,
      ],
    }));
  load(files, 'src/main.ts', { '@angular/platform-browser': { bootstrapApplication } });
  return started;
}

const dataOf = (route) => (route.firstChild ? dataOf(route.firstChild) : route.data);

/**
 * Starts the app in real Angular and visits each URL. Gives, in order, each request with its
 * headers, each error, and each visit's result with the route's data and the page's text.
 */
export async function observe(files, urls) {
  const events = [];
  const page = createPage();
  const stopRecording = recordRequests(events);
  // Forms ask for the user agent once any spec of this process has set up the browser's adapter.
  globalThis.window = { navigator: { userAgent: '' } };
  let app;
  try {
    app = await start(files, events, page);
    const router = app.injector.get(Router);
    await app.whenStable();
    for (const url of urls) {
      const result = await router.navigateByUrl(url).catch(nameOf);
      // Lets a navigation begin that a guard asked for.
      await new Promise((resolve) => setTimeout(resolve));
      await app.whenStable();
      const data = JSON.stringify(dataOf(router.routerState.snapshot.root));
      events.push(`visit ${url}: ${result}, at ${router.url} with ${data}, shows "${page.text()}"`);
    }
    return events;
  } finally {
    app?.destroy();
    stopRecording();
    Reflect.deleteProperty(globalThis, 'window');
    ɵresetCompiledComponents();
  }
}
