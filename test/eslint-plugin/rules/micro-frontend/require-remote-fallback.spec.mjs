import { describeRule } from '../../../support/rule-tester.mjs';

const LOAD = "load('a', './Routes')";

describeRule('require-remote-fallback', {
  header: "import { loadRemoteModule as load } from '@angular-architects/native-federation';\n",
  cases: {
    'route loaders': `const named = () => «${LOAD}»; [{ loadChildren: () => «${LOAD}».then((m) => m.routes) }, { async loadComponent() { return (await «${LOAD}»).Page; } }, { loadChildren: named }];`,
    'a dropped promise': `«${LOAD}».finally(() => {}); void Promise.all([«${LOAD}»]);`,
    'an await in a hook, or in a try without catch': `class A { async ngOnInit() { try { await «${LOAD}»; } finally {} } }`,
    'a return from inside a try, which does not catch it': `[{ loadChildren() { try { return «${LOAD}»; } catch { return []; } } }];`,
    'a helper whose caller drops it': `function get() { const pending = «${LOAD}»; return pending; } get();`,
    "the runtime's member": `init().then((nf) => «nf.loadRemoteModule('a', './b')»); init().then(({ loadRemoteModule }) => «loadRemoteModule('a', './b')»);`,
    'catch, a second handler, and allSettled': `${LOAD}.then(use).catch(fall); ${LOAD}.then(use, fall); Promise.allSettled([${LOAD}]); init().then(() => ${LOAD}).catch(fall);`,
    'try and await': `[{ async loadChildren() { try { return await Promise.race([${LOAD}, late]); } catch { return []; } } }];`,
    'the fallback option': "load({ remoteName: 'a', exposedModule: './b', fallback: [] });",
    'a helper whose callers handle it, or are out of sight': `const get = () => ${LOAD}; get().catch(fall); export const other = () => ${LOAD}; withFallback(() => ${LOAD});`,
    "the app's own function of that name":
      'function loadRemoteModule() {} loadRemoteModule(); class A { loadRemoteModule() {} b() { this.loadRemoteModule(); } }',
  },
});
