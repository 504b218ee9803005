import { inAngular, runExamples } from '../../support/real-angular.mjs';

const IMPORTS = `import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, EventEmitter, NgZone, Output, effect, inject, signal } from '@angular/core';
import { FormControl, FormsModule, NG_VALUE_ACCESSOR, ReactiveFormsModule } from '@angular/forms';
import { Subject } from 'rxjs';
export const outside = signal(0);`;

/** What an OnPush child shows of `n`, after `act` has run outside any event. */
function shownAfter(act, { members = '', template = '', bindings = '', event }) {
  const code = `${IMPORTS}
    export const made = {};
    @Component({
      selector: 'app-child',
      changeDetection: ChangeDetectionStrategy.OnPush,
      imports: [AsyncPipe],
      providers: [{ provide: NG_VALUE_ACCESSOR, useFactory: () => made.child, multi: true }],
      template: '<b>{{ n }}</b>${template}',
    })
    class Child { n = 0; constructor() { made.child = this; } registerOnChange() {} registerOnTouched() {} ${members} }
    @Component({ selector: 'app-root', imports: [Child, FormsModule, ReactiveFormsModule], template: '<app-child ${bindings} />' })
    export class Root { control = new FormControl(0); value = signal(0); }`;
  return inAngular(
    code,
    ({ Root }) => ({ root: Root }),
    async ({ host, instance, exports, errors, settle }) => {
      await settle(20);
      act({ child: exports.made.child, parent: instance, outside: exports.outside });
      if (event) host.querySelector(event).click();
      await settle(20);
      expect(errors).toEqual([]);
      return host.querySelector('b').textContent;
    },
  );
}

describe('no-stale-view in real Angular', () => {
  it('shows the new value in the correct example alone', async () => {
    const texts = await runExamples(
      'no-stale-view',
      ({ Notice }) => ({ root: Notice }),
      async ({ host, settle }) => {
        await settle(150);
        return host.textContent;
      },
    );
    expect(texts).toEqual({ incorrect: 'Saving', correct: 'Saved' });
  });

  const go = ({ child }) => child.go();
  const change = ({ outside }) => outside.set(1);
  const nothing = () => {};
  const WRITE_VALUE = 'writeValue(n) { this.n = n; }';
  const EFFECT = 'e = effect(() => { this.n = outside(); }); outside = outside;';
  const OUTPUT = '@Output() done = new EventEmitter(); go() { this.n = 1; this.done.emit(); }';
  const SIGNAL = 's = signal(0); go() { this.n = 1; this.s.set(1); }';

  const refreshing = {
    'an output that the parent listens to': [go, { members: OUTPUT, bindings: '(done)="0"' }],
    'a signal that is shown': [go, { members: SIGNAL, template: '{{ s() }}' }],
    'a subject that async shows': [
      go,
      {
        members: 's = new Subject(); go() { this.n = 1; this.s.next(1); }',
        template: '{{ s | async }}',
      },
    ],
    'an effect on a signal that is shown': [
      change,
      { members: EFFECT, template: '{{ outside() }}' },
    ],
    'writeValue under ngModel': [
      ({ parent }) => parent.value.set(1),
      { members: WRITE_VALUE, bindings: '[ngModel]="value()"' },
    ],
    'a microtask after an event': [
      nothing,
      {
        members: 'async go() { this.n = await 1; }',
        template: '<i (click)="go()"></i>',
        event: 'i',
      },
    ],
  };
  const stale = {
    'a signal that is not shown': [go, { members: SIGNAL }],
    'an effect on a signal that is not shown': [change, { members: EFFECT }],
    'NgZone.run': [go, { members: 'z = inject(NgZone); go() { this.z.run(() => (this.n = 1)); }' }],
    'writeValue under a reactive form': [
      ({ parent }) => parent.control.setValue(1),
      { members: WRITE_VALUE, bindings: '[formControl]="control"' },
    ],
    'a microtask after a hook': [nothing, { members: 'async ngOnInit() { this.n = await 1; }' }],
  };
  for (const [title, given] of Object.entries(refreshing))
    it(`refreshes for ${title}`, async () => expect(await shownAfter(...given)).toBe('1'));
  for (const [title, given] of Object.entries(stale))
    it(`stays stale for ${title}`, async () => expect(await shownAfter(...given)).toBe('0'));
});
