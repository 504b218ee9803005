import { runExamples } from '../../support/real-angular.mjs';

describe('the examples of no-unknown-control', () => {
  it('lose the city, and show it', async () => {
    const { incorrect, correct } = await runExamples(
      'no-unknown-control',
      ({ Order }) => ({ root: Order }),
      ({ host }) => host.textContent,
    );
    expect(incorrect).toEqual('Ships to ');
    expect(correct).toEqual('Ships to Oslo');
  });
});
