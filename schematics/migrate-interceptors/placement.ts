import ts from 'typescript';
import { HTTP } from '../../model/http/interceptors';
import { Obstacle } from '../../model/project/obstacles';
import { asCallTo } from '../../model/syntax/imports';
import type { Chain } from './chains';
import { homeOfModule } from './http-module';

/** What goes round one `withInterceptorsFromDi()`. */
export interface Placement {
  readonly before: readonly ts.Node[];
  readonly after: readonly ts.Node[];
  /** Whether class interceptors remain between them, or may. */
  readonly keepsRunner: boolean;
}

/** The classes run as one block, so only those at its ends can leave it without changing the order. */
export function placementIn({ links }: Chain, canLeave: (link: ts.Node) => boolean): Placement {
  const first = links.findIndex((link) => !canLeave(link));
  if (first < 0) return { before: links, after: [], keepsRunner: false };
  return {
    before: links.slice(0, first),
    after: links.slice(links.findLastIndex((link) => !canLeave(link)) + 1),
    keepsRunner: true,
  };
}

function obstacleOfRunners({ runners, rival }: Chain): Obstacle | undefined {
  const [runner, second] = runners;
  if (rival)
    return new Obstacle('a package may set up HttpClient too, so its place is unclear', rival);
  if (!runner)
    return new Obstacle('it does not run now, as there is no `withInterceptorsFromDi()`');
  if (second) return new Obstacle('HttpClient is set up twice, so its place is unclear', second);
  const isInCall = asCallTo(runner.parent, HTTP, 'provideHttpClient') !== undefined;
  return isInCall || homeOfModule(runner)
    ? undefined
    : new Obstacle('there is no plain `provideHttpClient()` to register it in', runner);
}

/** The first registration that could leave by itself, but not without changing an order; and why. */
export function firstMisplaced(
  chains: readonly Chain[],
  canLeave: (link: ts.Node) => boolean,
): [ts.Node, Obstacle] | undefined {
  for (const chain of chains) {
    const { before, after } = placementIn(chain, canLeave);
    for (const link of chain.links.filter(canLeave)) {
      const obstacle = obstacleOfRunners(chain);
      if (obstacle) return [link, obstacle];
      if (!before.includes(link) && !after.includes(link)) {
        const neighbour = chain.links.find((other) => !canLeave(other));
        return [
          link,
          new Obstacle(
            'it runs between interceptors that stay classes, or that a package may add',
            neighbour,
          ),
        ];
      }
      const side = before.includes(link) ? 'before' : 'after';
      const sharing = chains.filter(({ runners }) => runners[0] === chain.runners[0]);
      if (sharing.some((other) => !placementIn(other, canLeave)[side].includes(link))) {
        return [
          link,
          new Obstacle(
            'the browser and the server share one `provideHttpClient()`, but not this interceptor',
            link,
          ),
        ];
      }
    }
  }
  return undefined;
}
