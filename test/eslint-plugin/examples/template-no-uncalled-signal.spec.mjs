import { runExamples } from '../../support/real-angular.mjs';

describe('the examples of template-no-uncalled-signal', () => {
  it('call a full cart empty, and offer to check out', async () => {
    const { incorrect, correct } = await runExamples(
      'template-no-uncalled-signal',
      ({ Cart }) => ({ root: Cart }),
      ({ host }) => host.textContent,
    );
    expect(incorrect).toEqual('Your cart is empty');
    expect(correct).toEqual('Check out');
  });
});
