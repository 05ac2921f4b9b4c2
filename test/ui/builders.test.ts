import { expect, it } from 'vitest';
import { openPage } from '../support/page-rig.js';

const COUNTER = `
  @Component struct Counter {
    @Link count: number
    build() { Button('at ' + this.count).onClick(() => { this.count++ }) }
  }`;

it('keeps the this of a @LocalBuilder, where a @Builder takes the child’s', () => {
  const { texts } = openPage(`
    @Component struct Frame {
      name = 'frame'
      @BuilderParam first: () => void
      @BuilderParam second: () => void
      build() { Column() { this.first(); this.second() } }
    }
    @Entry @Component struct Index {
      name = 'page'
      @LocalBuilder local() { Text(this.name) }
      @Builder plain() { Text(this.name) }
      build() { Frame({ first: this.local, second: this.plain }) }
    }`);
  expect(texts()).toEqual(['page', 'frame']);
});

it('links to a variable that came by reference through builders, or stands in an assertion', () => {
  const { texts, click } = openPage(`${COUNTER}
    @Builder function inner($$: { value: number }) { Counter({ count: $$.value }) }
    @Entry @Component struct Index {
      @State total: number = 1
      @Builder outer(given: { sum: number }) { inner({ value: given.sum }) }
      build() {
        Column() {
          this.outer({ sum: this.total })
          Counter({ count: this.total! })
          Counter({ count: this.total as number })
        }
      }
    }`);
  click('at 1');
  expect(texts()).toEqual(['at 2', 'at 2', 'at 2']);
});

it('gives a component, and those below it, the storage of its second argument', () => {
  const { texts } = openPage(`
    const [pages, own] = [new LocalStorage({ where: 'page' }), new LocalStorage({ where: 'own' })]
    @Component struct Leaf {
      @LocalStorageProp('where') where: string = ''
      build() { Text(this.where) }
    }
    @Component struct Branch { build() { Leaf() } }
    @Entry(pages) @Component struct Index {
      build() { Column() { Branch({}, own); Branch() } }
    }`);
  expect(texts()).toEqual(['own', 'page']);
});
