import { optionsIn, colorOf, isResource, numberOf, textOf } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { read, css, type Attribute, type Family } from '../tables/entries.js';

const ACCENT = '#007dff';

const accent = css('--accent', colorOf);

const checked: Attribute = (value) => ({ value: Boolean(value) });

const buttonShape: Attribute = (type) => ({
  style:
    nameIn('ButtonType', type) === 'Normal'
      ? { '--shape': '0' }
      : {
          '--shape': '999px',
          ...(nameIn('ButtonType', type) === 'Circle' && { '--inset': '0', aspectRatio: '1' }),
        },
});

export const CONTROLS: Family = {
  title: 'Controls',
  components: {
    Button: {
      create(label, second) {
        const hasLabel = typeof label === 'string' || isResource(label);
        const { style } = buttonShape(optionsIn(hasLabel ? second : label).type);
        const size = hasLabel ? { padding: '0 var(--inset, 16px)', '--least-height': '40px' } : {};
        return {
          kind: 'button',
          layout: 'stack',
          text: hasLabel ? textOf(label) : undefined,
          style: {
            color: '#fff',
            fontWeight: '500',
            backgroundColor: ACCENT,
            borderRadius: 'var(--shape)',
            ...size,
            ...style,
          },
        };
      },
      attributes: { type: buttonShape },
    },
    Radio: {
      create: (options) => ({ kind: 'radio', value: false, group: textOf(optionsIn(options).group) }),
      attributes: { checked, ...read('onChange') },
    },
    Checkbox: {
      create: () => ({ kind: 'checkbox', value: false }),
      attributes: { select: checked, selectedColor: accent, ...read('onChange') },
    },
    Toggle: {
      create(options) {
        const { type, isOn } = optionsIn(options);
        const name = nameIn('ToggleType', type);
        const kind = name === 'Switch' ? 'switch' : name === 'Button' ? 'button' : 'checkbox';
        return {
          kind,
          value: Boolean(isOn),
          ...(kind === 'button' && {
            layout: 'stack',
            style: { padding: '6px 12px', borderRadius: '14px', backgroundColor: '#1824311a' },
          }),
        };
      },
      attributes: { selectedColor: accent, ...read('onChange') },
    },
    Slider: {
      create(options) {
        const { value, min, max, step } = optionsIn(options);
        return {
          kind: 'slider',
          isWide: true,
          value: numberOf(value ?? min) ?? 0,
          min: numberOf(min) ?? 0,
          max: numberOf(max) ?? 100,
          step: numberOf(step) ?? 1,
        };
      },
      attributes: { selectedColor: accent, ...read('onChange') },
    },
    Progress: {
      create(options) {
        const { value, total, type, style } = optionsIn(options);
        const isRound = /Ring|Eclipse/.test(
          nameIn('ProgressType', type) ?? nameIn('ProgressStyle', style) ?? '',
        );
        return {
          kind: 'progress',
          isWide: !isRound,
          inputType: isRound ? 'Ring' : undefined,
          value: numberOf(value) ?? 0,
          max: numberOf(total) ?? 100,
        };
      },
      attributes: { value: (value) => ({ value: numberOf(value) }), color: accent },
    },
    LoadingProgress: {
      create: () => ({ kind: 'progress', inputType: 'Ring', value: 30, max: 100 }),
      attributes: { color: accent },
    },
  },
};
