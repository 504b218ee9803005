import ts from 'typescript';
import { Obstacle } from '../../model/project/obstacles';
import { type Branch, isAlias, withDescendants } from './branches';
import type { Store } from './store';

/** What becomes of the streams of a subject that stays. */
export class Fates {
  constructor(private readonly store: Store) {}

  /** The uses in templates that move to a signal. */
  bindingsOf({ bindings }: Branch): Branch['bindings'] {
    return bindings.filter(
      ({ kind }) => kind === 'read' || (kind === 'pipe' && !this.store.pipesStay),
    );
  }

  /** Whether a template will read a signal that stands for the branch, or one that is made from it. */
  isShown(branch: Branch): boolean {
    // Those fields are refreshed just when `distinctUntilChanged` emits, which no `computed` can tell.
    if (branch.stream?.isDistinct && this.store.feedsShownFields) return false;
    const hasReaders =
      this.bindingsOf(branch).length > 0 || branch.children.some((child) => this.isShown(child));
    const canHaveSignal =
      ts.isPropertyDeclaration(branch.holder.member) ||
      isAlias(this.store.root, branch) ||
      !this.needsStream(branch);
    return hasReaders && canHaveSignal;
  }

  /** What a `combineLatest` becomes. All its inputs' subjects must come to the same. */
  ofJoin(branch: Branch): 'signal' | 'both' | 'stream' {
    const { need, root, pipesStay, feedsShownFields } = this.store;
    if (!need) return 'signal';
    const joined = withDescendants(branch);
    const isReached = withDescendants(root).every(
      (above) => !withDescendants(above).includes(branch) || this.isShown(above),
    );
    if (
      !isReached ||
      pipesStay ||
      (feedsShownFields && joined.some(({ stream }) => stream?.isDistinct))
    )
      return 'stream';
    return this.needsStream(branch) ? 'both' : 'signal';
  }

  needsStream({ needs, ends, snapshots, children }: Branch): boolean {
    return (
      [...needs, ...ends, ...snapshots].length > 0 ||
      children.some((child) => !this.isShown(child) || this.needsStream(child))
    );
  }
}

/** Throws unless something would read a view. */
export function checkView(store: Store, need: Obstacle): void {
  const { root, reads, pipesStay } = store;
  if (reads.length === 0 && !new Fates(store).isShown(root)) {
    const hasView = withDescendants(root).some(
      ({ ends, needs }) =>
        ends.length > 0 || needs.some(({ message }) => message.includes('toSignal')),
    );
    if (hasView) throw new Obstacle('it has a signal view already');
    const { message, node } = pipesStay ?? need;
    throw new Obstacle(`${message}; no template or plain read could move to a signal view`, node);
  }
}
