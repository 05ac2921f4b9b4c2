import { optionsIn, numberOf, textOf } from '../../arkui/index.js';
import { read, type Family } from '../tables/entries.js';

export const PICKERS: Family = {
  title: 'Pickers',
  components: {
    Select: {
      create: (options) => ({
        kind: 'button',
        layout: 'stack',
        value: -1,
        choices: (Array.isArray(options) ? options : [])
          .map(optionsIn)
          .map(({ value, icon }) => ({ text: textOf(value), icon })),
        style: {
          minWidth: '64px',
          padding: '0 16px',
          '--least-height': '40px',
          borderRadius: '20px',
          backgroundColor: '#1824310d',
        },
      }),
      attributes: {
        selected: (index) => ({ value: numberOf(index) ?? -1 }),
        value: (text) => ({ text: textOf(text) }),
        ...read('onSelect'),
      },
    },
  },
};
