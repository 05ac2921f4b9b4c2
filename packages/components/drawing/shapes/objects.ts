// Shapes as values, for `clip` and `mask`.
import { optionsIn, Signal } from '../../../arkui/index.js';
import { settingsIn, type Form } from './outlines.js';

const SETTERS = `width height offset position fill fillOpacity radius radiusWidth radiusHeight commands
  stroke strokeWidth strokeOpacity antiAlias`;

export class ShapeObject {
  readonly form: Form;
  readonly settings: [name: string, value: unknown][];

  static {
    for (const name of SETTERS.split(/\s+/))
      Reflect.set(this.prototype, name, function (this: ShapeObject, value: unknown) {
        this.settings.push([name, value]);
        return this;
      });
  }

  constructor(form: Form, options: unknown) {
    [this.form, this.settings] = [form, settingsIn(options)];
  }

  size(size: unknown): this {
    const { width, height } = optionsIn(size);
    this.settings.push(['width', width], ['height', height]);
    return this;
  }
}

/** Apps make one with `new`, or without. */
function maker(form: Form): new (options?: object) => ShapeObject {
  function make(options?: object): ShapeObject {
    return new ShapeObject(form, options);
  }
  return make as unknown as new (options?: object) => ShapeObject;
}

export const SHAPE_OBJECTS = {
  Circle: maker('Circle'),
  Ellipse: maker('Ellipse'),
  Path: maker('Path'),
  Rect: maker('Rect'),
};

export class ProgressMask {
  value: number;
  total: number;
  color: unknown;
  readonly changes = new Signal();

  constructor(value: number, total: number, color: unknown) {
    [this.value, this.total, this.color] = [value, total, color];
  }

  updateProgress(value: number): void {
    this.value = value;
    this.changes.notify();
  }

  updateColor(color: unknown): void {
    this.color = color;
    this.changes.notify();
  }

  /** The glow at the end is not drawn, and changes nothing else. */
  enableBreathingAnimation(): void {}
}
