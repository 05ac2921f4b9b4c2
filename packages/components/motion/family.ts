import { read, type Family } from '../tables/entries.js';
import { animateTo } from './animate-to.js';
import { animation } from './animation.js';
import { pageTransitionWith } from './page-transition.js';
import { geometryTransition, sharedTransition } from './shared.js';
import { transition, TransitionEffect } from './transition.js';

export const MOTION: Family = {
  title: 'Animation and changing styles',
  components: {
    PageTransitionEnter: pageTransitionWith('onEnter'),
    PageTransitionExit: pageTransitionWith('onExit'),
  },
  attributes: {
    ...read('animation', animation),
    ...read('transition', transition),
    ...read('sharedTransition', sharedTransition),
    ...read('geometryTransition', geometryTransition),
    ...read('stateStyles attributeModifier'),
  },
  globals: { animateTo, animateToImmediately: animateTo, TransitionEffect },
};
