// The platform's ready-made components are custom components, which apps import.
import {
  $ui,
  callHandler,
  make,
  optionsIn,
  signalOf,
  Struct,
  warnOnce,
  type Chain,
} from '../../arkui/index.js';

export type Props = Record<string, unknown>;
export type StructClass = new () => object;

/** The names of fields, by their decorator. `ObjectLink` follows the parent's value without copying it.
 * Those that are `Ignored` say so when they are given. */
type Fields = Partial<Record<'ObjectLink' | 'Prop' | 'Link' | 'State' | 'BuilderParam' | 'Ignored', string>>;

export function struct(fields: Fields, build: (self: Props) => unknown): StructClass {
  return class extends Struct {
    constructor() {
      super();
      for (const [kind, names] of Object.entries(fields))
        for (const name of names.trim().split(/\s+/))
          if ($ui.field(this, name, { kind }) !== undefined && kind === 'Ignored')
            warnOnce(`The ${name} of a ready-made component has no effect in softbus.`);
    }

    build(): void {
      build(this as unknown as Props);
    }
  };
}

export function runBuilder(self: Props, name: string): void {
  const builder = self[name];
  if (typeof builder === 'function') Reflect.apply(builder, self, []);
}

/** The build follows the list and its items, where they are observed. */
export function itemsIn(given: unknown): Props[] {
  const items = Array.isArray(given) ? Array.from(given as unknown[]).filter(Boolean) : [];
  for (const each of [given, ...items]) signalOf(each)?.track();
  return items.map(optionsIn);
}

export const indexesIn = (given: unknown): number[] =>
  Array.isArray(given) ? Array.from(given, Number) : [];

export const toggled = (indexes: number[], index: number): number[] =>
  indexes.includes(index) ? indexes.filter((each) => each !== index) : [...indexes, index];

/** One line, which gives way to its neighbours. */
export const line = (site: string, text: unknown, size: unknown): Chain =>
  make(site, 'Text', text)
    .fontSize(size)
    .maxLines(1)
    .$set('textOverflow', { overflow: 'Ellipsis' })
    .$set('flexShrink', 1);

export const onAction = (chain: Chain | undefined, action: unknown): Chain | undefined =>
  typeof action === 'function' ? chain?.onClick(() => callHandler(action)) : chain;

export const SURFACE = '#0d182431';
