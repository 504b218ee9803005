import { createRequire } from 'node:module';

interface HeavyModules {
  './wiring/http-providers': typeof import('./wiring/http-providers');
  './workspace/bootstrap': typeof import('./workspace/bootstrap');
  './workspace/reading': typeof import('./workspace/reading');
}

/** These load TypeScript, which takes longer than all the rest of a generator that edits no code. */
export const onDemand: <Name extends keyof HeavyModules>(name: Name) => HeavyModules[Name] =
  createRequire(__filename);
