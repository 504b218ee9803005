import type ts from 'typescript';
import { type Member, type Members, nameOf } from '../shared/migration/members';

const KEYWORDS =
  /^(as|let|var|null|undefined|true|false|if|else|this|typeof|void|in|instanceof|constructor)$/;

function stemOf(member: Member): string {
  return nameOf(member)
    .replace(/(?<=[a-z\d])_?((Behaviou?r)?Subject|Observable)?\$*$|(?<=[A-Z])\$+$/, '')
    .replace(/^([_#]?)subject$/, '$1state');
}

/** Names for members that are no longer streams. None collides in the class, its bases or its heirs. */
export class Names {
  readonly #members: Members;
  readonly #given = new Map<ts.Node, Set<string>>();

  /** A `combineLatest` is reached from each of its inputs, and named once. */
  readonly #chosen = new Map<Member, string>();

  constructor(members: Members) {
    this.#members = members;
  }

  /** `items$` and `itemsSubject` become `items`, or else that with the suffix. */
  rename(member: Member, suffix: string): string {
    return stemOf(member) === nameOf(member) ? nameOf(member) : this.#give(member, suffix);
  }

  /** The name for a signal that stands beside the member. For `openChanges`, the subject's name says more. */
  beside(member: Member, subject = member): string {
    const isTelling =
      stemOf(member) !== nameOf(member) ||
      /^[_#]/.test(nameOf(subject)) ||
      stemOf(subject) === 'state';
    return this.#give(isTelling ? member : subject, 'Signal');
  }

  #give(member: Member, suffix: string): string {
    const name = this.#chosen.get(member) ?? this.#choose(member, suffix);
    this.#chosen.set(member, name);
    return name;
  }

  #choose(member: Member, suffix: string): string {
    const stem = stemOf(member);
    const family = this.#members.familyOf(member.parent);
    const isTaken = (name: string): boolean =>
      KEYWORDS.test(name) ||
      family.some(
        (node) =>
          this.#given.get(node)?.has(name) === true ||
          node.members.some((other) => nameOf(other) === name) ||
          this.#members.instanceTypeOf(node).getProperty(name) !== undefined,
      );
    let name = isTaken(stem)
      ? stem + (stem.toLowerCase().endsWith(suffix.toLowerCase()) ? 'Value' : suffix)
      : stem;
    for (let count = 2; isTaken(name); count++) name = `${stem}${suffix}${count}`;
    for (const node of family)
      this.#given.set(node, (this.#given.get(node) ?? new Set<string>()).add(name));
    return name;
  }
}
