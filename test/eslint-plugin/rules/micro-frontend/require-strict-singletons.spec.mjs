import { describeRule } from '../../../support/rule-tester.mjs';

const ON = 'singleton: true, strictVersion: true';

describeRule('require-strict-singletons', {
  header: `// @ts-expect-error The package is not installed here.
import { share, shareAll as all, withNativeFederation } from '@angular-architects/native-federation/config';
declare const ModuleFederationPlugin: any, other: any;
`,
  cases: {
    'the overrides of shareAll': {
      code: `all(other, { overrides: { «'@angular/core'»: {} } });`,
      suggestion: `all(other, { overrides: { '@angular/core': { ${ON} } } });`,
    },
    shareAll: {
      code: "«all»({ singleton: false, requiredVersion: 'auto' });",
      suggestion: "all({ singleton: true, requiredVersion: 'auto', strictVersion: true });",
    },
    'share, keeping the layout': {
      code: "share({\n  «'@angular/router'»: {\n    singleton: true,\n  },\n  rxjs: {},\n});",
      suggestion:
        "share({\n  '@angular/router': {\n    singleton: true,\n    strictVersion: true,\n  },\n  rxjs: {},\n});",
    },
    "webpack's version string": {
      code: "const shared = { «'@angular/core'»: '^22.0.0' }; new ModuleFederationPlugin({ shared });",
      suggestion: `const shared = { '@angular/core': { ${ON}, requiredVersion: '^22.0.0' } }; new ModuleFederationPlugin({ shared });`,
    },
    'a list, and named options, with no fix':
      "const lax = { singleton: true }; new ModuleFederationPlugin({ shared: [«'@angular/core'», 'rxjs', { «'@angular/common'»: lax }] });",
    'strict options, however they arrive': `const on = { ${ON} }; all(on); share({ '@angular/core': { ...on, eager: true }, '@angular/common': on });`,
    'options that are out of sight': "all(other); share({ '@angular/core': { ...other } });",
    'Angular names elsewhere':
      "withNativeFederation({ skip: ['@angular/core'], alias: { '@angular/core': 'x' } });",
  },
});
