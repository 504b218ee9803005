import type ts from 'typescript';
import { DEEP, ITEM, KEY, type Source, isIndex } from './paths';

/** A holder, or a spot inside its value. It has three bits, from `ENDS` up. */
interface Place {
  readonly shift: bigint;
  readonly inner: Map<string, Place>;
}

/** A path ends here. */
const ENDS = 1n;
/** A path goes on from here, in a way that is not known. */
const STRAYS = 2n;
/** A path goes on from here. */
const PASSES = 4n;

/** Writes sets of paths from holders as bits, so that one `&` tells whether two sets can meet. */
export class Places {
  readonly #roots = new Map<ts.Node, Map<ts.Node, Place>>();
  #size = 0n;
  /** The lowest bit of each place, and of each in a lasting holder. */
  #all = 0n;
  #lasting = 0n;

  /** `owner` keeps apart the fields that heirs have from one base. */
  bitsOf({ node, path }: Source, owner: ts.Node, isLasting: boolean): bigint {
    let fields = this.#roots.get(owner);
    if (!fields) this.#roots.set(owner, (fields = new Map<ts.Node, Place>()));
    let place = this.#placeIn(fields, node, isLasting);
    let bits = 0n;
    for (const step of path) {
      if (step === DEEP) return bits | ((ENDS | STRAYS | PASSES) << place.shift);
      if (step === KEY) return bits | ((STRAYS | PASSES) << place.shift);
      bits |= PASSES << place.shift;
      place = this.#placeIn(place.inner, isIndex(step) ? ITEM : step, isLasting);
    }
    return bits | (ENDS << place.shift);
  }

  /** The bits of which a set has one if it can lead to the same object as this set. */
  meeting(bits: bigint, onlyLasting: boolean): bigint {
    const mask = onlyLasting ? this.#lasting : this.#all;
    const [ends, strays, passes] = [bits & mask, (bits >> 1n) & mask, (bits >> 2n) & mask];
    return ends * ENDS + strays * PASSES + passes * STRAYS;
  }

  #placeIn<Key>(places: Map<Key, Place>, key: Key, isLasting: boolean): Place {
    let place = places.get(key);
    if (place) return place;
    places.set(key, (place = { shift: this.#size, inner: new Map() }));
    this.#all |= 1n << this.#size;
    if (isLasting) this.#lasting |= 1n << this.#size;
    this.#size += 3n;
    return place;
  }
}
