import { runExamples } from '../../support/real-angular.mjs';

describe('the examples of no-dead-link', () => {
  it('fail to navigate, and show the page', async () => {
    const { incorrect, correct } = await runExamples(
      'no-dead-link',
      ({ App, providers }) => ({ root: App, providers }),
      async ({ host, instance, settle }) => {
        const result = await instance.open(7).catch(({ message }) => message);
        await settle();
        return { result, text: host.textContent };
      },
    );
    expect(incorrect).toEqual({ result: jasmine.stringContaining('NG04002'), text: '' });
    expect(correct).toEqual({ result: true, text: 'Your order' });
  });
});
