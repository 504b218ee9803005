import { setImmediate } from 'node:timers/promises';

// A WeakRef keeps its target until the event loop turns, and specs that only await promises never
// let it. Each migration's whole program would stay in memory.
afterEach(() => setImmediate());
