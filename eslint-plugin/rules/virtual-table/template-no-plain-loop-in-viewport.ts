import {
  type TemplateNode,
  ancestorsOf,
  findAttribute,
  hasRole,
  isCdkTable,
  isElement,
  isViewport,
} from '../../../model/templates/nodes';
import { createTemplateRule } from '../../create-rule';

export default createTemplateRule({
  name: 'template-no-plain-loop-in-viewport',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow making the rows of a virtual viewport with `@for` or `*ngFor`',
      preset: 'template-recommended',
    },
    schema: [],
    messages: {
      plainLoop:
        '`{{loop}}` renders every row, so this viewport virtualises nothing. Use `*cdkVirtualFor`, as `ng g @prep/patterns:virtual-table` does.',
    },
  },
  create(context, template) {
    if (!context.sourceCode.text.includes('cdk-virtual-scroll-viewport')) return {};
    const loops: TemplateNode[] = [];
    const virtualised = new Set<TemplateNode | undefined>();

    return {
      'Element, Template, ForLoopBlock'(node: TemplateNode) {
        if (isPlainLoop(node)) loops.push(node);
        else if (isVirtual(node)) virtualised.add(ancestorsOf(node).find(isViewport));
      },
      'Program:exit'() {
        for (const loop of loops) {
          const ancestors = ancestorsOf(loop);
          const viewport = ancestors.find(isViewport);
          if (!viewport || ancestors.slice(0, ancestors.indexOf(viewport)).some(isWithinOneRow))
            continue;
          const items = itemsOf(loop);
          if (items.some(isCellOrColumn) || isOverLiteral(loop)) continue;
          // Beside real virtual rows, a loop is a header or a skeleton unless it plainly makes rows.
          if (virtualised.has(viewport) && !items.some(isRow)) continue;
          context.report({
            loc: template.locate(loop.startSourceSpan),
            messageId: 'plainLoop',
            data: { loop: loop.type === 'ForLoopBlock' ? '@for' : '*ngFor' },
          });
        }
      },
    };
  },
});

function isPlainLoop(node: TemplateNode): boolean {
  return (
    node.type === 'ForLoopBlock' || (node.type === 'Template' && !!findAttribute(node, 'ngForOf'))
  );
}

function isVirtual(node: TemplateNode): boolean {
  return isCdkTable(node) || !!findAttribute(node, 'cdkVirtualForOf');
}

function isRow(node: TemplateNode): boolean {
  return isElement(node, 'tr') || hasRole(node, 'row');
}

/** An inner loop counts too: the outer one is reported. */
function isWithinOneRow(node: TemplateNode): boolean {
  return (
    isVirtual(node) ||
    isPlainLoop(node) ||
    isRow(node) ||
    isElement(node, 'thead', 'tfoot', 'colgroup', 'select')
  );
}

function isCellOrColumn(node: TemplateNode): boolean {
  return isElement(node, 'td', 'th', 'col') || hasRole(node, 'cell', 'gridcell', 'columnheader');
}

/** What each turn of the loop makes. */
function itemsOf({ children = [] }: TemplateNode): TemplateNode[] {
  return children.flatMap((child) =>
    child.type === 'Template' || isElement(child, 'ng-container') ? itemsOf(child) : [child],
  );
}

/** `[1, 2, 3]`, as for skeleton rows. */
function isOverLiteral(loop: TemplateNode): boolean {
  const source =
    (loop as { expression?: unknown }).expression ?? findAttribute(loop, 'ngForOf')?.value;
  return (source as { ast?: TemplateNode } | undefined)?.ast?.type === 'LiteralArray';
}
