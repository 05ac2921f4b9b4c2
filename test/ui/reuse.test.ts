import { expect, test } from 'vitest';
import { openPage } from '../support/page-rig.js';

const STEPS = 16;

/** Each bit of the step changes something that other components' nodes depend on. */
const pageAt = (step) => `
  @Component struct Cell {
    build() { Column() { Text('cell').width('50%').height('50%') }.padding(2) }
  }
  @Entry @Component struct Index {
    @State step: number = ${step}
    edges = { top: 0 }
    margin() { this.edges.top = this.step; return this.edges }
    build() {
      Column() {
        Text('next').onClick(() => (this.step = (this.step + 7) % ${STEPS}, say(this.step))).margin(this.margin())
        Column() {
          if (this.step & 1) { Text('first') }
          Column() { Cell() }
          Text('weighed').layoutWeight(1)
        }.height(this.step & 2 ? 300 : undefined)
        Row() {
          Text('low').width(200)
          Text('high').width(200).displayPriority(this.step & 4 ? 2 : undefined)
        }.width(300)
        Row() { Column() { Text('deep').width(this.step & 8 ? '100%' : 10) } }
      }
    }
  }`;

function treeOf({ nodes }, id = 0) {
  const { type, style, text, children } = nodes.get(id);
  return { type, style, text, children: children.map((child) => treeOf({ nodes }, child)) };
}

test('a page that has changed has the nodes of one that was opened so', () => {
  const fresh = Array.from({ length: STEPS }, (_none, step) => treeOf(openPage(pageAt(step))));
  const page = openPage(pageAt(0));
  for (let turn = 0; turn < STEPS; turn++) {
    page.click('next');
    expect(treeOf(page)).toEqual(fresh[page.said.at(-1)]);
  }
});

test('a build that changes one text keeps the other nodes, and calls the newest handlers', () => {
  const { click, window, said, patches } = openPage(`
    @Entry @Component struct Index {
      @State count: number = 0
      @Builder button(count) { Text('add').onClick(() => (say(count), this.count++)) }
      build() { Column() { Text('count ' + this.count); this.button(this.count) } }
    }`);
  const button = () => window.nodes.find(({ text }) => text === 'add');
  const before = button();
  click('add');
  click('add');
  expect(button()).toBe(before);
  expect([said, patches.at(-1).nodes.map(({ text }) => text)]).toEqual([['0', '1'], ['count 2']]);
});
