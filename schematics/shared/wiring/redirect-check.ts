import { type SchematicContext, SchematicsException } from '@angular-devkit/schematics';
import { rootEntriesOf } from '../../../model/routes/app-routes';
import { type Loop, type Refusal, loopAfter } from '../../../model/routes/redirect-loops';
import { outcomesOf, wildcardOf } from '../../../model/routes/url-matching';
import { ifReadable } from '../edits/manual-step';
import type { Application } from '../workspace/bootstrap';
import { placeOf } from '../workspace/source-file';

/** Where a guard or a resolver sends those whom it turns away. */
export interface Redirect extends Refusal {
  /** What the messages call the URL, and what they advise. */
  readonly subject: string;
  readonly advice: string;
}

function describe({ hops }: Loop): string {
  return hops
    .map(({ from, redirects, route, to }) => {
      const passed = redirects.map(({ node }) => `follows the redirect at ${placeOf(node)}, `);
      return `\n  ${from} ${passed.join('')}meets the route at ${placeOf(route.node)}, and is sent to ${to}`;
    })
    .join('');
}

/** Throws if one of the redirects never ends, and warns of one that may not. */
export function refuseLoops(
  app: Application,
  redirects: readonly Redirect[],
  { logger }: SchematicContext,
): void {
  const top = rootEntriesOf(app);
  const warnings = new Set<string>();
  for (const redirect of redirects) {
    const { subject, advice } = redirect;
    const loop = ifReadable(() => loopAfter(app.evaluator, top, redirect));
    if (!loop) continue;
    const way = `a refused user would be redirected for ever:${describe(loop)}\n${advice}`;
    if (loop.isCertain) throw new SchematicsException(`${subject} leads in a circle, so ${way}`);
    warnings.add(`${subject} may lead in a circle, as the app decides at run time. Then ${way}`);
  }
  for (const warning of warnings) logger.warn(warning);
}

/** Warns of a URL that reaches no page. A wildcard counts as one only for what is not found. */
export function warnIfNowhere(
  app: Application,
  url: string,
  sent: 'Refused users go' | 'A 404 leads',
  { logger }: SchematicContext,
): void {
  const outcomes = ifReadable(() => outcomesOf(rootEntriesOf(app), url));
  const mayArrive = outcomes?.some(
    (outcome) =>
      (outcome.kind === 'unknown' || (outcome.kind === 'page' && outcome.routes.length > 0)) &&
      (sent === 'A 404 leads' || !wildcardOf(outcome)),
  );
  if (mayArrive === false)
    logger.warn(`${sent} to ${url}, and no such route was found. Add it, or pass --redirect-to.`);
}
