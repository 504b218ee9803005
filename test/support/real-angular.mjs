import '@angular/compiler';
import { provideLocationMocks } from '@angular/common/testing';
import {
  DOCUMENT,
  ErrorHandler,
  ɵConsole,
  ɵIMAGE_CONFIG,
  ɵresetCompiledComponents,
} from '@angular/core';
import { ɵBrowserDomAdapter, createApplication } from '@angular/platform-browser';
import { JSDOM } from 'jsdom';
import { load } from '../differential/support/load.mjs';
import { examplesOf } from './examples.mjs';

const GLOBALS = ['window', 'document', 'Node', 'Element', 'HTMLElement', 'Event'];
const ignore = () => {};

/**
 * Shows a component in real, zoneless Angular on jsdom, and calls `use` with the page. Components
 * are compiled just in time, which does not know `input()`, `model()` or signal queries.
 *
 * `setUp` gets the exports of `code`, and gives `{ root, providers }`.
 */
export async function inAngular(code, setUp, use) {
  const { window } = new JSDOM('<base href="/"><main></main>', { url: 'http://localhost/' });
  for (const name of GLOBALS) globalThis[name] = name === 'window' ? window : window[name];
  ɵBrowserDomAdapter.makeCurrent();
  const errors = [];
  let app;
  try {
    const exports = load({ 'example.ts': code }, 'example.ts', {});
    const { root, providers = [] } = setUp(exports);
    app = await createApplication({
      providers: [
        { provide: DOCUMENT, useValue: window.document },
        { provide: ɵConsole, useValue: { log: ignore, warn: ignore } },
        { provide: ErrorHandler, useValue: { handleError: (error) => errors.push(error) } },
        {
          provide: ɵIMAGE_CONFIG,
          useValue: { disableImageSizeWarning: true, disableImageLazyLoadWarning: true },
        },
        provideLocationMocks(),
        providers,
      ],
    });
    const host = window.document.querySelector('main');
    const settle = async (milliseconds = 0) => {
      await new Promise((resolve) => setTimeout(resolve, milliseconds));
      await app.whenStable();
    };
    const { instance } = app.bootstrap(root, host);
    await settle();
    return await use({ host, instance, injector: app.injector, exports, errors, settle });
  } finally {
    app?.destroy();
    ɵresetCompiledComponents();
    for (const name of GLOBALS) Reflect.deleteProperty(globalThis, name);
    window.close();
  }
}

/** What `use` sees of the first incorrect and the first correct example on a rule's page. */
export async function runExamples(rule, setUp, use) {
  const run = (heading) => inAngular(examplesOf(rule, heading)[0].code, setUp, use);
  return { incorrect: await run('Incorrect'), correct: await run('Correct') };
}
