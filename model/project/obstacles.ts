import type ts from 'typescript';

/** Why something is left as it is. `node` is the use that was in the way. */
export class Obstacle extends Error {
  readonly node: ts.Node | undefined;

  constructor(reason: string, node?: ts.Node) {
    super(reason);
    this.node = node;
  }
}

/** Runs `attempt`, and gives back the obstacle that it met instead of throwing it. */
export function orObstacle<Result>(attempt: () => Result): Result | Obstacle {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Obstacle) return error;
    throw error;
  }
}
