import { HTTP } from '../../../model/http/interceptors';
import { asCallTo, isImported } from '../../../model/syntax/imports';
import { methodCall } from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';

export default createRule({
  name: 'no-disabled-xsrf',
  meta: {
    type: 'problem',
    docs: {
      description: "Disallow turning off HttpClient's XSRF protection",
      preset: 'recommended',
    },
    schema: [],
    messages: {
      disabled:
        'This stops HttpClient from sending the XSRF token, by which a server tells your requests from forged ones. Remove it, or match the server with `withXsrfConfiguration()`, as `ng g @prep/patterns:http-client` does.',
    },
  },
  create(context, file) {
    if (!file.imports(HTTP, 'withNoXsrfProtection', 'HttpClientXsrfModule')) return {};

    return {
      CallExpression(call) {
        const method = methodCall(call);
        if (
          asCallTo(call, HTTP, 'withNoXsrfProtection') ||
          (method?.name === 'disable' && isImported(method.receiver, HTTP, 'HttpClientXsrfModule'))
        ) {
          context.report({ loc: file.locate(call), messageId: 'disabled' });
        }
      },
    };
  },
});
