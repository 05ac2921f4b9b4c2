import type { Placed, Widget } from '../../arkui/index.js';
import { valueIn } from '../enums/enums.js';

export function change(
  widget: Widget,
  given: string | number | boolean,
  isEchoed: boolean,
  all: ReadonlyMap<number, Placed>,
): void {
  const { kind, min = -Infinity, max = Infinity, maxLength, group } = widget.look;
  if (widget.value === undefined || kind === 'progress') return;
  let value: string | number | boolean = Boolean(given);
  if (typeof widget.value === 'string') value = String(given).slice(0, maxLength);
  if (typeof widget.value === 'number') value = Math.min(max, Math.max(min, Number(given) || 0));
  if (value === widget.value) return;
  widget.value = value;
  if (isEchoed) widget.revision++;
  if (kind === 'radio' && value)
    for (const { widget: other } of all.values())
      if (other && other !== widget && other.look.kind === 'radio' && other.look.group === group)
        change(other, false, true, all);
  widget.look.write?.(value);
  widget.emit('onChange', value, ...(kind === 'slider' ? [valueIn('SliderChangeMode', 'End')] : []));
}

export function submit(field: Widget): void {
  field.emit('onSubmit', field.draft.type === 'Search' ? field.value : valueIn('EnterKeyType', 'Done'));
}
