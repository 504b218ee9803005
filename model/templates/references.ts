import ts from 'typescript';
import { metadataOf } from '../components/classes';
import type { Files } from '../project/files';
import { filesSpelling } from '../project/text-search';
import { classesIn } from './templates';

const SELECTOR = /\bselector\s*:\s*(['"`])[^]*?\1/g;

/** The app's components and directives whose selector has this tag or attribute in it. */
export function classesSelecting(files: Files, path: string, word: string): ts.ClassDeclaration[] {
  return (filesSpelling(files, path, 'code', word, SELECTOR) ?? [])
    .flatMap((file) => classesIn(files.source(file)))
    .filter((candidate) => {
      const selector = metadataOf(candidate, 'selector');
      const words = selector && ts.isStringLiteralLike(selector) ? selector.text : '';
      return words.split(/[^\w-]+/).includes(word);
    });
}

/** The component that a `#reference` on this tag stands for, if only one can be meant. */
export function componentWithTag(
  files: Files,
  path: string,
  tag: string,
): ts.ClassDeclaration | undefined {
  const [only, ...others] = classesSelecting(files, path, tag);
  const selector = only && others.length === 0 ? metadataOf(only, 'selector') : undefined;
  return selector?.getText().slice(1, -1) === tag ? only : undefined;
}
