import type ts from 'typescript';

/** What made an answer unknown, though the code is the user's own. */
export type Gap =
  | { readonly kind: 'unreadable'; readonly path: string }
  | { readonly kind: 'broken'; readonly file: ts.SourceFile }
  | {
      readonly kind: 'too deep';
      readonly node: ts.Node;
      readonly limit: number;
      readonly of: 'references' | 're-exports';
    };
