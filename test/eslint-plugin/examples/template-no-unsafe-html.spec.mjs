import '@angular/compiler';
import { ApplicationRef } from '@angular/core';
import { runExamples } from '../../support/real-angular.mjs';

describe('the examples of template-no-unsafe-html', () => {
  it("put a comment's event handler into the page, and keep only its markup", async () => {
    const { incorrect, correct } = await runExamples(
      'template-no-unsafe-html',
      ({ Comment }) => ({
        root: Comment,
      }),
      async ({ host, injector, settle }) => {
        const [comment] = injector.get(ApplicationRef).components;
        comment.setInput('body', '<b onclick="steal()">Hello</b>');
        await settle();
        return host.querySelector('p').innerHTML;
      },
    );
    expect(incorrect).toBe('<b onclick="steal()">Hello</b>');
    expect(correct).toBe('<b>Hello</b>');
  });
});
