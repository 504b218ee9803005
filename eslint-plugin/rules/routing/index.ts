import type { Rule } from '../../create-rule';
import noDeadLink from './no-dead-link';
import noInjectOutsideContext from './no-inject-outside-context';
import noInvalidRedirect from './no-invalid-redirect';
import noNavigateInGuard from './no-navigate-in-guard';
import noUnreachableRoute from './no-unreachable-route';
import preferFunctionalGuard from './prefer-functional-guard';
import preferLazyRoute from './prefer-lazy-route';
import templateNoDeadLink from './template-no-dead-link';

export const routingRules: readonly Rule[] = [
  noDeadLink,
  noInjectOutsideContext,
  noInvalidRedirect,
  noNavigateInGuard,
  noUnreachableRoute,
  preferFunctionalGuard,
  preferLazyRoute,
  templateNoDeadLink,
];
