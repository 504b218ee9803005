import axe from 'axe-core';

/** What axe-core finds wrong within `selector`, each as a line of text. */
export async function violationsIn(page, selector) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate((within) => window.axe.run(within), selector);
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}
