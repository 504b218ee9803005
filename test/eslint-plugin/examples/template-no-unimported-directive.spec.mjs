import { runExamples } from '../../support/real-angular.mjs';

describe('the examples of template-no-unimported-directive', () => {
  it('ignore a click without an error, and show the page', async () => {
    const { incorrect, correct } = await runExamples(
      'template-no-unimported-directive',
      ({ App, providers }) => ({ root: App, providers }),
      async ({ host, errors, settle }) => {
        host.querySelector('a').click();
        await settle(10);
        return { errors, text: host.textContent };
      },
    );
    expect(incorrect).toEqual({ errors: [], text: 'Settings' });
    expect(correct).toEqual({ errors: [], text: 'SettingsYour settings' });
  });
});
