import type ts from 'typescript';
import { FileCache } from '../model/project/file-cache';
import { disk, withSlashes } from '../model/project/file-system';
import { Files } from '../model/project/files';
import { Modules } from '../model/project/modules';
import { Resolver } from '../model/project/resolver';
import { Freshness } from './freshness';

const cache = new FileCache();
const freshness = new Freshness();
let lastSource: ts.SourceFile | undefined;

function resolverWith(
  searchesSince: number,
  open: ReadonlyMap<string, string>,
  source?: ts.SourceFile,
  program?: ts.Program,
): Resolver {
  const parsed = (path: string, text: string): ts.SourceFile | undefined => {
    const file = source && open.has(path) ? source : program?.getSourceFile(path);
    return file?.text === text ? file : undefined;
  };
  const files = new Files(disk, {
    cache,
    open,
    parsed,
    searchesSince,
    run: freshness.run,
  });
  return new Resolver(new Modules(files), program);
}

/** The app as one lint of a TypeScript file sees it: that file's text, and the disk for the rest. */
export function resolverForSource(
  source: ts.SourceFile,
  program: ts.Program | undefined,
): Resolver {
  const path = withSlashes(source.fileName);
  lastSource = source;
  return resolverWith(
    freshness.note(path, path, source.text),
    new Map([[path, source.text]]),
    source,
    program,
  );
}

/** The same for a template. `name` differs from `path` for an inline one. */
export function resolverForTemplate(name: string, path: string, text: string): Resolver {
  const since = freshness.note(withSlashes(name), path, text);
  if (path.endsWith('.html')) return resolverWith(since, new Map([[path, text]]));
  // A file is linted just before its inline templates, so they can see text that is not saved yet.
  const source = lastSource;
  return source && withSlashes(source.fileName) === path
    ? resolverWith(since, new Map([[path, source.text]]), source)
    : resolverWith(since, new Map());
}
