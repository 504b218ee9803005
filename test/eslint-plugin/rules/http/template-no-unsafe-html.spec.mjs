import { describeTemplateRule } from '../../../support/template-tester.mjs';

const pipe = (name, parameters, body) =>
  `@Pipe({ name: '${name}' }) export class ${name}Pipe { s = inject(DomSanitizer); transform(${parameters}) { ${body} } }`;
const pipes = (...classes) => `import { Pipe, SecurityContext, inject } from '@angular/core';
import { DomSanitizer } from '@angular/platform-browser';
import { purify } from 'library';
${classes.join('\n')}`;
const HTML = 'this.s.bypassSecurityTrustHtml';
const RESOURCE = 'this.s.bypassSecurityTrustResourceUrl';

const reported = (...values) => values.map((value) => `<p «[innerHTML]="${value}"»></p>`).join('');
const allowed = (...values) => values.map((value) => `<p [innerHTML]="${value}"></p>`).join('');
const parent = (template, members = '') => ({
  metadata: "selector: 'app-page'",
  files: {
    'parent.ts': `import { Component, input, viewChild } from '@angular/core'; import { Page } from './page';
@Component({ imports: [Page], template: \`${template}\` }) export class Parent { query = input(''); ${members} }`,
  },
});

describeTemplateRule('template-no-unsafe-html', {
  files: {
    'pipes.ts': pipes(
      pipe('raw', 'v', `return v ? ${HTML}(v ?? '') : '';`),
      pipe('frame', 'v', `return ${RESOURCE}(v);`),
      pipe(
        'trust',
        'v, kind',
        `switch (kind) { case 'markup': case 'html': return ${HTML}(v); case 'url': return this.s.bypassSecurityTrustUrl(v);
        case 'style': return this.s.bypassSecurityTrustStyle(v); default: return this.s.sanitize(SecurityContext.HTML, v); }`,
      ),
      pipe('rich', 'v, asIs = false', `if (!asIs) return ${HTML}(purify(v)); return ${HTML}(v);`),
      pipe('cleaned', 'v', `v = purify(v); return ${HTML}(v);`),
      pipe('vetted', 'v', `return new URL(v).origin === origin ? ${RESOURCE}(v) : null;`),
      pipe('bold', 'v', `return ${HTML}('<b>' + v);`),
      pipe('breaks', 'v', "return v.replace(/\\n/g, '<br>');"),
      pipe('plain', 'v', "return v.replace(/</g, '&lt;');"),
    ),
  },
  header: `import { inject } from '@angular/core'; import { HttpClient } from '@angular/common/http';
import { purify, draw, DIALOG_DATA } from 'library'; const ICONS = { add: '<svg></svg>' };`,
  members: "text = input(''); http = inject(HttpClient); posts$ = this.http.get('/api/posts');",
  cases: {
    "an input's icon, though not its logo or the icon's caption": {
      members: 'step = input<any>();',
      template:
        allowed('$any(step().iconImage) | raw', 'step().statusIcon | raw') +
        reported('step().logo | raw', 'step().iconCaption | raw'),
    },
    'an input': {
      template: reported('text() | raw') + allowed('text()'),
      message: "`raw` skips Angular's sanitiser",
    },
    'one branch, and a value with markup around it': reported(
      "text() ? (text() | raw) : ''",
      "'<b>' + text() | raw",
    ),
    "a response, through the template's names": `@for (post of posts$ | async; track post) { ${reported('post.body | raw')} }
      <div *ngIf="posts$ | async as all">${reported('all[0].body | raw')}</div>
      @let shown = text() | raw; ${reported('shown')}`,
    'a field that a subscription fills': {
      members:
        "body = ''; constructor() { inject(HttpClient).get('/api/a').subscribe((a) => (this.body = a.body)); }",
      template: reported('body | raw'),
    },
    'data from out of sight': {
      members: "data = inject(DIALOG_DATA); message: string; draft = 'Hi';",
      template: `${reported('data.note | raw', 'message | raw', 'draft | raw')}<input [(ngModel)]="draft">
        <ng-template let-row>${reported('row.name | raw')}${allowed('row.icon | raw')}</ng-template>`,
    },
    'the kind that an argument chooses':
      reported("text() | trust: 'html'", "text() | trust: 'markup'", 'text() | rich: true') +
      allowed(
        "text() | trust: 'style'",
        'text() | trust',
        'text() | trust: text()',
        'text() | rich',
      ),
    'earlier pipes that leave HTML in':
      reported('text() | breaks | raw', 'text() | slice: 0 : 9 | uppercase | raw') +
      allowed(
        'text() | plain | breaks | raw',
        'text() | escapeHtml | raw',
        'text() | date | raw',
        'text() | fromPackage | raw',
      ),
    "a translation's parameters":
      reported("'hello' | translate: { name: text() } | raw") +
      allowed(
        "'hello' | translate | raw",
        "'hello' | transloco: { n: 1 } | raw",
        'text() | translate | raw',
      ),
    'a link': {
      template: `<a «[href]="text() | trust: 'url'"»></a><a «[attr.href]="text() | frame"»></a><a [href]="'tel:' + text() | trust: 'url'"></a>`,
      message: '`javascript:`',
    },
    'a frame whose origin is open': {
      template: `<iframe «[src]="text() | frame"»></iframe><iframe [src]="'https://video.test/' + text() | frame"></iframe>`,
      message: 'fixed origin',
    },
    'a document in a frame without a sandbox': {
      template: `<iframe «[srcdoc]="text() | raw"»></iframe><iframe sandbox="allow-scripts" [srcdoc]="text() | raw"></iframe>`,
      message: '`sandbox`',
    },
    "a frame's URL from the address bar, and not one from a store": {
      header: `import { inject } from '@angular/core'; import { ActivatedRoute } from '@angular/router';
        import { map } from 'rxjs'; import { Store } from 'library';`,
      members:
        "asked$ = inject(ActivatedRoute).queryParams.pipe(map((query) => query['url'])); kept$ = inject(Store).select('url');",
      template: `<iframe «[src]="asked$ | async | frame"»></iframe><iframe [src]="kept$ | async | frame"></iframe>`,
    },
    'a list that starts empty, by what is put into it': {
      members:
        "notes = []; rules = []; add(note: string) { this.notes.splice(0, 0, note); this.rules.splice(note.length, 0, '<hr>'); } reset() { this.notes = []; }",
      template: reported('notes[0] | raw') + allowed('rules[0] | raw'),
    },
    "a component's input": '<app-card «[content]="text() | raw"» [title]="text() | breaks" />',
    'an input that a parent gives outside text': {
      ...parent('<app-page text="Hi" /><app-page [text]="query()" />'),
      template: `${reported('text() | raw')}<iframe «[src]="text() | frame"»></iframe>`,
    },
    'an input of a component that code creates too': {
      ...parent('<app-page text="Hi" />', 'open(dialog) { dialog.open(Page); }'),
      template: reported('text() | raw'),
    },

    'an input of a component that its parent queries': {
      ...parent('<app-page text="Hi" />', 'page = viewChild(Page);'),
      template: allowed('text() | raw'),
    },
    'an input that a parent sets through a query': {
      ...parent(
        '<app-page text="Hi" />',
        'page = viewChild(Page); show(v) { this.page().text = v; }',
      ),
      template: reported('text() | raw'),
    },
    'an input that every parent gives a constant': {
      ...parent(
        `<app-page text="Hi" /><app-page [text]="icon" /><app-page [text]="'hi' | translate" />`,
        "icon = '<svg/>';",
      ),
      template: allowed('text() | raw'),
    },
    constants: {
      members:
        "text = input(''); readonly logo = '<svg/>'; icons = ICONS; tabs = [{ icon: ICONS.add, label: this.text() }];",
      template: `${allowed("'<hr>' | raw", 'logo | raw', 'icons[text()] | raw')} @for (tab of tabs; track tab) { ${allowed('tab.icon | raw', '$index | raw')} }`,
    },
    'values that the component has sanitised': {
      members: `text = input(''); a = computed(() => purify(this.text())); get b() { return purify(this.text()); }
        c$ = inject(HttpClient).get('/api/a').pipe(map(purify)); d = ''; set(v: string) { this.d = purify(v); }`,
      template: allowed('a() | raw', 'b | raw', 'c$ | async | raw', 'd | raw'),
    },
    'what a package makes': {
      members: "text = input(''); chart = computed(() => draw(this.text()));",
      template: allowed('chart() | raw'),
    },
    'pipes that sanitise or check': `${allowed('text() | cleaned')}<iframe [src]="text() | vetted"></iframe>`,
    'a pipe that builds markup, which is reported in its own file': allowed('text() | bold'),
    "URLs from the app's settings, or of unknown origin": {
      members: "config = input(); url: string; id = input('');",
      template: `<iframe [src]="config().viewer + id() | frame"></iframe><iframe [src]="url | frame"></iframe>`,
    },
    'places where no script runs': `<img [src]="text() | frame"><p [title]="text() | raw">{{ text() | raw }}</p>`,
    'a value that a condition vets':
      '@if (isAllowed(text())) { <iframe [src]="text() | frame"></iframe> }',
    'a name that two pipes have': {
      files: { 'other.ts': pipes(pipe('raw', 'v', 'return purify(v);')) },
      template: allowed('text() | raw'),
    },
    'the one of two pipes that the component imports': {
      files: { 'other.ts': pipes(pipe('raw', 'v', 'return purify(v);')) },
      header: "import { rawPipe } from './pipes';",
      metadata: 'imports: [rawPipe]',
      members: "text = input('');",
      template: reported('text() | raw'),
    },
  },
});
