import {
  colorOf,
  lengthOf,
  numberOf,
  optionsIn,
  part,
  put,
  warnOnce,
  type BehaviourKind,
  type Widget,
} from '../../../arkui/index.js';
import type { VectorPath } from '../../../protocol/index.js';
import { keywordIn } from '../../enums/enums.js';
import { hints, read, type Component } from '../../tables/entries.js';
import { vpOf } from '../../scrolling/lengths.js';
import { innerSize, sized } from '../sized.js';
import { lastOf, outlineOf, settingsIn, type Form, type Settings } from './outlines.js';

const PAINT = {
  ...read(`fill fillOpacity foregroundColor stroke strokeOpacity strokeWidth strokeLineCap strokeLineJoin
    strokeMiterLimit strokeDashArray strokeDashOffset`),
  ...hints('antiAlias'),
};

const settingsOf = ({ draft }: Widget): Settings => [
  ...settingsIn(draft.args[0]),
  ...draft.attributes.map(([name, [value]]) => [name, value] as const),
];

/** What the Shapes around it say comes first, so that its own prevails. */
function paintSettingsOf(widget: Widget): Settings {
  const settings = [...settingsOf(widget)];
  for (let outer = widget.parent; outer; outer = outer.parent)
    if (outer.draft.type === 'Shape' && !outer.draft.custom) settings.unshift(...settingsOf(outer));
  return settings;
}

function paintOf(settings: Settings): Omit<VectorPath, 'data'> {
  const given = (name: string): unknown => lastOf(settings, name);
  const fill = settings.findLast(([name]) => name === 'fill' || name === 'foregroundColor')?.[1];
  const filled = { fill: colorOf(fill) ?? '#000000', fillOpacity: numberOf(given('fillOpacity')) };
  const [stroke, dashes, width = 1] = [
    colorOf(given('stroke')),
    given('strokeDashArray'),
    vpOf(given('strokeWidth')),
  ];
  if (stroke === undefined) return filled;
  return {
    ...filled,
    stroke,
    strokeOpacity: numberOf(given('strokeOpacity')),
    strokeWidth: width < 0 ? 1 : width,
    strokeLinecap: keywordIn('LineCapStyle')(given('strokeLineCap')),
    strokeLinejoin: keywordIn('LineJoinStyle')(given('strokeLineJoin')),
    strokeMiterlimit: numberOf(given('strokeMiterLimit')),
    strokeDasharray: Array.isArray(dashes) ? dashes.map((each) => vpOf(each) ?? 0).join(' ') : undefined,
    strokeDashoffset: vpOf(given('strokeDashOffset')),
  };
}

/** Without a size, one that is made of points takes what they need. */
function fitToPoints(widget: Widget, form: Form): void {
  const [{ style }, settings] = [widget.look, settingsOf(widget)];
  if (style.width !== undefined && style.height !== undefined) return;
  const [, , right, bottom] = outlineOf(form, settings, { width: 0, height: 0 }).box;
  const line = vpOf(lastOf(settings, 'strokeWidth')) ?? 1;
  const length = (reach: number): string =>
    `${reach > 0 ? reach : reach === 0 && right + bottom > 0 ? line : 0}px`;
  if (style.aspectRatio && (style.width ?? style.height)) return;
  style.width ||= length(right);
  style.height ||= length(bottom);
}

function shape(form: Form, own = ''): Component {
  const behaviour: BehaviourKind = (widget) => ({
    update: () => fitToPoints(widget, form),
    ...sized(widget, (node, size) => {
      const { data } = outlineOf(form, settingsOf(widget), innerSize(size, widget.look.style));
      node.vector = { paths: [{ data, ...paintOf(paintSettingsOf(widget)) }] };
    }),
  });
  return {
    create(options) {
      const { width, height } = optionsIn(options);
      return { kind: 'vector', style: { width: lengthOf(width), height: lengthOf(height) }, behaviour };
    },
    attributes: { ...PAINT, ...(own && read(own)) },
  };
}

function portOf({ draft }: Widget): { x: number; y: number; width: number; height: number } | undefined {
  const given = optionsIn(draft.attribute('viewPort'));
  const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((name) =>
    vpOf(given[name]),
  );
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

const CORNERED = { '--vertical': 'start', '--horizontal': 'start' };

/** A view port is scaled evenly to fit, and centred. */
const viewPort: BehaviourKind = (widget) => {
  let transform = 'none';
  return {
    update() {
      const [port, { style }] = [portOf(widget), widget.look];
      if (!port) return;
      style.width ||= `${port.width}px`;
      style.height ||= `${port.height}px`;
    },
    describe() {
      const port = portOf(widget);
      if (!port) return put(...widget.draft.children);
      const size = { width: `${port.width}px`, height: `${port.height}px`, maxWidth: 'none' };
      const style = { ...CORNERED, ...size, position: 'absolute', transformOrigin: '0 0', transform };
      part('port', 'ViewPort', { layout: 'stack', style }).$children(() => put(...widget.draft.children));
    },
    ...sized(widget, (_node, { width, height }) => {
      const port = portOf(widget);
      if (!port) return;
      const scale = Math.min(width / port.width, height / port.height);
      const [x, y] = [
        width / 2 - (port.x + port.width / 2) * scale,
        height / 2 - (port.y + port.height / 2) * scale,
      ];
      if (transform !== (transform = `matrix(${scale}, 0, 0, ${scale}, ${x}, ${y})`)) widget.redraw();
    }),
  };
};

export const SHAPES: Record<string, Component> = {
  Circle: shape('Circle'),
  Ellipse: shape('Ellipse'),
  Line: shape('Line', 'startPoint endPoint'),
  Path: shape('Path', 'commands'),
  Polygon: shape('Polygon', 'points'),
  Polyline: shape('Polyline', 'points'),
  Rect: shape('Rect', 'radius radiusWidth radiusHeight'),
  Shape: {
    create(target) {
      if (target) warnOnce('A Shape is drawn on the page, and not into the PixelMap that it was given.');
      return { layout: 'stack', style: CORNERED, behaviour: viewPort };
    },
    attributes: { ...PAINT, ...read('viewPort') },
  },
};
