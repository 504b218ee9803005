import type { DeadLink } from '../model/routes/dead-links';

export const DEAD_LINK_MESSAGES = {
  nothing:
    'No route matches `{{url}}`{{origin}}, so the navigation fails with an error. Correct the path, or add the route.',
  wildcard:
    'Only the `**` route matches `{{url}}`{{origin}}, so the user gets the fallback page. Correct the path, or add the route.',
};

export function wordingOf({ ending, url, isRelative }: DeadLink): {
  messageId: DeadLink['ending'];
  data: Record<string, string>;
} {
  const origin = isRelative ? ", where this relative link leads from its component's route" : '';
  return { messageId: ending, data: { url, origin } };
}
