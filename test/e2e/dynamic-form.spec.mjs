import { join } from 'node:path';
import { launchBrowser, listen, sendJson, staticFiles } from '../../scripts/lib/browser.mts';
import { violationsIn } from './support/accessibility.mjs';
import { appWithPatterns } from './support/apps.mjs';

const PAGE = `import { JsonPipe } from '@angular/common';
import { httpResource } from '@angular/common/http';
import { Component, signal } from '@angular/core';
import { FormControl, FormGroup, FormsModule, ReactiveFormsModule, Validators } from '@angular/forms';
import { FormField, form, required } from '@angular/forms/signals';
import { RatingControl } from './rating-control/rating-control';
import { SurveyForm } from './survey-form/survey-form';

@Component({
  selector: 'app-root',
  imports: [FormField, FormsModule, JsonPipe, RatingControl, ReactiveFormsModule, SurveyForm],
  template: \`<main>
    <app-survey-form id="own" (submitted)="sent.set($event)" />
    <app-survey-form id="served" [description]="served.value()" (submitted)="sent.set($event)" />
    <output id="sent">{{ sent() | json }}</output>
    <app-rating-control label="Signal" [formField]="form.score" />
    <div [formGroup]="group"><app-rating-control label="Reactive" formControlName="score" /></div>
    <app-rating-control label="Model" [(ngModel)]="score" />
    <output id="scores">{{ form.score().value() }},{{ group.value.score }},{{ score() }}</output>
  </main>\`,
})
export class App {
  protected readonly sent = signal<unknown>(undefined);
  protected readonly served = httpResource(() => '/api/description');
  protected readonly form = form(signal<{ score: number | null }>({ score: null }), (path) => required(path.score));
  protected readonly group = new FormGroup({ score: new FormControl<number | null>(null, Validators.required) });
  protected readonly score = signal<number | null>(3);
}
`;

describe('a dynamic form and a custom control in a browser', () => {
  let app, browser, site, page, description, errors;

  async function open(served = null) {
    description = served;
    await page.goto(site.origin);
    await page.locator('#own form').waitFor();
  }
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const focused = (locator) => locator.and(page.locator(':focus')).waitFor();
  const sent = async () => JSON.parse(await page.locator('#sent', { hasText: '{' }).textContent());

  beforeAll(async () => {
    app = await appWithPatterns();
    await app.ng('generate', 'dynamic-form', 'survey');
    await app.ng('generate', 'form-control', 'rating');
    app.write('src/app/app.ts', PAGE);
    await app.ng('build', '--configuration', 'development');
    const files = staticFiles(join(app.root, 'dist/shop/browser'));
    site = await listen((request, response) =>
      request.url.startsWith('/api/')
        ? sendJson(response, 200, description)
        : files(request, response),
    );
    browser = await launchBrowser();
  });

  beforeEach(async () => {
    page = await browser.newPage({ viewport: { width: 400, height: 1100 } });
    errors = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  });
  afterEach(async () => {
    expect(errors).toEqual([]);
    await page.close();
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  it('moves the focus to errors and rows, and sends only what shows', async () => {
    await open();
    const form = page.locator('#own');
    const button = (name) => form.getByRole('button', { name });
    const guest = form.getByRole('group', { name: 'Guest 1' });
    await form.getByLabel('Contact me by').selectOption('Email');
    await form.getByRole('textbox', { name: 'Email' }).fill('half');
    await button('Save').click();
    await focused(form.getByLabel('Name'));
    await page.keyboard.type('Ada');
    await button('Add Guest').click();
    await focused(guest.getByLabel('Name'));
    await button('Add Guest').click();
    await button('Remove Guest 1').click();
    await focused(button('Add Guest'));
    await guest.getByLabel('Name').fill('Bo');
    await guest.getByLabel('Is a child').check();
    await guest.getByLabel('Age').pressSequentially('1e');
    await press('Enter');
    await guest.getByText('incomplete or mistyped').waitFor();
    expect(await violationsIn(page, 'main')).toEqual([]);

    await guest.getByLabel('Is a child').uncheck();
    await form.getByLabel('Contact me by').selectOption('None');
    await button('Save').click();
    expect(await sent()).toEqual({
      name: 'Ada',
      contact: null,
      guests: [{ name: 'Bo', isChild: false }],
    });
  });

  it("shows a server's description as text, and says what is wrong with a bad one", async () => {
    const label = '<img src="x">';
    await open({ fields: [{ type: 'date', name: 'day', label }] });
    await page.getByLabel(label).fill('2030-01-31');
    await page.locator('#served').getByRole('button').click();
    expect(await sent()).toEqual({ day: '2030-01-31' });

    await open({ fields: [{ type: 'colour' }] });
    await page.getByText('fields[0].type must be one of').waitFor();
    expect(await violationsIn(page, 'main')).toEqual([]);
  });

  it('takes a rating from the keyboard in each kind of form', async () => {
    await open();
    await page.locator('#own').getByRole('button', { name: 'Save' }).focus();
    await press('Tab', 'Tab', 'Tab');
    await page.locator('app-rating-control', { hasText: 'Fill in this field.' }).nth(1).waitFor();
    expect(await violationsIn(page, 'main')).toEqual([]);

    for (const [keys, scores] of [
      [['ArrowRight'], ',,4'],
      [['Shift+Tab', 'End'], ',5,4'],
      [['Shift+Tab', 'Space', 'ArrowRight'], '2,5,4'],
    ]) {
      await press(...keys);
      await page.locator('#scores', { hasText: scores }).waitFor();
    }
    expect(await page.locator('[aria-invalid="true"]').count()).toBe(0);
  });
});
