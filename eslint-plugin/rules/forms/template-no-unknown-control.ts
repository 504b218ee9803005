import ts from 'typescript';
import type { Class } from '../../../model/forms/controls';
import {
  CONTENTS_NAME,
  PATH_ARGUMENTS,
  asksForControl,
  lookupAt,
} from '../../../model/forms/lookups';
import {
  NAME_DIRECTIVE,
  lookupOfElement,
  mayHaveOtherContainer,
} from '../../../model/forms/name-bindings';
import { differInCaption, repeatsName } from '../../../model/forms/repeated-names';
import {
  type UnknownControl,
  controlNamesAt,
  unknownControlOf,
} from '../../../model/forms/unknown-controls';
import { isMemberAccess, unwrap } from '../../../model/syntax/nodes';
import { codeOf } from '../../../model/templates/locals';
import {
  type Attribute,
  type ExpressionNode,
  type Span,
  type TemplateNode,
  findAttribute,
  offsetsOf,
} from '../../../model/templates/nodes';
import { createTemplateRule } from '../../create-rule';
import { UNKNOWN_CONTROL_MESSAGES, wordingOf } from '../../unknown-control-messages';

interface Access extends ExpressionNode {
  readonly receiver: { readonly name?: string };
  readonly args?: readonly ExpressionNode[];
  readonly key?: ExpressionNode;
  readonly nameSpan?: Span;
}

export default createTemplateRule({
  name: 'template-no-unknown-control',
  meta: {
    type: 'problem',
    docs: {
      description:
        'Disallow naming a control that the form group does not have, or one control for two fields',
      preset: 'template-recommended',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      ...UNKNOWN_CONTROL_MESSAGES,
      repeated:
        'An earlier field is bound to `{{name}}` too, so each overwrites what was entered in the other. {{advice}}',
    },
  },
  create(context, template) {
    const { resolver, text } = template;
    if (!/form(Control|Group|Array)|\.controls\b|[fF]orm\w*[?!]?\.get\(/.test(text)) return {};
    const fields: TemplateNode[] = [];
    // Some versions of the parser visit the inputs beside a `*directive` twice.
    const checked = new Set<Access>();

    const report = (
      span: Span,
      outcome: string,
      find: (component: Class) => UnknownControl | undefined,
    ): boolean => {
      const [unknown, ...others] = template.components.map(find);
      if (!unknown || others.includes(undefined) || asksForControl(text, unknown.name))
        return false;
      const [start, end] = offsetsOf(span);
      const { suggest, ...wording } = wordingOf(unknown, outcome, text.slice(start, end), start);
      context.report({ loc: template.locate(span), ...wording, suggest });
      return true;
    };

    const checkName = (element: TemplateNode, { sourceSpan }: Attribute): boolean =>
      report(sourceSpan, 'Angular throws and binds nothing here', (component) => {
        const lookup = lookupOfElement(resolver, component, text, element);
        const unknown = lookup && unknownControlOf(resolver, lookup, component);
        // An unknown group is reported where it is named.
        if (!unknown || unknown.index < lookup.steps.length - 1) return undefined;
        return mayHaveOtherContainer(resolver, component, text, element) ? undefined : unknown;
      });

    const checkRepeat = (element: TemplateNode, { sourceSpan, value }: Attribute): void => {
      const first = fields.find((field) => repeatsName(field, element));
      fields.push(element);
      const [component] = first ? template.components : [];
      if (!first || !component || mayHaveOtherContainer(resolver, component, text, element)) return;
      const lookup = lookupOfElement(resolver, component, text, element);
      const group = lookup && { ...lookup, steps: lookup.steps.slice(0, -1) };
      const unbound = (group ? controlNamesAt(resolver, group, component) : []).filter(
        (name) => name !== 'id' && !['"', "'"].some((quote) => text.includes(quote + name + quote)),
      );
      if (unbound.length === 0 && !differInCaption(first, element)) return;
      const advice =
        unbound.length > 0
          ? `No field is bound to ${unbound.map((name) => `\`${name}\``).join(', ')}.`
          : 'Give each a control of its own.';
      context.report({
        loc: template.locate(sourceSpan),
        messageId: 'repeated',
        data: { name: value, advice },
      });
    };

    const checkLookup = (node: Access, path: Span | undefined): void => {
      if (!path || checked.has(node)) return;
      checked.add(node);
      report(path, 'this finds nothing', (component) => {
        const code = codeOf(component, text, node);
        const access = code && unwrap(code);
        const isLookup = access && (ts.isCallExpression(access) || isMemberAccess(access));
        const lookup = isLookup ? lookupAt(resolver, access) : undefined;
        return lookup && unknownControlOf(resolver, lookup, component);
      });
    };

    return {
      Element(element: TemplateNode) {
        const attribute = findAttribute(element, NAME_DIRECTIVE);
        if (attribute && !checkName(element, attribute) && attribute.name === 'formControlName')
          checkRepeat(element, attribute);
      },
      'Call, SafeCall'(node: Access) {
        const index = PATH_ARGUMENTS.get(node.receiver.name ?? '');
        if (index !== undefined) checkLookup(node, node.args?.[index]?.sourceSpan);
      },
      'KeyedRead, SafeKeyedRead, PropertyRead, SafePropertyRead'(node: Access) {
        if (CONTENTS_NAME.test(node.receiver.name ?? '') && node.parent?.type !== 'Call')
          checkLookup(node, node.key?.sourceSpan ?? node.nameSpan);
      },
    };
  },
});
