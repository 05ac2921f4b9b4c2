import { optionsIn, windowAround, type BehaviourKind, type Draft } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { move, timingInForce } from './motions.js';
import { styleOf } from './style-of.js';
import { callAtEnd, timingOf } from './timing.js';

/** How a component looks while it is not there, and with which animation. */
interface Away {
  attributes: Draft['attributes'];
  animation?: unknown;
}

export const OFF_EDGES: Partial<Record<string, object>> = {
  TOP: { y: '-100%' },
  BOTTOM: { y: '100%' },
  START: { x: '-100%' },
  END: { x: '100%' },
};

const ways = new WeakMap<TransitionEffect, [appear: Away, disappear: Away]>();
const waysOf = (effect: TransitionEffect): [Away, Away] =>
  ways.get(effect) ?? [{ attributes: [] }, { attributes: [] }];

export class TransitionEffect {
  constructor(type?: string, effect?: unknown) {
    const { appear, disappear } = optionsIn(effect);
    const away = (): Away => {
      if (type === 'move')
        return { attributes: [['translate', [OFF_EDGES[nameIn('TransitionEdge', effect) ?? '']]]] };
      return {
        attributes: /^(opacity|translate|scale|rotate)$/.test(type ?? '') ? [[type ?? '', [effect]]] : [],
      };
    };
    const side = (given: unknown, index: 0 | 1): Away =>
      given instanceof TransitionEffect ? waysOf(given)[index] : away();
    ways.set(this, [side(appear, 0), side(disappear, 1)]);
  }

  static get IDENTITY(): TransitionEffect {
    return new TransitionEffect();
  }

  static get OPACITY(): TransitionEffect {
    return TransitionEffect.opacity(0);
  }

  static get SLIDE(): TransitionEffect {
    return TransitionEffect.asymmetric(TransitionEffect.move('START'), TransitionEffect.move('END'));
  }

  static get SLIDE_SWITCH(): TransitionEffect {
    return TransitionEffect.asymmetric(
      TransitionEffect.move('END'),
      TransitionEffect.move('START'),
    ).animation({ duration: 600 });
  }

  static opacity = (alpha: number): TransitionEffect => new TransitionEffect('opacity', alpha);
  static translate = (options: object): TransitionEffect => new TransitionEffect('translate', options);
  static scale = (options: object): TransitionEffect => new TransitionEffect('scale', options);
  static rotate = (options: object): TransitionEffect => new TransitionEffect('rotate', options);
  static move = (edge: unknown): TransitionEffect => new TransitionEffect('move', edge);
  static asymmetric = (appear: TransitionEffect, disappear: TransitionEffect): TransitionEffect =>
    new TransitionEffect('asymmetric', { appear, disappear });

  animation(animation: unknown): this {
    const [appear, disappear] = waysOf(this);
    ways.set(this, [
      { animation, ...appear },
      { animation, ...disappear },
    ]);
    return this;
  }

  /** The first animation among them times the whole. */
  combine(next: TransitionEffect): this {
    const joined = (index: 0 | 1): Away => {
      const [first, second] = [waysOf(this)[index], waysOf(next)[index]];
      return { ...second, ...first, attributes: [...first.attributes, ...second.attributes] };
    };
    ways.set(this, [joined(0), joined(1)]);
    return this;
  }
}

/** The older form may be written twice, once for each way. */
function awayOf({ attributes }: Draft, way: 'Insert' | 'Delete'): Away | undefined {
  let away: Away | undefined;
  for (const [name, [given]] of attributes) {
    if (name !== 'transition' || !given) continue;
    const { type = 'All', ...effects } = optionsIn(given);
    const listed = Object.entries(effects).map(([effect, value]): Draft['attributes'][number] => [
      effect,
      [value],
    ]);
    if (given instanceof TransitionEffect) away = waysOf(given)[way === 'Insert' ? 0 : 1];
    else if (['All', way].includes(nameIn('TransitionType', type) ?? 'All'))
      away = { attributes: listed.length > 0 ? listed : [['opacity', [0]]] };
  }
  return away;
}

/** It plays with an animation of its own, or in the `animateTo` that adds or removes its component. */
export const transition: BehaviourKind = (widget) => {
  let isNew = true;
  const begin = (way: 'Insert' | 'Delete'): void => {
    const away = awayOf(widget.draft, way);
    const timing = away?.animation ? timingOf(away.animation) : timingInForce();
    if (!away || !timing) return;
    const from = styleOf(widget, away.attributes);
    if (way === 'Insert') move(widget, from, widget.look.style, timing, Object.keys(from));
    callAtEnd(windowAround(widget), timing, optionsIn(away.animation).onFinish);
    callAtEnd(windowAround(widget), timing, widget.draft.argumentsOf('transition')?.[1], way === 'Insert');
  };
  return {
    update() {
      if (isNew) begin('Insert');
      isNew = false;
    },
    decorate(node) {
      const away = awayOf(widget.draft, 'Delete');
      if (away)
        node.exit = {
          to: styleOf(widget, away.attributes),
          timing: away.animation ? timingOf(away.animation) : undefined,
        };
    },
    dispose: () => begin('Delete'),
  };
};
