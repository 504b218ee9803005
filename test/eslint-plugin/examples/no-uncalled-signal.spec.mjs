import { runExamples } from '../../support/real-angular.mjs';

describe('the examples of no-uncalled-signal', () => {
  it('never save, and save', async () => {
    const { incorrect, correct } = await runExamples(
      'no-uncalled-signal',
      ({ Editor }) => ({ root: Editor }),
      async ({ host, settle }) => {
        host.querySelector('button').click();
        await settle();
        return host.textContent;
      },
    );
    expect(incorrect).toEqual('Save draft');
    expect(correct).toEqual('Save saved');
  });
});
