/** The base of the platform's style objects, each of whose methods keeps its argument and gives the object back. */
export class Chained {
  readonly given: Record<string, unknown> = {};
}

export function addSetters(kind: { prototype: Chained }, names: string): void {
  for (const name of names.split(' '))
    Object.defineProperty(kind.prototype, name, {
      writable: true,
      value(this: Chained, value: unknown) {
        this.given[name] = value;
        return this;
      },
    });
}
