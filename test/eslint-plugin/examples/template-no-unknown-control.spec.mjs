import { runExamples } from '../../support/real-angular.mjs';

describe('the examples of template-no-unknown-control', () => {
  it('fail with an empty field, and fill it', async () => {
    const { incorrect, correct } = await runExamples(
      'template-no-unknown-control',
      ({ Profile }) => ({ root: Profile }),
      ({ host, errors }) => ({
        error: errors[0]?.message,
        value: host.querySelector('input').value,
      }),
    );
    expect(incorrect).toEqual({
      error: jasmine.stringContaining('Cannot find control'),
      value: '',
    });
    expect(correct).toEqual({ error: undefined, value: 'ada@example.com' });
  });
});
