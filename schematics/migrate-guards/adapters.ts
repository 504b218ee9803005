import { strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import { ROUTER } from '../../model/routes/route-literals';
import { expressionOf } from '../shared/migration/mentions';
import type { Plan } from '../shared/migration/plan';
import type { Slot } from './slots';

/** Hands the classes that stay to the router through Angular's own adapters, neighbours in one call. */
export class Adapters {
  readonly #items = new Map<ts.Node, { subject: ts.Node; name: string }>();

  /** Returns the names of the adapters. */
  add(subject: ts.Node, slots: readonly Slot[]): string[] {
    const names = new Set<string>();
    for (const { mention, method } of slots.filter((slot) => slot.method !== 'canLoad')) {
      const name = `mapTo${strings.capitalize(method)}`;
      this.#items.set(expressionOf(mention), { subject, name });
      names.add(name);
    }
    return [...names];
  }

  addTo(plan: Plan): void {
    for (const [item, { subject, name }] of this.#items) {
      const edit = plan.edit(subject, item);
      const adapter = edit.use({ name, from: ROUTER });
      const list = item.parent;
      const all: readonly ts.Node[] = ts.isArrayLiteralExpression(list) ? list.elements : [item];
      const index = all.indexOf(item);
      const isAdapted = (other: ts.Node | undefined): boolean => !!other && this.#items.has(other);
      const isWhole = all.every(isAdapted);
      const wrapped = isWhole && ts.isArrayLiteralExpression(list) ? list : item;
      if (!isAdapted(all[index - 1]))
        edit.insert(wrapped.getStart(), isWhole ? `${adapter}(` : `...${adapter}([`);
      if (!isAdapted(all[index + 1])) edit.insert(wrapped.end, isWhole ? ')' : '])');
    }
  }
}
