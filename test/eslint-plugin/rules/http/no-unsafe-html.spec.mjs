import { describeRule } from '../../../support/rule-tester.mjs';

const view = (members) =>
  `@Component({ template: '' }) export class A { s = inject(DomSanitizer); ${members} }`;
const show = (body) => view(`show(text: string) { ${body} }`);
const bypassPipe = (html, url = 'value') =>
  `@Pipe({ name: 'trust' }) export class Trust { s = inject(DomSanitizer);
  transform(value: string, kind = 'html') { return kind === 'html' ? this.s.bypassSecurityTrustHtml(${html}) : this.s.bypassSecurityTrustResourceUrl(${url}); } }`;
const userOf = (template) => `import { Component, Input } from '@angular/core';
@Component({ ${template} }) export class Post { @Input() posts: { body: string }[] = []; rule = '<hr>'; }`;
const STRICT = [{ reportUnknown: true }];
/** Passes even when values of unknown origin are reported. */
const proven = (code) => ({ code, options: STRICT });

describeRule('no-unsafe-html', {
  header: `import { Component, Input, Pipe, Renderer2, SecurityContext, computed, inject, input, signal } from '@angular/core';
import { DomSanitizer } from '@angular/platform-browser';
import { ActivatedRoute } from '@angular/router';
import { Observable, map } from 'rxjs';
import { render, purify } from 'library';
declare const el: HTMLElement, text$: Observable<string>;
`,
  cases: {
    'a parameter': show('this.s.bypassSecurityTrustHtml(«text»);'),
    'a script, with advice for code': {
      code: show('this.s.bypassSecurityTrustScript(«text»);'),
      data: {
        sink: 'bypassSecurityTrustScript',
        advice:
          'No sanitiser makes code safe: keep the script constant, and give it the value as data.',
      },
    },
    "jQuery's sink": {
      code: `declare const $: any, chart: any; ${show("$(el).find('p').html(«text»); chart.html(text); $(el).html('<hr>');")}`,
      data: {
        sink: '.html()',
        advice:
          'Call `.text()`, or pass the value through `sanitizer.sanitize(SecurityContext.HTML, …)`.',
      },
    },
    "the app's own formatters without a body": `declare function toMarkup(t: string): string; declare function iconFor(t: string): string;
      interface Printer { print(t: string): string } declare const printer: Printer;
      ${show("el.innerHTML = «toMarkup(text)»; el.innerHTML = «printer.print(text)»; el.innerHTML = toMarkup('a'); el.innerHTML = iconFor(text);")}`,
    'a formatter, by its implementations': `abstract class Loose { abstract print(t: string): string } class Bold extends Loose { print(t: string) { return '<b>' + t; } }
      abstract class Tight { abstract print(t: string): string } class Clean extends Tight { print(t: string) { return purify(t); } }
      ${show('el.innerHTML = «inject(Loose).print(text)»; el.innerHTML = inject(Tight).print(text);')}`,
    "the browser's parser, unless nodes are taken out": view(
      `a(t: string) { el.innerHTML = «new XMLSerializer().serializeToString(new DOMParser().parseFromString(t, 'text/xml'))»; }
      b(t: string) { const page = new DOMParser().parseFromString(t, 'text/xml'); page.querySelector('script')?.remove(); el.innerHTML = new XMLSerializer().serializeToString(page); }`,
    ),
    'the one member that is raw': `const card = (t: string) => ({ title: t, icon: '<i></i>', body: purify(t) });
      ${show('const { title, body } = card(text); el.innerHTML = «title»; el.innerHTML = body + card(text).icon;')}`,
    'the error of a harmless stream': `import { of } from 'rxjs';
      of('<hr>').subscribe({ next: (v) => (el.innerHTML = v), error: (e) => (el.innerHTML = «e.message») });`,
    'resources and signals of streams': `import { httpResource } from '@angular/common/http'; import { rxResource, toSignal } from '@angular/core/rxjs-interop';
      ${view("a = httpResource.text(() => '/api/a'); b = rxResource({ stream: () => text$ }); c = toSignal(text$); d = httpResource.text(() => 'assets/a.svg'); f() { el.innerHTML = «this.a.value()!»; el.innerHTML = «this.b.value()!»; el.innerHTML = «this.c()!»; el.innerHTML = this.d.value()!; }")}`,
    'a value put into a translation': `declare const translate: any; ${show("el.innerHTML = «translate.instant('hi', { name: text })»; el.innerHTML = translate.instant(text); translate.get('hi').subscribe((t: string) => (el.innerHTML = t));")}`,
    'a write after the value was cleaned': show(
      "let html = ''; html = purify(text); el.innerHTML = html; html = text; el.innerHTML = «html»;",
    ),
    "a view's method, by what its template gives it": `@Component({ template: '<a [href]="call(number)"></a><a [href]="visit(site())"></a>' })
      export class A { s = inject(DomSanitizer); site = input(''); get number() { return 'tel:' + this.site(); }
      call(url: string) { return this.s.bypassSecurityTrustUrl(url); } visit(url: string) { return this.s.bypassSecurityTrustUrl(«link|url»); } }`,
    'a bypass pipe that no template uses, once': bypassPipe('«value»'),
    'a bypass pipe that a template gives outside text, naming that use': {
      code: bypassPipe('«pipe|value»'),
      files: {
        'post.ts': userOf("templateUrl: './post.html'"),
        'post.html': `<p [innerHTML]="rule | trust"></p>
          @for (post of posts; track post) { <p [innerHTML]="post.body | trust"></p> }`,
      },
      data: { sink: 'bypassSecurityTrustHtml', place: 'post.html:2' },
    },
    'the branch of a bypass pipe that an inline template takes': {
      code: bypassPipe('value', '«pipe|value»'),
      files: {
        'post.ts': userOf(
          'template: `\n<iframe *ngFor="let post of posts" [src]="post.body | trust: \'url\'"></iframe>`',
        ),
      },
      data: { sink: 'bypassSecurityTrustResourceUrl', place: 'post.ts:3' },
    },
    'a pipe that builds markup, though templates use it': {
      code: bypassPipe("«'<b>' + value»", "'https://video.test/' + value"),
      files: { 'view.html': '<p [innerHTML]="a | trust"></p>' },
    },
    "markup from a callback that the component's template trusts": {
      code: `@Component({ templateUrl: './list.html' }) export class Tags { columns = [
        { cell: (tag: { name: string }) => «\`<b>\${tag.name}</b>\`», tip: (tag: { name: string }) => \`<b>\${tag.name}</b>\` },
        { cell: (tag: { name: string; uses: number }) => \`<b>\${purify(tag.name)} \${tag.uses}</b>\` },
      ]; }`,
      files: {
        'list.html':
          '<p [innerHtml]="column.cell.call(null, row) | trust"></p><p [innerHTML]="column.tip(row)"></p>',
        'pipe.ts': `import { Pipe, inject } from '@angular/core'; import { DomSanitizer } from '@angular/platform-browser'; ${bypassPipe('value')}`,
      },
    },
    'each DOM sink': show(
      `el.innerHTML = «text»; el['outerHTML'] += «text»; el.insertAdjacentHTML('afterend', «text»); document.write(«text»); el.setAttribute('srcdoc', «text»); new Range().createContextualFragment(«text»);`,
    ),
    'the renderer': show(`inject(Renderer2).setProperty(el, 'innerHTML', «text ?? ''»);`),
    'text built from a parameter': show(
      "let html = '<b>'; html += `${text.trim()}</b>`; el.innerHTML = «html»;",
    ),
    'a highlighter': show(
      `this.s.bypassSecurityTrustHtml(«text.replace(/a/g, '<mark>a</mark>')»);`,
    ),
    'a list that is joined': show(
      `el.innerHTML = «text.split(',').map((t) => '<li>' + t).join('')»; const parts = []; parts.push(text); el.innerHTML = «parts.join('')»;`,
    ),
    inputs: view(
      '@Input() a: any; b = input(""); c = computed(() => this.b()); f() { el.innerHTML = «this.a.body»; el.innerHTML = «this.c()»; }',
    ),
    'a field or a signal that is set from outside': view(
      '#a = ""; b = signal(""); set a(v: string) { this.#a = v; this.b.set(v); } f() { el.innerHTML = «this.#a»; el.innerHTML = «this.b()»; }',
    ),
    'a signal that is updated': view(
      "lines = signal<string[]>([]); add(t: string) { this.lines.update((all) => [...all, t]); } f() { el.innerHTML = «this.lines().join('')»; }",
    ),
    'a stream': 'text$.subscribe({ next: (value) => (el.innerHTML = «value») });',
    'the address bar': `el.innerHTML = «decodeURIComponent(location.hash)»; const route = inject(ActivatedRoute); el.innerHTML = «route.snapshot.queryParams['q']»;`,
    'the network': `async function f() { const response = await fetch('/a'); el.innerHTML = «await response.text()»; }`,
    Markdown: `import { marked } from 'marked'; ${show('el.innerHTML = «marked.parse(text)»;')}`,
    'a helper that only wraps': `const bold = (t: string) => '<b>' + t; ${show(`el.innerHTML = «bold(text)»; el.innerHTML = bold('a');`)}`,
    'a private method given raw text': view(
      'private put(t: string) { el.innerHTML = «t»; } show(text: string) { this.put(text); }',
    ),
    'the wrong context': show(
      'el.innerHTML = «this.s.sanitize(SecurityContext.NONE, text)»; el.innerHTML = «this.s.sanitize(SecurityContext.URL, text)»;',
    ),
    'a link': show('this.s.bypassSecurityTrustUrl(«link|text»);'),
    'a resource whose host is open': show(
      ['text', "'https://' + text", "'https://video.test' + text", "'/' + text"]
        .map((url) => `this.s.bypassSecurityTrustResourceUrl(«resource|${url}»);`)
        .join(''),
    ),
    'an unknown value, when asked to': {
      code: show('el.innerHTML = «render(text)»;'),
      options: STRICT,
    },

    constants: proven(
      `const ICONS = { a: '<i></i>' }; ${show("el.innerHTML = ''; el.innerHTML = text ? ICONS[text] : `<b>${1}</b>`;")}`,
    ),
    'sanitised values': proven(
      show(
        `const html = this.s.sanitize(SecurityContext.HTML, text); el.innerHTML = html ?? ''; el.innerHTML = purify(text);`,
      ),
    ),
    'numbers and literal types': proven(
      view(
        "f(n: number, tone: 'a' | 'b', t: string) { el.innerHTML = `${n} ${tone} ${parseFloat(t).toFixed(2)}`; }",
      ),
    ),
    'a number known from its type': {
      code: view('f(row: { rank: number }) { el.innerHTML = `${row.rank}`; }'),
    },
    "another file's enums, aliases and numbers": {
      ...proven(
        "import { Level, type Tone, rankOf } from './kinds';" +
          view(
            'f(a: Level, b: Tone, all: number[], n = 0) { for (const each of all) el.innerHTML = `${a} ${b} ${Level.Low} ${rankOf(a)} ${each} ${n} ${n * 2} ${Math.abs(n)} ${all.length}`; }',
          ),
      ),
      files: {
        'kinds.ts':
          "export enum Level { Low } export type Tone = 'a' | 'b'; export declare function rankOf(a: Level): number;",
      },
    },
    'a fixed origin or scheme': proven(
      show(
        "const BASE = 'https://video.test'; let url = `${BASE}/embed/${text}`; url += text; this.s.bypassSecurityTrustResourceUrl(url); this.s.bypassSecurityTrustUrl('tel:' + text);",
      ),
    ),
    'a private method given constants': proven(
      view(`private put(t: string) { el.innerHTML = t; } f() { this.put('<hr>'); }`),
    ),
    'a bypass pipe that templates give only constants': {
      ...proven(bypassPipe('value')),
      files: { 'post.ts': userOf('template: `<p [innerHTML]="rule | trust"></p>`') },
    },
    styles: proven(
      show(
        "this.s.bypassSecurityTrustStyle(text); let sheet; sheet = document.createElement('style'); sheet.innerHTML = text;",
      ),
    ),
    'a member that was checked, and a field that was just given it': view(
      `url = ''; keep(url: string) { this.url = url; }
      open(link: { href: string }) { if (!link.href.startsWith('https:')) return; this.url = link.href; this.s.bypassSecurityTrustUrl(this.url); }`,
    ),
    'a file read as a data URL': proven(
      `const read = (blob: Blob) => new Promise<string>((done) => { const r = new FileReader(); r.onload = () => done(r.result as string); r.readAsDataURL(blob); });
      ${view('f(blob: Blob) { read(blob).then((url) => this.s.bypassSecurityTrustUrl(url)); }')}`,
    ),
    'a file that ships with the app': proven(
      `import { HttpClient } from '@angular/common/http'; ${show("inject(HttpClient).get(`assets/${text}.svg`, { responseType: 'text' }).subscribe((svg) => (el.innerHTML = svg));")}`,
    ),
    'a stream that is mapped to something harmless': proven(
      show(
        "text$.pipe(map((id) => 'https://video.test/' + id)).subscribe((url) => this.s.bypassSecurityTrustResourceUrl(url));",
      ),
    ),
    "a URL from the app's settings": view(
      'f(config: { viewer: string }, id: string) { this.s.bypassSecurityTrustResourceUrl(`${config.viewer}/${id}`); }',
    ),
    'an unknown value': show('el.innerHTML = render(text);'),
    'a parameter that is sanitised in place': show('text = purify(text); el.innerHTML = text;'),
    'a stream that is sanitised':
      'text$.pipe(map(purify)).subscribe((value) => (el.innerHTML = value));',
    'escaping by hand': show(`el.innerHTML = text.replace(/</g, '&lt;').replace(/\\n/g, '<br>');`),
    'escaping by splitting, or from a table': show(
      `el.innerHTML = text.split('<').join('&lt;');
      let html = text; for (const [from, to] of [['<', '&lt;']]) html = html.replaceAll(from, to); el.innerHTML = html;`,
    ),
    'a URL after a setting that the build fills in': `const environment = { api: '' }; ${show('this.s.bypassSecurityTrustResourceUrl(environment.api + text);')}`,
    'a URL that is checked': show(
      `if (new URL(text).origin === origin) this.s.bypassSecurityTrustResourceUrl(text);`,
    ),
    'a value from a list': show(`if (['a'].includes(text)) el.innerHTML = text;`),
    "a pipe's setting": `@Pipe({ name: 'a' }) export class A { transform(n: number, tone: string) { el.innerHTML = '<b class="' + tone + '">' + n; } }`,
    'an element that holds text': show(
      `const area = document.createElement('textarea'); area.innerHTML = text;`,
    ),
    'members that borrow the names': view(
      `innerHTML = ''; bypassSecurityTrustHtml(t: string) {} f(t: string) { this.innerHTML = t; this.bypassSecurityTrustHtml(t); }`,
    ),
    'code that refers to itself':
      'const a = b, b = a; function f() { return f() + f(); } el.innerHTML = a + f();',
  },
});
