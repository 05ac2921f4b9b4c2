import { colorOf, lengthOf, optionsIn, type Widget } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { css, members, read, type Component } from '../tables/entries.js';
import { check, reportAppChange, wasChangedByApp } from './change.js';
import { roundness, sizeAsMark } from './checkbox.js';
import { contentModifier } from './content-modifier.js';
import { finishing, keepRatio, restyle, setVariant } from './defaults.js';

const [SWITCH_WIDTH, SWITCH_HEIGHT] = [36, 20];

function finishToggle(widget: Widget): void {
  if (wasChangedByApp(widget)) reportAppChange(widget);
  const { kind, style } = widget.look;
  if (kind === 'checkbox') {
    sizeAsMark(widget);
    setVariant(widget, roundness(undefined));
  } else if (kind === 'switch') {
    if (style.width ?? style.height) keepRatio(widget, SWITCH_WIDTH / SWITCH_HEIGHT);
    else restyle(widget, { width: `${SWITCH_WIDTH}px`, height: `${SWITCH_HEIGHT}px` });
    restyle(widget, { margin: '4px' });
  } else if (kind === 'button') {
    restyle(widget, {
      padding: '0 8px',
      minHeight: style.height ? undefined : '28px',
      borderRadius: '999px',
      backgroundColor: '#1824311a',
      '--accent': '#007dff33',
    });
    setVariant(widget, 'toggle');
  }
}

const behaviour = finishing(finishToggle);

export const TOGGLE: Component = {
  create(options) {
    const { type, isOn } = optionsIn(options);
    const name = nameIn('ToggleType', type) ?? 'Switch';
    const value = Boolean(isOn);
    return name === 'Button'
      ? { kind: 'button', layout: 'stack', value, behaviour }
      : { kind: name === 'Switch' ? 'switch' : 'checkbox', value, behaviour };
  },
  attributes: {
    ...read('onChange'),
    selectedColor: css('--accent', colorOf),
    switchPointColor: css('--mark', colorOf),
    switchStyle: members({
      pointRadius: ['--point-radius', lengthOf],
      unselectedColor: ['--unselected', colorOf],
      pointColor: ['--mark', colorOf],
      trackBorderRadius: ['--track-radius', lengthOf],
    }),
    contentModifier: contentModifier((widget) => ({
      isOn: widget.value,
      triggerChange: (isOn: unknown) => check(widget, Boolean(isOn)),
    })),
  },
};
