import type { Template } from '../../../model/templates/templates';
import { placeOf } from '../workspace/source-file';
import { displayPath } from '../workspace/text-file';

export function placeIn({ source, text }: Template, position: number): string {
  return typeof source === 'string'
    ? `${displayPath(source)}:${text.slice(0, position).split('\n').length}`
    : placeOf(source.getSourceFile(), source.getStart() + 1 + position);
}
