import { isConvertibleInterceptor } from '../../../model/http/interceptor-classes';
import { HTTP } from '../../../model/http/interceptors';
import { createRule } from '../../create-rule';

export default createRule({
  name: 'prefer-functional-interceptor',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Prefer functional HTTP interceptors to classes',
      preset: 'recommended-warning',
    },
    schema: [],
    messages: {
      classInterceptor:
        'A class interceptor runs only with `withInterceptorsFromDi()`, in an order that depends on where it is provided. Write an `HttpInterceptorFn` and list it in `withInterceptors([…])`. `ng g @prep/patterns:migrate-interceptors` does the rewrite.',
    },
  },
  create(context, file) {
    if (!file.imports(HTTP, 'HttpInterceptor', 'HttpHandler')) return {};

    return {
      ClassDeclaration(owner) {
        if (owner.name && isConvertibleInterceptor(file.resolver, owner))
          context.report({ loc: file.locate(owner.name), messageId: 'classInterceptor' });
      },
    };
  },
});
