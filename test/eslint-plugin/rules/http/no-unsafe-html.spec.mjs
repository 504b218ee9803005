import { describeRule } from '../../../support/rule-tester.mjs';

const view = (members) =>
  `@Component({ template: '' }) export class A { s = inject(DomSanitizer); ${members} }`;
const show = (body) => view(`show(text: string) { ${body} }`);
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
    'a parameter': {
      code: show('this.s.bypassSecurityTrustHtml(«text»);'),
      data: { sink: 'bypassSecurityTrustHtml' },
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
    'an unknown value': show('el.innerHTML = render(text);'),
    'a parameter that is sanitised in place': show('text = purify(text); el.innerHTML = text;'),
    'a stream that is sanitised':
      'text$.pipe(map(purify)).subscribe((value) => (el.innerHTML = value));',
    'escaping by hand': show(`el.innerHTML = text.replace(/</g, '&lt;').replace(/\\n/g, '<br>');`),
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
