import ts from 'typescript';
import { memoize } from './memoize';

type Api = typeof ts;
type GuardedBy<Guard> = Guard extends ((node: ts.Node) => node is infer Node extends ts.Node)
  ? Node
  : never;

/** The type of node for the name of each syntax kind, read off TypeScript's own `is…` guards. */
export type NodesByKindName = {
  [Name in keyof typeof ts.SyntaxKind as `is${Name}` extends keyof Api ? Name : never]: GuardedBy<
    Api[`is${Name}` & keyof Api]
  >;
};

type KnownNode = NodesByKindName[keyof NodesByKindName];

export type NodeOfKind<Kind extends ts.SyntaxKind> = Extract<KnownNode, { readonly kind: Kind }>;

/** Not recursive: a long chain of `+` or of calls makes a tree deeper than the stack. */
const indexOf = memoize((file: ts.SourceFile): ReadonlyMap<ts.SyntaxKind, readonly ts.Node[]> => {
  const index = new Map<ts.SyntaxKind, ts.Node[]>();
  const pending: ts.Node[] = [file];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { kind } = node;
    const known = index.get(kind);
    if (known) known.push(node);
    else index.set(kind, [node]);
    if (kind <= ts.SyntaxKind.LastToken) continue;
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
  return index;
});

function liesIn(inner: ts.Node, outer: ts.Node): boolean {
  return !!ts.findAncestor(inner, (node) => node === outer);
}

function inSourceOrder(a: ts.Node, b: ts.Node): number {
  return a.pos - b.pos || b.end - a.end || (liesIn(a, b) ? 1 : -1);
}

/** The file's nodes of these kinds in source order, each before those inside it. One walk serves all. */
export function nodesOfKind<Kind extends ts.SyntaxKind>(
  file: ts.SourceFile,
  ...kinds: Kind[]
): readonly NodeOfKind<Kind>[] {
  const index = indexOf(file);
  const lists = kinds.map((kind) => index.get(kind)).filter((list) => list !== undefined);
  const [first = [], ...others] = lists;
  const nodes = others.length > 0 ? first.concat(...others).sort(inSourceOrder) : first;
  return nodes as readonly NodeOfKind<Kind>[];
}
