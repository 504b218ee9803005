import { type Branch, withDescendants } from './branches';
import type { Names } from './names';
import { rewriteSnapshot } from './snapshots';
import { ALWAYS_NOTIFY, type NewSignal, type StoreEdit, core } from './store-edit';

/** Turns a subject and all its streams into signals. Returns the new names in its class. */
export function replaceSubject(edits: StoreEdit, names: Names): string[] {
  const { root, creation, writes, reads, closings, repeatsObjects, refreshesFields } = edits.store;
  const [, ...streams] = withDescendants(root);
  // Streams choose first, since their names are the public ones.
  const streamNames = new Map(
    streams.map((branch) => [branch, names.rename(branch.holder.member, 'Value')]),
  );
  const name = names.rename(root.holder.member, 'State');
  const isWatched =
    streams.length > 0 || root.ends.length > 0 || root.bindings.some(({ kind }) => kind === 'pipe');
  const repeats = isWatched && (repeatsObjects || refreshesFields);

  const edit = edits.at(creation);
  edits.redeclare(root, name, 'WritableSignal');
  edit.replace(creation.getStart(), creation.expression.end, core(edit, 'signal'));
  const [initial] = creation.arguments ?? [];
  if (repeats && initial) edit.insert(initial.end, `, { ${ALWAYS_NOTIFY} }`);
  for (const { source, method } of writes) {
    edits.rename(source, name);
    edits.replace(method, method.getText().replace('next', 'set'));
  }
  for (const read of reads) edits.moveRead(read, name);
  for (const statement of closings) edits.at(statement).remove(statement.getStart(), statement.end);

  const moveUses = ({ bindings, ends, snapshots, children }: Branch, signal: NewSignal): void => {
    edits.moveBindings(bindings, signal.name);
    for (const stream of ends) {
      const derived = edits.derive(stream, signal);
      if (derived) edits.replace(stream.whole, derived.code);
    }
    for (const snapshot of snapshots) {
      edits.rename(snapshot.source, signal.name);
      rewriteSnapshot(edits.at(snapshot.source), snapshot);
    }
    for (const child of children) {
      const { stream } = child;
      const childName = streamNames.get(child);
      const derived = stream && edits.derive(stream, signal);
      if (!derived || !childName) continue;
      const { code, ...traits } = derived;
      edits.redeclare(child, childName, 'Signal');
      edits.replace(stream.whole, code);
      moveUses(child, { ...traits, name: childName, isWritable: false });
    }
  };
  moveUses(root, { name, isWritable: true, repeats, refreshesFields });
  const own = [...streamNames].filter(
    ([{ holder }]) => holder.member.parent === root.holder.member.parent,
  );
  return [...new Set([name, ...own.map(([, streamName]) => streamName)])];
}
