import { describeRule } from '../../../support/rule-tester.mjs';

const header = `import { Component, DOCUMENT, DestroyRef, Directive, ElementRef, HostListener, Injectable, NgZone, Renderer2, effect, inject } from '@angular/core';
import { Observable, interval } from 'rxjs';
`;
const component = (members) => `@Component({ template: '' }) export class Clock { ${members} }`;
const hooks = (onInit, onDestroy = '', members = '') =>
  component(`id: any; host = inject(ElementRef).nativeElement; renderer = inject(Renderer2); tick = () => {}; draw() {}
    ${members} ngOnInit() { ${onInit} } ngOnDestroy() { ${onDestroy} }`);
const ADD = '«unremoved|window.addEventListener»';
const page = (onDestroy) => ({
  'page.ts': `${header}@Directive() export class Page { protected id: any; ngOnDestroy() { ${onDestroy} } }`,
});
const onPage = (code) =>
  `import { Page } from './page'; @Component({ template: '' }) class Clock extends Page { ngOnInit() { ${code} } }`;

describeRule('no-leaked-resource', {
  header,
  cases: {
    'an interval whose id is dropped': {
      code: hooks('«setInterval»(this.tick);'),
      data: { owner: 'component' },
    },
    'an interval that is kept but not cleared': hooks(
      'this.id = «window.setInterval»(this.tick);',
      'if (this.id) this.id = null;',
    ),
    'a clean-up that is handed to a helper, a list or a notifier that destruction uses': hooks(
      `const a = setInterval(this.tick); this.addCleanup(() => clearInterval(a));
       const b = setInterval(this.tick); this.undo.push(() => clearInterval(b));
       const c = setInterval(this.tick); this.gone.subscribe(() => clearInterval(c));
       const d = «setInterval»(this.tick); this.forgotten.push(() => clearInterval(d));`,
      'this.undo.forEach((one) => one()); this.gone.next();',
      'undo: (() => void)[] = []; forgotten: (() => void)[] = []; gone: any; addCleanup(one: () => void) { this.undo.push(one); }',
    ),
    'an interval that is cleared only before a restart': hooks(
      'interval(1).subscribe(() => { clearInterval(this.id); this.id = «setInterval»(this.tick); });',
    ),
    'an interval that only the user stops': hooks(
      'this.id = «setInterval»(this.tick);',
      '',
      'stop() { clearInterval(this.id); }',
    ),
    'an interval that leaves the zone': hooks(
      'this.id = inject(NgZone).runOutsideAngular(() => «setInterval»(this.tick));',
    ),
    'a list of intervals that only grows': hooks(
      'this.ids.push(«setInterval»(this.tick));',
      '',
      'ids: unknown[] = [];',
    ),
    'an interval cleared on destroy': hooks(
      'this.id = setInterval(this.tick);',
      'clearInterval(this.id);',
    ),
    'an interval cleared through a helper': hooks(
      'this.id = setInterval(this.tick);',
      'this.stop();',
      'stop() { window.clearInterval(this.id); }',
    ),
    'a list of intervals cleared on destroy': hooks(
      'this.ids.push(setInterval(this.tick));',
      'this.ids.forEach(clearInterval);',
      'ids: any[] = [];',
    ),
    'an interval cleared by DestroyRef': component(
      'constructor(ref: DestroyRef) { const id = setInterval(() => {}); ref.onDestroy(() => clearInterval(id)); }',
    ),
    "an interval cleared by an effect's clean-up": hooks(
      'effect((after) => { const id = setInterval(this.tick); after(() => clearInterval(id)); });',
    ),
    "an interval cleared by an Observable's teardown": hooks(
      'new Observable(() => { const id = setInterval(this.tick); return () => clearInterval(id); });',
    ),
    'a countdown that stops itself': hooks(
      'this.id = setInterval(this.step.bind(this));',
      '',
      'step() { this.stop(); } stop() { clearInterval(this.id); }',
    ),
    'an interval that a timeout stops': hooks(
      'const id = setInterval(this.tick); setTimeout(() => clearInterval(id), 900);',
    ),
    'an interval handed to other code': `declare function track(id: unknown): void; ${hooks('track(setInterval(this.tick));')}`,
    'an interval that all instances share': `let shared: any; ${hooks('shared ??= setInterval(this.tick);')}`,
    'a local function called setInterval': `const setInterval = (_: unknown) => 0; ${hooks('setInterval(this.tick);')}`,
    'a root service': `@Injectable({ providedIn: 'root' }) class Poll { id = setInterval(() => {}); }`,
    'a scoped service': `@Injectable() class Poll { id = «setInterval»(() => {}); ngOnDestroy() {} }`,
    'a field that a subclass may clear': `@Directive() abstract class Poll { protected id = setInterval(() => {}); }`,
    'an interval that the base class clears': {
      code: onPage('this.id = setInterval(() => {});'),
      files: page('clearInterval(this.id);'),
    },
    'an interval that the base class forgets': {
      code: onPage('this.id = «setInterval»(() => {});'),
      files: page(''),
    },

    'a listener on the window': hooks(
      `${ADD}('resize', this.tick, { passive: true, once: false });`,
    ),
    'listeners on other global targets': hooks(
      `«unremoved|this.page.body.addEventListener»('click', () => {}); «unremoved|addEventListener»('blur', this.tick);
      const dark = matchMedia('print'); «unremoved|dark.addListener»(() => {});`,
      '',
      'page = inject(DOCUMENT);',
    ),
    'a listener removed for another event': hooks(
      `${ADD}('resize', this.tick);`,
      `window.removeEventListener('scroll', this.tick);`,
    ),
    'a listener while another is removed': hooks(
      `${ADD}('resize', this.tick);`,
      `window.removeEventListener('resize', this.draw);`,
    ),
    'a fresh bind on both sides': hooks(
      `«otherFunction|window.addEventListener»('resize', this.draw.bind(this));`,
      `window.removeEventListener('resize', this.draw.bind(this));`,
    ),
    'a fresh bind in the removal': hooks(
      `«otherFunction|window.addEventListener»('resize', this.draw);`,
      `window.removeEventListener('resize', this.draw.bind(this));`,
    ),
    'an inline listener beside one that is removed': hooks(
      `window.addEventListener('resize', this.tick); ${ADD}('resize', () => {});`,
      `window.removeEventListener('resize', this.tick);`,
    ),
    'a removal without the capture flag': hooks(
      `«otherCapture|window.addEventListener»('scroll', this.tick, true);`,
      `window.removeEventListener('scroll', this.tick);`,
    ),
    'a capture flag in two spellings': hooks(
      `window.addEventListener('scroll', this.tick, true);`,
      `window.removeEventListener('scroll', this.tick, { capture: true });`,
    ),
    'a bound function that is kept': hooks(
      `this.id = this.draw.bind(this); window.addEventListener('resize', this.id);`,
      `window.removeEventListener('resize', this.id);`,
    ),
    'a listener added through an alias of this': hooks(
      `const me = this; window.addEventListener('resize', me.draw);`,
      `window.removeEventListener('resize', this.draw);`,
    ),
    'listeners removed in a loop': hooks(
      `window.addEventListener('resize', this.tick);`,
      `for (const name of ['resize']) window.removeEventListener(name, this.tick);`,
    ),
    'once and a signal': hooks(
      `window.addEventListener('load', () => {}, { once: true }); window.addEventListener('blur', () => {}, { signal: this.id });`,
    ),
    'the listeners of a drag':
      hooks(`const drop = () => { document.removeEventListener('pointermove', this.tick); document.removeEventListener('pointerup', drop); };
      document.addEventListener('pointermove', this.tick); document.addEventListener('pointerup', drop);`),
    'a drag that a host listener ends': hooks(
      `document.addEventListener('pointermove', this.tick);`,
      '',
      `@HostListener('window:pointerup') drop() { document.removeEventListener('pointermove', this.tick); }`,
    ),
    'a listener that other code may remove': `declare function forget(listener: unknown): void; ${hooks(`window.addEventListener('resize', this.tick);`, 'forget(this.tick);')}`,
    'listeners on elements': hooks(
      `this.host.addEventListener('click', () => {}); document.querySelector('a')?.addEventListener('click', () => {});`,
    ),

    'an observer that is never disconnected': hooks(
      'this.id = new «observer|ResizeObserver»(this.tick); this.id.observe(this.host);',
    ),
    'an observer that is not kept': hooks(
      'new «observer|IntersectionObserver»(this.tick).observe(this.host);',
    ),
    'a MutationObserver on the body': hooks(
      'const watcher = new «observer|MutationObserver»(this.tick); watcher.observe(document.body);',
    ),
    'a MutationObserver on its own element': hooks(
      'new MutationObserver(this.tick).observe(this.host);',
    ),
    'an observer disconnected on destroy': hooks(
      'const watcher = new ResizeObserver(this.tick); watcher.observe(this.host); this.id = watcher;',
      'this.id?.disconnect();',
    ),
    'an observer that stops itself': hooks(
      'new IntersectionObserver((_, watcher) => watcher.disconnect()).observe(this.host);',
    ),

    'Renderer2.listen on global targets': hooks(
      `«unlisten|this.renderer.listen»('window', 'resize', this.tick); this.id = «unlisten|this.renderer.listen»(document, 'click', this.tick);`,
    ),
    'timers that renew themselves': component(
      `poll() { «loop|setTimeout»(() => this.poll(), 9); } draw = () => { «loop|window.requestAnimationFrame»(this.draw); };
       async sync() { await 1; this.plan(); } plan() { «loop|setTimeout»(this.sync.bind(this)); }`,
    ),
    'such timers that are cancelled, or may stop': hooks(
      'setTimeout(() => this.draw());',
      'cancelAnimationFrame(this.id);',
      `on = true; spin() { this.id = requestAnimationFrame(() => this.spin()); }
       poll() { if (!this.on) return; setTimeout(() => this.poll()); } retry() { setTimeout(() => this.on && this.retry()); }`,
    ),
    'handlers that are assigned to the window or the document': hooks(
      '«handler|window.onresize» = () => this.draw(); document.onkeyup = this.tick; this.host.onclick = this.tick;',
      'document.onkeyup = null;',
    ),
    'the handlers of a drag': component(
      'grab() { document.onmousemove = () => {}; document.onmouseup = () => { document.onmousemove = null; document.onmouseup = null; }; }',
    ),
    'an observer for one animation': hooks(
      "const one = new ResizeObserver(this.tick); one.observe(this.host); this.host.addEventListener('transitionend', () => one.disconnect());",
    ),
    'a window that comes through a token': `import { InjectionToken } from '@angular/core'; const VIEW = new InjectionToken<Window>('view');
      ${component("view = inject(VIEW); a = «unremoved|this.view.addEventListener»('resize', () => {});")}`,
    "an interval under a package's decorator": `import { UntilDestroy } from '@ngneat/until-destroy';
      @UntilDestroy({ checkProperties: true }) ${component('id = «setInterval»(() => {});')}`,
    'an unlisten function given to a holder that releases itself': `class Bin { all: (() => void)[] = [];
        constructor() { inject(DestroyRef).onDestroy(() => this.all.forEach((end) => end())); } add(end: () => void) { this.all.push(end); } }
      ${hooks("this.bin.add(this.renderer.listen('window', 'click', this.tick));", '', 'bin = new Bin();')}`,
    'Renderer2.listen on an element': hooks(`this.renderer.listen(this.host, 'click', this.tick);`),
    'an unlisten function called on destroy': hooks(
      `this.id = this.renderer.listen('window', 'resize', this.tick);`,
      'this.id?.();',
    ),
    'an unlisten function given to DestroyRef': hooks(
      `inject(DestroyRef).onDestroy(this.renderer.listen('body', 'click', this.tick));`,
    ),
  },
});
