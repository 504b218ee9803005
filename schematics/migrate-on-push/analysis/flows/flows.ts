// Follows values backwards to the fields and variables that hold them. Two expressions can be the
// same object only if they lead to the same place in such a holder.
import ts from 'typescript';
import type { Index } from '../workspace-index';
import { Callers } from './callers';
import { Closures } from './closures';
import type { Source } from './paths';
import { Places } from './places';
import { Steps, type Trace, isHolder } from './steps';
import { Stores } from './stores';

export class Flows {
  readonly callers: Callers;
  readonly #steps: Steps;
  readonly #places = new Places();
  readonly #closures: Closures<Source>;

  constructor(index: Index) {
    this.callers = new Callers(index);
    const stores = new Stores(index, this.callers.heirs, new Steps(index, this.callers, () => []));
    const steps = (this.#steps = new Steps(index, this.callers, (holder) => stores.at(holder)));
    this.#closures = new Closures(
      (source) => steps.from(source),
      (source) => this.#bitsOf(source),
    );
  }

  /** Every place that the value may have been in, as bits. */
  placesOf(sources: readonly Source[]): bigint {
    return sources.reduce(
      (bits, source) => bits | this.#closures.of(this.#steps.table.get(source)),
      0n,
    );
  }

  /** The bits of which `placesOf` has one for whatever may be the same object. */
  placesMeeting(sources: readonly Source[], onlyLasting: boolean): bigint {
    return this.#places.meeting(this.placesOf(sources), onlyLasting);
  }

  lastingFrom(sources: readonly Source[]): Source[] {
    return this.#steps.lastingFrom(sources);
  }

  trace(sources: readonly Source[]): Trace {
    return this.#steps.trace(sources);
  }

  #bitsOf(source: Source): bigint {
    const { node } = source;
    if (!isHolder(node) && !ts.isNewExpression(node)) return 0n;
    const isLasting = this.#steps.isLasting(node);
    return (isLasting ? this.callers.heirs.ownersOf(source) : [node]).reduce(
      (bits, owner) => bits | this.#places.bitsOf(source, owner, isLasting),
      0n,
    );
  }
}
