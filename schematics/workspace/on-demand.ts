import { createRequire } from 'node:module';

interface HeavyModules {
  './http-providers': typeof import('./http-providers');
  './modules': typeof import('./modules');
}

/** These load TypeScript, which takes longer than all the rest of a generator that edits no code. */
export const onDemand: <Name extends keyof HeavyModules>(name: Name) => HeavyModules[Name] =
  createRequire(__filename);
