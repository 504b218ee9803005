import ts from 'typescript';
import { asksForControl, lookupAt } from '../../../model/forms/lookups';
import { unknownControlOf } from '../../../model/forms/unknown-controls';
import { classOfThis } from '../../../model/syntax/members';
import type { MemberAccess } from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';
import { UNKNOWN_CONTROL_MESSAGES, wordingOf } from '../../unknown-control-messages';

export default createRule({
  name: 'no-unknown-control',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow looking up a control that the form group does not have',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: [],
    messages: UNKNOWN_CONTROL_MESSAGES,
  },
  create(context, file) {
    const { resolver, source } = file;
    const mayHaveForm =
      file.imports('@angular/forms') ||
      /(form|group)\w*(\(\))?[?!]?\s*\.(get|controls|hasError)\b/i.test(source.text);
    if (!mayHaveForm) return {};

    const check = (node: ts.CallExpression | MemberAccess): void => {
      const lookup = lookupAt(resolver, node);
      const unknown = lookup && unknownControlOf(resolver, lookup, classOfThis(node));
      if (!unknown) return;
      const scope = ts.findAncestor(node, ts.isClassElement) ?? source;
      if (asksForControl(scope.getText(), unknown.name)) return;
      const { path } = lookup;
      const { suggest, ...wording } = wordingOf(
        unknown,
        'this finds nothing',
        path.getText(),
        path.getStart(),
      );
      context.report({ loc: file.locate(path), ...wording, suggest });
    };
    return {
      CallExpression: check,
      PropertyAccessExpression: check,
      ElementAccessExpression: check,
    };
  },
});
