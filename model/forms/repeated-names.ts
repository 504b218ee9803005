// For the tree of angular-eslint's template parser.
import { type TemplateNode, ancestorsOf, attributesOf, findAttribute } from '../templates/nodes';
import { containersOf } from './name-bindings';

/** One of several that share a control by design, or a copy that only shows its value. */
const SHARING_KIND = /radio|toggle-?button|button-?toggle|slider|range|hidden|picker/i;
const SHARING_ATTRIBUTE = /^(value|readonly|disabled)$|radio|slider|picker/i;
const HIDING_ATTRIBUTE = /^(hidden|display|visibility|ngClass|ngStyle)$|hide|show|collaps/i;
const HIDING_CLASS =
  /\bd-(\w+-)?none\b|hid(e|den)|show|visible|mobile|desktop|only|collapse|\btab/i;
const PAGE_ELEMENT = /tab\b|tabpanel|step|page|menu|dialog|modal|drawer|popover|expansion/i;
const CAPTION = /^(label|title|placeholder|aria-label)$/;

const sourceOf = (node: TemplateNode, name: string | RegExp): string =>
  findAttribute(node, name)?.sourceSpan.toString() ?? '';

function mayBeHidden(node: TemplateNode): boolean {
  return (
    PAGE_ELEMENT.test(node.name ?? '') ||
    attributesOf(node).some(({ name, sourceSpan }) => {
      const source = sourceSpan.toString();
      const isLook = /^\[?(class|style)\b/.test(source);
      return (
        HIDING_ATTRIBUTE.test(name) ||
        (isLook && (HIDING_CLASS.test(source) || /^\[(class|style)\]|\{\{|display/.test(source)))
      );
    })
  );
}

function sharesByDesign(element: TemplateNode): boolean {
  const type = findAttribute(element, 'type')?.value ?? '';
  return (
    typeof type !== 'string' ||
    SHARING_KIND.test(`${element.name ?? ''} ${type}`) ||
    !!findAttribute(element, SHARING_ATTRIBUTE)
  );
}

/** The element and what is around it, short of what is around the other too. */
function apartFrom(element: TemplateNode, other: TemplateNode): TemplateNode[] {
  const shared = ancestorsOf(other);
  return [element, ...ancestorsOf(element).filter((node) => !shared.includes(node))];
}

/** Whether two fields of one kind have the same name in the same group, and show at the same time. */
export function repeatsName(first: TemplateNode, second: TemplateNode): boolean {
  const name = findAttribute(first, 'formControlName')?.value;
  if (typeof name !== 'string' || name !== findAttribute(second, 'formControlName')?.value)
    return false;
  const isAlike =
    first.name === second.name && sourceOf(first, 'type') === sourceOf(second, 'type');
  if (!isAlike || containersOf(first)[0] !== containersOf(second)[0]) return false;
  const sides = [apartFrom(first, second), apartFrom(second, first)];
  const isAlwaysThere = (side: TemplateNode[]): boolean =>
    side.every(({ type }) => type === 'Element');
  const isOutlet = (node: TemplateNode): boolean =>
    node.type === 'Template' && !findAttribute(node, 'ngIf');
  return (
    sides.some(isAlwaysThere) &&
    !sides.flat().some((node) => mayBeHidden(node) || isOutlet(node)) &&
    ![first, second].some(sharesByDesign)
  );
}

/** Whether the two tell the user that they are for different things. */
export function differInCaption(first: TemplateNode, second: TemplateNode): boolean {
  const [one, other] = [sourceOf(first, CAPTION), sourceOf(second, CAPTION)];
  return one !== '' && other !== '' && one !== other;
}
