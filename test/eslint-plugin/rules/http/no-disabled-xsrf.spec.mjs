import { describeRule } from '../../../support/rule-tester.mjs';

describeRule('no-disabled-xsrf', {
  header: `import * as http from '@angular/common/http';
import { HttpClientXsrfModule, provideHttpClient, withNoXsrfProtection as off, withXsrfConfiguration } from '@angular/common/http';
`,
  cases: {
    'the feature under an alias': 'provideHttpClient(«off()»);',
    'the feature through a namespace': 'const features = [«http.withNoXsrfProtection()»];',
    'the module': 'const imports = [«HttpClientXsrfModule.disable()»];',
    'other names for the token': `provideHttpClient(withXsrfConfiguration({ cookieName: 'a' })); HttpClientXsrfModule.withOptions({});`,
    'a local of the same name': 'function f(off: () => void, form: any) { off(); form.disable(); }',
  },
});
