import { runExamples } from '../../support/real-angular.mjs';

describe('the examples of template-no-dead-link', () => {
  it('fail at a click, and show the page', async () => {
    const { incorrect, correct } = await runExamples(
      'template-no-dead-link',
      ({ App, providers }) => ({ root: App, providers }),
      async ({ host, errors, settle }) => {
        host.querySelector('a').click();
        await settle(10);
        return { errors: errors.map(({ message }) => message), text: host.textContent };
      },
    );
    expect(incorrect).toEqual({ errors: [jasmine.stringContaining('NG04002')], text: 'Settings' });
    expect(correct).toEqual({ errors: [], text: 'SettingsYour settings' });
  });
});
