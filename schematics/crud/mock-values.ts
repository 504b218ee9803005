import type { Entity } from '../shared/entity/entity';
import type { Member } from '../shared/entity/member';
import { quote } from '../shared/generation/literals';

/** A member of the `n`th sample, as code over the functions of mock-values.ts. */
export interface MockValue {
  readonly name: string;
  readonly code: string;
}

const PERSON =
  /author|customer|owner|person|user|contact|assignee|employee|member|patient|student/i;

function textOf({ name, format }: Member, { item }: Entity, at: string): string {
  if (format === 'email') return '`user${String(n)}@example.test`';
  if (format === 'password') return "'a long secret'";
  if (format === 'textarea') return `\`A few words about \${phrase(${at})}.\``;
  const isPerson = PERSON.test(/name$/i.test(name) ? `${item} ${name}` : name);
  return `${isPerson ? 'personName' : 'phrase'}(${at})`;
}

function numberOf({ name, format }: Member, at: string): string {
  if (/year$/i.test(name)) return `between(1960, 2024, ${at})`;
  const isMoney = format === 'currency' || /(price|amount|cost|total)$/i.test(name);
  return isMoney ? `between(500, 6000, ${at}) / 100` : `between(1, 900, ${at})`;
}

function codeOf(member: Member, entity: Entity, column: number): string {
  const at = `n, ${column}`;
  if (member === entity.id) return member.kind === 'number' ? 'n' : 'String(n)';
  switch (member.kind) {
    case 'text':
      return textOf(member, entity, at);
    case 'number':
      return numberOf(member, at);
    case 'boolean':
      return `oneOf([true, true, false], ${at})`;
    case 'date':
      return `moment(${at})${member.format === 'date-time' ? '' : '.slice(0, 10)'}`;
    case 'choice': {
      const values = (member.choices ?? []).map(({ value }) =>
        typeof value === 'string' ? quote(value) : value,
      );
      return `oneOf([${values.join(', ')}], ${at})`;
    }
  }
}

/** The values that the server gives a new item, and those that only the samples have. */
export function mockValuesOf(entity: Entity): Record<'freshValues' | 'sampleValues', MockValue[]> {
  const values = entity.members.map((member, column) => ({
    name: member.name,
    code: codeOf(member, entity, column),
    isFresh: member === entity.id || member.isReadonly,
  }));
  const unshown = entity.others.flatMap(({ name, sample }) =>
    sample === undefined ? [] : { name, code: sample.replaceAll(' as never', '') },
  );
  return {
    freshValues: [...values.filter(({ isFresh }) => isFresh), ...unshown],
    sampleValues: values.filter(({ isFresh }) => !isFresh),
  };
}
