import { colorOf, lengthOf, optionsIn, part } from '../../arkui/index.js';

/** The line between two panes, from the platform's DividerStyle. */
export function describeDivider(given: unknown, isUpright: boolean): void {
  const { strokeWidth, color = '#08000000', startMargin, endMargin } = optionsIn(given);
  const [start, end] = [startMargin, endMargin].map((each) => lengthOf(each) ?? '0');
  part('divider', 'Divider', {
    style: {
      alignSelf: 'stretch',
      [isUpright ? 'width' : 'height']: lengthOf(strokeWidth) ?? '1px',
      margin: isUpright ? `${start} 0 ${end} 0` : `0 ${end} 0 ${start}`,
      backgroundColor: colorOf(color),
    },
  });
}

export const HAIRLINE = { strokeWidth: 1, color: '#1a182431' };
