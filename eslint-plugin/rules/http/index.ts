import type { Rule } from '../../create-rule';
import noBrokenHttpProviders from './no-broken-http-providers';
import noDisabledXsrf from './no-disabled-xsrf';
import noHttpInComponent from './no-http-in-component';
import noTokenInWebStorage from './no-token-in-web-storage';
import noUnboundedRetry from './no-unbounded-retry';
import noUnsafeHtml from './no-unsafe-html';
import noUnscopedCredentials from './no-unscoped-credentials';
import preferFunctionalInterceptor from './prefer-functional-interceptor';
import templateNoUnsafeHtml from './template-no-unsafe-html';

export const httpRules: readonly Rule[] = [
  noBrokenHttpProviders,
  noDisabledXsrf,
  noHttpInComponent,
  noTokenInWebStorage,
  noUnboundedRetry,
  noUnsafeHtml,
  noUnscopedCredentials,
  preferFunctionalInterceptor,
  templateNoUnsafeHtml,
];
