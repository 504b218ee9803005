interface Visit<Vertex> {
  readonly vertex: Vertex;
  readonly order: number;
  readonly rest: Vertex[];
  /** The earliest open vertex that it leads back to. */
  low: number;
  bits: bigint;
}

/**
 * For each vertex of a graph, the union of the bits of all that it leads to. It is Tarjan's search
 * for cycles, so each edge is followed once however many vertices are asked about.
 */
export class Closures<Vertex> {
  readonly #next: (vertex: Vertex) => readonly Vertex[];
  readonly #bitsOf: (vertex: Vertex) => bigint;
  readonly #known = new Map<Vertex, bigint>();

  constructor(next: (vertex: Vertex) => readonly Vertex[], bitsOf: (vertex: Vertex) => bigint) {
    this.#next = next;
    this.#bitsOf = bitsOf;
  }

  of(start: Vertex): bigint {
    const orders = new Map<Vertex, number>();
    const open: Vertex[] = [];
    const path: Visit<Vertex>[] = [];
    const enter = (vertex: Vertex): void => {
      const order = open.push(vertex) - 1;
      orders.set(vertex, order);
      path.push({
        vertex,
        order,
        low: order,
        rest: [...this.#next(vertex)],
        bits: this.#bitsOf(vertex),
      });
    };
    const absorb = (visit: Visit<Vertex> | undefined, low: number, bits: bigint): void => {
      if (!visit) return;
      visit.low = Math.min(visit.low, low);
      // Sharing the value saves a copy for each link of a chain.
      if (bits !== 0n) visit.bits = visit.bits === 0n ? bits : visit.bits | bits;
    };

    if (!this.#known.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.rest.pop();
      if (next === undefined) {
        path.pop();
        if (visit.low === visit.order)
          for (const one of open.splice(visit.order)) this.#known.set(one, visit.bits);
        absorb(path.at(-1), visit.low, visit.bits);
      } else if (this.#known.has(next)) {
        absorb(visit, Infinity, this.#known.get(next) ?? 0n);
      } else if (orders.has(next)) {
        absorb(visit, orders.get(next) ?? Infinity, 0n);
      } else {
        enter(next);
      }
    }
    return this.#known.get(start) ?? 0n;
  }
}
