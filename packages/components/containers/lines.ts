// Column, Row and Flex, and what goes between their children.
import {
  colorOf,
  lengthOf,
  optionsIn,
  pageFollows,
  type BehaviourKind,
  type Widget,
} from '../../arkui/index.js';
import { nameIn, oneOf } from '../enums/enums.js';
import { placeIn } from '../enums/places.js';
import { edgesIn } from '../geometry/alone.js';
import { css, read, type Component } from '../tables/entries.js';

const DIVIDER_COLOR = '#18243133';

const spaceOf = (given: unknown): string | undefined => lengthOf(given)?.replace(/^-.*/, '0');

/** In CSS `start` stays where it is when a line is reversed. */
const justifying = (given: unknown): string | undefined =>
  placeIn('FlexAlign')(given)?.replace(/^(safe )?(start|end)$/, 'flex-$2');

export const line = (layout: 'row' | 'column'): Component => ({
  create: (options) => ({
    layout,
    style: { alignItems: 'safe center', gap: spaceOf(optionsIn(options).space) },
  }),
  attributes: {
    alignItems: css('alignItems', placeIn(layout === 'row' ? 'VerticalAlign' : 'HorizontalAlign')),
    justifyContent(given) {
      const justifyContent = justifying(given);
      // These make their own spaces.
      return { style: { justifyContent, gap: justifyContent?.startsWith('space') ? '0' : undefined } };
    },
    reverse: css('flexDirection', (given = true) => (given ? `${layout}-reverse` : layout)),
  },
});

const isOutermost = ({ parent }: Widget): boolean =>
  !parent || (parent.draft.custom !== undefined && isOutermost(parent));

/** A page's own column spans the screen, so that what it centres is in the middle of that. */
const upright: BehaviourKind = (widget) => ({
  update: () => void (widget.look.isWide ||= isOutermost(widget)),
});

export const FLEX: Component = {
  create(options) {
    const { direction, wrap, justifyContent, alignItems, alignContent, space } = optionsIn(options);
    const way = nameIn('FlexDirection', direction) ?? 'Row';
    const isRow = way.startsWith('Row');
    const { main, cross } = optionsIn(space);
    const style = {
      flexDirection: way.replace('Reverse', '-reverse').toLowerCase(),
      flexWrap: oneOf('FlexWrap', { Wrap: 'wrap', WrapReverse: 'wrap-reverse' })(wrap),
      justifyContent: justifying(justifyContent),
      alignItems: placeIn('ItemAlign')(alignItems) ?? 'start',
      alignContent: justifying(alignContent) ?? 'flex-start',
      columnGap: spaceOf(isRow ? main : cross),
      rowGap: spaceOf(isRow ? cross : main),
    };
    // It fills its parent along its line. Across it, it is as large as its content.
    const isWide = isRow || style.flexWrap !== undefined;
    return {
      layout: isRow ? 'row' : 'column',
      isWide,
      isTall: !isRow,
      style,
      ...(!isRow && { behaviour: upright }),
    };
  },
};

/** It takes what its siblings leave, unless it has a size that way. */
const blank: BehaviourKind = (widget) => ({
  restyle(style, { main }) {
    if (!main) return;
    if (style[main === 'width' ? 'height' : 'width'] === undefined) style.alignSelf ??= 'stretch';
    const least = lengthOf(widget.draft.args[0]);
    if (least?.endsWith('px')) style[main === 'width' ? 'minWidth' : 'minHeight'] ??= least;
    if (!pageFollows('blanksKeepTheirSize')) Reflect.deleteProperty(style, main);
    if (style[main] === undefined) style.flexGrow ??= '1';
  },
});

export const BLANK: Component = {
  create: () => ({ behaviour: blank }),
  attributes: { color: css('backgroundColor', colorOf) },
};

/** Its line runs through the middle of whatever size it is given. */
const divider: BehaviourKind = (widget) => ({
  restyle(style, { main }) {
    const { draft, look } = widget;
    const [along, across] = look.spans === 'height' ? ['height', 'width'] : ['width', 'height'];
    const stroke = /^[\d.]+px$/.exec(lengthOf(draft.attribute('strokeWidth')) ?? '')?.[0] ?? '1px';
    const color = colorOf(draft.attribute('color')) ?? DIVIDER_COLOR;
    if (style[across] === undefined && nameIn('LineCapStyle', draft.attribute('lineCap')) === 'Round')
      style.borderRadius ??= stroke;
    const { top, right, bottom, left } = edgesIn(style.padding);
    style[across] ??= `${parseFloat(stroke) + (along === 'width' ? top + bottom : left + right)}px`;
    if (style[along] === undefined) {
      if (main === along) style.flexGrow ??= '1';
      else style[main ? 'alignSelf' : along] = main ? 'stretch' : '100%';
    }
    style.backgroundImage ??= `linear-gradient(${color}, ${color})`;
    Object.assign(style, {
      backgroundSize: along === 'width' ? `100% ${stroke}` : `${stroke} 100%`,
      backgroundPosition: 'center',
      backgroundRepeat: 'no-repeat',
      backgroundOrigin: 'content-box',
    });
  },
});

export const DIVIDER: Component = {
  create: () => ({ behaviour: divider, spans: 'width' }),
  attributes: {
    ...read('color strokeWidth lineCap'),
    vertical: (given) => ({ spans: given ? 'height' : 'width' }),
  },
};
