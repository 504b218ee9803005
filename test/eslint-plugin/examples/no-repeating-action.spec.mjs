import { runExamples } from '../../support/real-angular.mjs';

const { HttpClient } = await import('@angular/common/http');

describe('the examples of no-repeating-action', () => {
  it('order again at each change of the cart, and order once', async () => {
    let orders;
    const http = { post: (_url, items) => [orders.push(items)] };
    const { incorrect, correct } = await runExamples(
      'no-repeating-action',
      ({ Checkout }) => ({ root: Checkout, providers: [{ provide: HttpClient, useValue: http }] }),
      async ({ host, injector, exports, settle }) => {
        orders = [];
        const cart = injector.get(exports.Cart);
        cart.add('tea');
        await settle();
        host.querySelector('button').click();
        cart.add('milk');
        await settle();
        return orders;
      },
    );
    expect(incorrect).toEqual([['tea'], ['tea', 'milk']]);
    expect(correct).toEqual([['tea']]);
  });
});
