import type { JsonObject, schema } from '@angular-devkit/core';
import type { SchematicContext } from '@angular-devkit/schematics';

export interface Choice {
  readonly value: string;
  readonly label: string;
}

/**
 * Asks through the CLI's own prompts, which honour `--interactive` and `--defaults`. Without a
 * terminal there is no answer.
 */
async function ask(
  { engine, interactive }: SchematicContext,
  prompt: JsonObject,
  fallback: string,
): Promise<string | undefined> {
  const { registry } = (engine.workflow ?? {}) as { registry?: schema.SchemaRegistry };
  if (!registry || !interactive) return undefined;
  const validate = await registry.compile({
    type: 'object',
    properties: { answer: { type: 'string', default: fallback, 'x-prompt': prompt } },
  });
  const { data } = await validate({}, { withPrompts: true });
  return (data as { answer?: string }).answer;
}

export async function choose(
  context: SchematicContext,
  message: string,
  items: readonly Choice[],
): Promise<string | undefined> {
  const prompt = { type: 'list', message, items: items.map((item) => ({ ...item })) };
  // The CLI skips a prompt under `--defaults` only if it has a default. This one is no item.
  const answer = await ask(context, prompt, '');
  return items.find(({ value }) => value === answer)?.value;
}

/** For an option that another one can stand in for, which `x-prompt` would ask for all the same. */
export async function askText(
  context: SchematicContext,
  message: string,
  fallback: string,
): Promise<string> {
  return (await ask(context, { type: 'input', message }, fallback)) ?? fallback;
}
