// A node's style is data, and an app can write nodes of its own. All of them pass through here.
import type { UiNode } from '../../../protocol/index.js';

type Style = Record<string, string>;

/** None of these loads anything or reads an attribute. */
const FUNCTIONS = new RegExp(
  `^(|${[
    'calc|min|max|clamp|round|abs|mod|rem|sin|cos|tan|var|minmax|repeat|fit-content',
    'rgba?|hsla?|hwb|(ok)?(lab|lch)|color|color-mix|(repeating-)?(linear|radial|conic)-gradient',
    '(translate|scale|rotate)(x|y|z|3d)?|skew(x|y)?|matrix(3d)?|perspective',
    'blur|brightness|contrast|drop-shadow|grayscale|hue-rotate|invert|opacity|saturate|sepia',
    'circle|ellipse|inset|polygon|path|rect|xywh|ray|cubic-bezier|steps|linear',
  ].join('|')})$`,
);

/** These name or move things in the whole document, or are more than one property. */
const OUTREACHING =
  /^(csstext|all|anchor|position(anchor|area|try)|viewtransition|(scroll|view)timeline|timelinescope|scrollinitial|scrollstart|(webkit)?appregion|counter|containername|container$|page$|overlay$|interactivity)/;

export function isSafeDeclaration(property: string, value: string): boolean {
  if (
    !/^(--[\w-]+|[a-zA-Z-]+)$/.test(property) ||
    /^(length|parentRule|constructor|(get|set|remove)Property.*|item)$/.test(property)
  )
    return false;
  if (!property.startsWith('--') && OUTREACHING.test(property.replaceAll('-', '').toLowerCase()))
    return false;
  // An escape could spell any function's name.
  if (/[\\@;{}<]|\/\*|!\s*important/i.test(value)) return false;
  const pieces = value.toLowerCase().split('(').slice(0, -1);
  return pieces.every((piece) => FUNCTIONS.test(piece.split(/[^\w-]/).at(-1) ?? ''));
}

const safeStyle = (style: Style): Style =>
  Object.fromEntries(Object.entries(style).filter(([property, value]) => isSafeDeclaration(property, value)));

export function safeNode(node: UiNode): UiNode {
  const { style, stateStyles, motions, keyframes, exit } = node;
  return {
    ...node,
    style: safeStyle(style),
    stateStyles:
      stateStyles &&
      Object.fromEntries(Object.entries(stateStyles).map(([state, each]) => [state, safeStyle(each)])),
    motions: motions?.map((motion) => ({
      ...motion,
      from: safeStyle(motion.from),
      to: safeStyle(motion.to),
    })),
    keyframes: keyframes && {
      ...keyframes,
      frames: keyframes.frames.map((frame) => ({ ...frame, style: safeStyle(frame.style) })),
    },
    exit: exit && { ...exit, to: safeStyle(exit.to) },
  };
}

/** The only way in which a picture gets into a style. Its own pixels are a device's, two to a vp. */
export const pictureIn = (dataUrl: string): string =>
  `image-set(url("${dataUrl.replace(/["\\\n\r\f]/g, encodeURIComponent)}") 2x)`;
