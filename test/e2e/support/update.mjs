import { join } from 'node:path';
import { run } from '../../../scripts/lib/commands.mts';
import { firstSources } from '../../support/first-release.mjs';
import { RULE, service } from '../../support/lint-workspace.mjs';

const LEAK_RULE = '@prep/patterns/no-leaked-subscription';

/** The tarball of 0.1.0. */
export async function firstRelease() {
  const folder = firstSources();
  await run(folder, 'npm', ['pack']);
  return join(folder, 'prep-patterns-0.1.0.tgz');
}

/** A leak that shows only with both files, which 0.1.0 did not read without types. */
export function writeLeak(app, folder, name) {
  app.write(
    `${folder}/news.ts`,
    `import { Injectable } from '@angular/core';
import { Subject } from 'rxjs';
@Injectable({ providedIn: 'root' })
export class News {
  private readonly subject = new Subject<string>();
  readonly headlines = this.subject.asObservable();
}
`,
  );
  app.write(
    `${folder}/${name}.ts`,
    `import { Component, inject, signal } from '@angular/core';
import { News } from './news';
@Component({ selector: 'app-ticker', template: '{{ headline() }}' })
export class Ticker {
  protected readonly headline = signal('');
  constructor() {
    inject(News).headlines.subscribe((text) => this.headline.set(text));
  }
}
`,
  );
}

/** A fault for a TypeScript rule and one for a template rule, neither of which 0.1.0 had. */
function writeNewKindsOfFault(app) {
  app.write(
    'src/app/notice.ts',
    `import { ChangeDetectionStrategy, Component } from '@angular/core';
@Component({
  selector: 'app-notice',
  templateUrl: './notice.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Notice {
  protected text = 'Saving';
  constructor() {
    setTimeout(() => (this.text = 'Saved'), 100);
  }
}
`,
  );
  app.write('src/app/notice.html', '<p>{{ text }}</p>\n<a routerLink="/">Home</a>\n');
}

/** `add` runs 0.1.0's `ng add` with the given flags, and `update` moves the app to this version. */
export function itUpdates(getApp, { add, update, baseline }) {
  it(`keeps ng lint green ${baseline ? 'with' : 'without'} a baseline, and lists the new findings`, async () => {
    const app = getApp();
    const theirs = { 'src/app/old.ts': { 'no-debugger': { count: 1 } } };
    writeLeak(app, 'src/app', 'ticker');
    writeNewKindsOfFault(app);
    if (baseline) app.write('src/app/old.ts', `${service('a')}debugger;`);
    await add(...(baseline ? ['--baseline'] : []));
    if (baseline) {
      expect(app.read('eslint-suppressions.json')).toContain(RULE);
      app.write('src/app/old.ts', 'debugger;');
    }
    expect(await app.ng('lint')).toContain('All files pass linting');

    const listed = await update();
    expect(listed).toMatch(/src\/app\/ticker\.ts:7:\d+ {2}\S.*no-leaked-subscription/);
    expect(listed).toMatch(/src\/app\/notice\.ts:10:\d+ {2}\S.*no-stale-view/);
    expect(listed).toMatch(/src\/app\/notice\.html:2:\d+ {2}\S.*template-no-unimported-directive/);
    expect(JSON.parse(app.read('eslint-suppressions.json'))).toEqual({
      ...(baseline && theirs),
      'src/app/notice.html': { '@prep/patterns/template-no-unimported-directive': { count: 1 } },
      'src/app/notice.ts': { '@prep/patterns/no-stale-view': { count: 1 } },
      'src/app/ticker.ts': { [LEAK_RULE]: { count: 1 } },
    });
    expect(await app.ng('lint')).toContain('All files pass linting');

    writeLeak(app, 'src/app', 'second-ticker');
    const { status, output } = await app.tryNg('lint');
    expect([status, output]).toEqual([1, jasmine.stringContaining('second-ticker.ts')]);
  });
}
