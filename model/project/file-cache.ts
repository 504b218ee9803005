import { LRUCache } from 'lru-cache';
import type ts from 'typescript';

/** What a computation saw of the file system: by path, what it was or which version it had. */
export interface Dependencies {
  readonly kinds: Map<string, 'file' | 'folder' | undefined>;
  readonly versions: Map<string, string | undefined>;
}

export interface Derived extends Dependencies {
  readonly value: unknown;
}

/**
 * A tree takes about twenty times the memory of its text, and V8 lets the heap grow to four times
 * what is in use. A look keeps the trees that it has asked for, however many.
 */
const MAX_PARSED_CHARACTERS = 500_000;
const MAX_TEXT_CHARACTERS = 64_000_000;
const MAX_DERIVED = 50_000;

/** What outlasts one look at the files. Nothing in it is used before it has been checked. */
export class FileCache {
  readonly texts = new LRUCache<string, { readonly version: string; readonly text?: string }>({
    maxSize: MAX_TEXT_CHARACTERS,
    sizeCalculation: ({ text = '' }, path) => path.length + text.length,
  });
  readonly trees = new LRUCache<string, ts.SourceFile>({
    maxSize: MAX_PARSED_CHARACTERS,
    sizeCalculation: ({ text }, path) => path.length + text.length,
  });
  readonly derived = new LRUCache<string, Derived>({
    maxSize: MAX_DERIVED,
    sizeCalculation: () => 1,
  });
}
