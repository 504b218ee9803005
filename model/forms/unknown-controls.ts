import type ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { subclassesOf } from '../project/usages';
import { nearestName } from '../syntax/nearest-name';
import { mayGain } from './additions';
import { type Class, ControlReader, type Controls, type Step } from './controls';

/** A way from an expression down to a control. */
export interface Lookup {
  readonly root: ts.Expression;
  readonly steps: readonly Step[];
  /** Whether `root` must be a group's `controls`, and not the group. */
  readonly isInContents?: boolean;
}

export interface UnknownControl {
  readonly name: string;
  /** Its place among the steps. */
  readonly index: number;
  /** The names that the parent has. None, if that is a `FormControl`. */
  readonly known: readonly string[];
  readonly nearest: string | undefined;
}

/** It sees a class and its bases as they are written, and searches nothing. */
function localReader(resolver: Resolver): ControlReader {
  return new ControlReader(resolver, {
    familyOf: (owner) => resolver.lineage(owner),
    mayChange: () => false,
  });
}

function thoroughReader(resolver: Resolver): ControlReader {
  const local = localReader(resolver);
  return new ControlReader(resolver, {
    familyOf: (owner) => [...resolver.lineage(owner), ...subclassesOf(resolver, owner)],
    mayChange: (parent, step) => mayGain(resolver, local, parent, step),
  });
}

function namesIn(reader: ControlReader, parents: Controls): string[] {
  const groups = (parents ?? []).filter(({ kind }) => kind === 'group');
  const entries = groups.flatMap((group) => reader.entriesOf(group) ?? []);
  return [...new Set(entries.map(({ name }) => name))];
}

function missedBy(
  reader: ControlReader,
  { root, steps, isInContents = false }: Lookup,
  self: Class | undefined,
): UnknownControl | undefined {
  let parents = reader.read(root, self);
  if (parents?.some(({ isContents = false }) => isContents !== isInContents)) return undefined;
  for (const [index, name] of steps.entries()) {
    const children = reader.childrenOf(parents, name);
    if (!children) return undefined;
    if (children.length === 0 && name !== undefined) {
      const known = namesIn(reader, parents);
      return { name, index, known, nearest: nearestName(name, known) };
    }
    parents = children;
  }
  return undefined;
}

/** The first step that names no control, whichever group the root is and whatever is added to it. */
export function unknownControlOf(
  resolver: Resolver,
  lookup: Lookup,
  self: Class | undefined,
): UnknownControl | undefined {
  return (
    missedBy(localReader(resolver), lookup, self) &&
    missedBy(thoroughReader(resolver), lookup, self)
  );
}

/** The names that the group at the end of the lookup is made with. */
export function controlNamesAt(resolver: Resolver, { root, steps }: Lookup, self: Class): string[] {
  const reader = localReader(resolver);
  const start = reader.read(root, self);
  return namesIn(
    reader,
    steps.reduce((parents, step) => reader.childrenOf(parents, step), start),
  );
}
