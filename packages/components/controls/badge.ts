import { colorOf, lengthOf, numberOf, optionsIn, part, put, textOf } from '../../arkui/index.js';
import type { BehaviourKind, Style } from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';
import { nameIn } from '../enums/enums.js';
import { weightOf } from '../enums/places.js';
import type { Component } from '../tables/entries.js';
import { optionsOf, vpOf } from './defaults.js';

const RED = '#fa2a2d';

/** Empty for a dot, and undefined for no badge. */
function labelOf({ value, count, maxCount }: Record<string, unknown>): string | undefined {
  if (value !== undefined) return textOf(value);
  const [number, most] = [Math.trunc(numberOf(count) ?? 0), numberOf(maxCount) ?? 99];
  return number <= 0 ? undefined : number > most ? `${most}+` : String(number);
}

function placeOf(position: unknown): Style {
  if (isObject(position)) return { left: lengthOf(position.x) ?? '0', top: lengthOf(position.y) ?? '0' };
  const name = nameIn('BadgePosition', position) ?? 'RightTop';
  if (name === 'RightTop') return { right: '-2px', top: '-2px' };
  return { [name.toLowerCase()]: '0', top: '50%', translate: '0 -50%' };
}

const badge: BehaviourKind = (widget) => ({
  describe() {
    put(...widget.draft.children);
    const options = optionsOf(widget);
    const [text, given] = [labelOf(options), optionsIn(options.style)];
    const size = vpOf(given.badgeSize) ?? 16;
    if (text === undefined || size <= 0) return;
    const backgroundColor = colorOf(given.badgeColor) ?? RED;
    const style = {
      ...placeOf(options.position),
      position: 'absolute',
      minWidth: `${size}px`,
      minHeight: `${size}px`,
      maxWidth: 'none',
      padding: text.length > 1 ? '0 4px' : undefined,
      borderRadius: '999px',
      borderWidth: lengthOf(given.borderWidth),
      borderColor: colorOf(given.borderColor) ?? backgroundColor,
      backgroundColor,
      color: colorOf(given.color) ?? '#fff',
      fontSize: lengthOf(given.fontSize) ?? '10px',
      fontWeight: weightOf(given.fontWeight),
      textAlign: 'center',
      pointerEvents: 'none',
    };
    part('label', 'Text', { kind: 'text', text, style, node: { variant: 'unbroken' } });
  },
});

export const BADGE: Component = { create: () => ({ layout: 'stack', behaviour: badge }) };
