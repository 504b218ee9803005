import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { Linter } from 'eslint';
import { disk } from '../../dist/model/project/file-system.js';
import { Files } from '../../dist/model/project/files.js';
import { Modules } from '../../dist/model/project/modules.js';
import { Resolver } from '../../dist/model/project/resolver.js';
import { walk } from '../../dist/model/syntax/nodes.js';
import { onlyRules } from './lint.mjs';

/** One look at the disk, with the options of `Files`. */
export function look(options, system = disk) {
  return new Resolver(new Modules(new Files(system, options)));
}

/** A node's file, relative to `root`, and its line. */
export function placeIn(root, node) {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  return `${posix.relative(root, file.fileName)}:${line + 1}`;
}

/** Where the argument of each `ask(…)` in a file is declared. */
export function declarationsAsked(root, path = 'main.ts', resolver = look()) {
  const places = [];
  walk(resolver.modules.files.source(`${root}/${path}`), (node) => {
    if (!node.arguments || node.expression.text !== 'ask') return;
    const declaration = resolver.declarationOf(node.arguments[0]);
    places.push(declaration ? placeIn(root, declaration) : 'unknown');
  });
  return places;
}

/** The message ids of one rule on a file of the workspace, or on `text` in its place. */
export function reportsOn(root, path, rule, text = readFileSync(`${root}/${path}`, 'utf8')) {
  return new Linter({ cwd: root })
    .verify(text, [onlyRules(rule)], `${root}/${path}`)
    .map(({ messageId, message }) => messageId ?? message);
}

/** A root service whose `news` is `stream`. Unless that ends, a reader leaks. */
export const feedOf = (stream) => `import { Injectable } from '@angular/core';
import { interval, timer } from 'rxjs';
@Injectable({ providedIn: 'root' }) export class Feed { news = ${stream}; }
`;
// Of one length, so that a file's size cannot tell them apart.
export const ENDLESS_FEED = feedOf('interval(9)');
export const ENDING_FEED = feedOf('timer(9999)');

export const readerOf = (specifier) => `import { Component, inject } from '@angular/core';
import { Feed } from '${specifier}';
@Component({ template: '' }) export class Reader {
  feed = inject(Feed);
  ngOnInit() { this.feed.news.subscribe(); }
}
`;

export const leaksIn = (root, path = 'reader.ts', text) =>
  reportsOn(root, path, 'no-leaked-subscription', text).length;

export const aliasTo = (target) =>
  JSON.stringify({ compilerOptions: { paths: { '@feed': [target] } } });
