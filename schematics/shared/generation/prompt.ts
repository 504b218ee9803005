import type { schema } from '@angular-devkit/core';
import type { SchematicContext } from '@angular-devkit/schematics';

export interface Choice {
  readonly value: string;
  readonly label: string;
}

/**
 * Asks through the CLI's own prompts, which honour `--interactive` and `--defaults`. Without a
 * terminal there is no answer.
 */
export async function choose(
  { engine, interactive }: SchematicContext,
  message: string,
  items: readonly Choice[],
): Promise<string | undefined> {
  const { registry } = (engine.workflow ?? {}) as { registry?: schema.SchemaRegistry };
  if (!registry || !interactive) return undefined;
  const prompt = { type: 'list', message, items: items.map((item) => ({ ...item })) };
  // The CLI skips a prompt under `--defaults` only if it has a default. This one is no item.
  const validate = await registry.compile({
    type: 'object',
    properties: { answer: { type: 'string', default: '', 'x-prompt': prompt } },
  });
  const { data } = await validate({}, { withPrompts: true });
  return items.find(({ value }) => value === (data as { answer?: string }).answer)?.value;
}
