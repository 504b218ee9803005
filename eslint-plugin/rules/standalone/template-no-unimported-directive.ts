import { type Unimported, unimportedIn } from '../../../model/directives/unimported';
import { isSpecPath } from '../../../model/project/file-system';
import type { TemplateNode } from '../../../model/templates/nodes';
import { createTemplateRule } from '../../create-rule';
import { componentImportFix } from '../../fixes/component-imports';

export default createTemplateRule({
  name: 'template-no-unimported-directive',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a directive or component that a standalone component does not import',
      preset: 'template-recommended',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      unimported:
        '`{{name}}` does nothing here, because `{{directive}}` is not imported. Add `{{imported}}`{{from}} to the `imports` of {{owners}}.',
      unexported:
        '`{{name}}` does nothing here, because `{{directive}}` is not imported. Make it standalone or export it from its NgModule, and add that to the `imports` of {{owners}}.',
      addImport: 'Import `{{imported}}`.',
    },
  },
  create(context, template) {
    // A test leaves directives out on purpose, or adds them through `TestBed`.
    if (isSpecPath(template.path)) return {};
    const nodes: TemplateNode[] = [];

    function report({ request, directive, importable, lacking }: Unimported): void {
      const data = {
        name: request.kind === 'tag' ? `<${request.name}>` : request.name,
        directive: directive.name,
        imported: importable?.name,
        from: importable?.from === undefined ? '' : ` from '${importable.from}'`,
        owners: lacking.map(({ name }) => `\`${name?.text ?? 'default'}\``).join(', '),
      };
      const fix = importable && componentImportFix(template, importable);
      context.report({
        loc: template.locate(request.span),
        messageId: importable ? 'unimported' : 'unexported',
        data,
        suggest: fix ? [{ messageId: 'addImport', data, fix }] : [],
      });
    }

    return {
      'Element, Template'(node: TemplateNode) {
        nodes.push(node);
      },
      'Program:exit'() {
        unimportedIn(template.resolver, template, nodes, () => template.components).forEach(report);
      },
    };
  },
});
