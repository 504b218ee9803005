import type { Tree } from '@angular-devkit/schematics';
import type ts from 'typescript';
import { Evaluator } from '../../../model/project/evaluator';
import { Files } from '../../../model/project/files';
import type { Gap } from '../../../model/project/gaps';
import { Modules } from '../../../model/project/modules';
import { Resolver } from '../../../model/project/resolver';
import { readTsconfig } from '../../../model/project/tsconfig';
import { CannotEdit } from '../edits/manual-step';
import { checkSyntax, placeOf, sourceWith } from './source-file';
import { unreadableFile } from './text-file';
import { treeSystem } from './tree-system';

/** What a rule passes over in silence stops a schematic, which would edit on half an answer. */
function refuse(tree: Tree, gap: Gap): void {
  if (gap.kind === 'unreadable') throw unreadableFile(tree, gap.path);
  if (gap.kind === 'broken') checkSyntax(gap.file);
  else throw new CannotEdit(`${placeOf(gap.node)} is more than ${gap.limit} ${gap.of} deep.`);
}

/** `known` holds files that the caller has already read, so that both see the same nodes. */
function filesIn(tree: Tree, known: readonly ts.SourceFile[] = []): Files {
  const trees = new Map(known.map((file) => [file.fileName, file]));
  return new Files(treeSystem(tree), {
    open: new Map(known.map(({ fileName, text }) => [fileName, text])),
    parsed: (path, text) => trees.get(path) ?? sourceWith(path, text),
    onGap: (gap) => {
      refuse(tree, gap);
    },
  });
}

export function readCompilerOptions(tree: Tree, tsconfig: string): ts.CompilerOptions {
  return readTsconfig(filesIn(tree), tsconfig).options;
}

/** Follows code through the tree as it stands now. Take a new one after an edit. */
export function evaluatorOn(
  tree: Tree,
  tsconfig: string,
  known?: readonly ts.SourceFile[],
): Evaluator {
  return new Evaluator(new Resolver(new Modules(filesIn(tree, known), () => tsconfig)), {
    steps: Infinity,
  });
}
