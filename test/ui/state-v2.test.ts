import { expect, test } from 'vitest';
import { AppStorageV2 } from '../../packages/kits/ui-state/app-storage-v2.js';
import { AttributeUpdater, Modifier } from '../../packages/kits/ui-state/modifiers.js';
import { pack, Type, unpack } from '../../packages/kits/ui-state/typed-json.js';
import { UIUtils } from '../../packages/kits/ui-state/ui-utils.js';
import { BuilderNode, FrameNode, NodeController } from '../../packages/kits/ui-values/nodes.js';
import { openPage } from '../support/page-rig.js';

const monitorsHaveRun = () => Promise.resolve();

test('@Param, @Event, @Provider, @Computed, @Monitor and Repeat work together', async () => {
  const page = openPage(`
    @ComponentV2 struct Kid {
      @Param n: number = 0; @Param @Once first: number = 0; @Event bump: () => void
      @Consumer() theme: string = 'none'; @Consumer('absent') other: string = 'own'
      build() { Button([this.theme, this.other, this.n, this.first].join()).id('go').onClick(() => { this.bump(); this.theme = 'light' }) }
    }
    @Entry @ComponentV2 struct Index {
      @Local n: number = 1; @Local other: number = 0; @Provider() theme: string = 'dark'
      @Computed get twice(): number { say('computed'); return this.n * 2 }
      @Monitor('n', 'other') changed(change: IMonitor) { say(change.dirty, change.value().before, change.value('n').now) }
      build() {
        Column() {
          Text(this.twice + ' ' + this.twice + ' ' + this.theme)
          Kid({ n: this.n, first: this.n, bump: () => { this.n++; this.n++ } })
          Repeat<string>(['a', 'b', 'a']).each((row) => { Text(row.item + row.index) })
            .template('big', (row) => { Text(row.item.toUpperCase()) }).templateId((item) => item === 'b' ? 'big' : '')
        }
      }
    }`);
  expect(page.texts()).toEqual(['2 2 dark', 'dark,own,1,1', 'a0', 'B', 'a2']);
  page.click('go');
  await monitorsHaveRun();
  expect(page.texts().slice(0, 2)).toEqual(['6 6 light', 'light,own,3,1']);
  expect(page.said).toEqual(['computed', 'computed', 'n 1 3']);
  expect(page.warnings).toEqual([]);
});

test('only traced fields and collections are observed, at any depth', async () => {
  const page = openPage(`
    @ObservedV2 class Pet {
      @Trace name: string = 'Rex'; plain: number = 0; @Trace static count: number = 5
      @Monitor('name') renamed() { say('pet', this.name) }
    }
    @ObservedV2 class Owner { @Trace pet: Pet = new Pet(); @Trace grid: number[][] = [[1]] }
    const owner = new Owner()
    @Entry @ComponentV2 struct Index {
      @Local owner: Owner = owner
      @Monitor('owner.pet.name', 'owner.grid.length') deep(change: IMonitor) { say(change.dirty) }
      build() {
        Column() {
          Text([this.owner === owner, this.owner.pet.name, this.owner.pet.plain, this.owner.grid[0], Pet.count].join(' '))
          Button().id('plain').onClick(() => this.owner.pet.plain++)
          Button().id('name').onClick(() => this.owner.pet.name = 'Max')
          Button().id('grid').onClick(() => this.owner.grid[0].push(2))
          Button().id('static').onClick(() => Pet.count++)
        }
      }
    }`);
  const after = (button) => (page.click(button), page.texts()[0]);
  expect(['plain', 'name', 'grid', 'static'].map(after)).toEqual([
    'true Rex 0 1 5',
    'true Max 1 1 5',
    'true Max 1 1,2 5',
    'true Max 1 1,2 6',
  ]);
  await monitorsHaveRun();
  expect(page.said).toEqual(['pet Max', 'owner.pet.name']);
});

test('!! binds a child and a field both ways', () => {
  const page = openPage(`
    @ComponentV2 struct Star {
      @Param value: number = 0; @Event $value: (value: number) => void
      build() { Button('star ' + this.value).id('star').onClick(() => this.$value(this.value + 1)) }
    }
    @Entry @ComponentV2 struct Index {
      @Local value: number = 1; @Local name: string = ''
      build() { Column() { Text(this.value + this.name); Star({ value: this.value!! }); TextInput({ text: this.name!! }) } }
    }`);
  page.click('star');
  page.send('TextInput', { type: 'change', value: 'x' });
  expect(page.texts()).toEqual(['2x', 'star 2', 'x']);
});

test("a Repeat's components follow their items", () => {
  const page = openPage(`
    @ComponentV2 struct Row1 { @Param name: string = ''; aboutToAppear() { say(this.name) } build() { Text(this.name) } }
    @Entry @ComponentV2 struct Index {
      @Local names: string[] = ['a', 'b']
      build() { Column() { Repeat(this.names).each((row) => { Row1({ name: row.item }) }) }.id('all').onClick(() => this.names.unshift('c')) }
    }`);
  page.click('all');
  expect([page.texts(), page.said]).toEqual([
    ['c', 'a', 'b'],
    ['a', 'b', 'c'],
  ]);
});

test('AppStorageV2 shares one object, and makeObserved observes plain data', () => {
  const page = openPage(
    `@ObservedV2 class Shared { @Trace count: number = 0 }
    @Entry @ComponentV2 struct Index {
      shared: Shared = AppStorageV2.connect(Shared, () => new Shared())!
      data = UIUtils.makeObserved(JSON.parse('{"a":{"b":1}}'))
      build() {
        Column() {
          Text(this.shared.count + ' ' + this.data.a.b)
          Button().id('shared').onClick(() => AppStorageV2.connect(Shared)!.count++)
          Button().id('data').onClick(() => this.data.a.b++)
        }
      }
    }`,
    { globals: { AppStorageV2, UIUtils } },
  );
  expect(['shared', 'data'].map((button) => (page.click(button), page.texts()[0]))).toEqual(['1 1', '1 2']);
  expect(() => AppStorageV2.connect(class Other {}, 'Shared')).toThrow(/is no Other/);
  expect(() => AppStorageV2.connect(class Other {})).toThrow(/default creator/);
});

test('a stored object gets its classes, collections and new defaults back', () => {
  class Item {
    done = false;
  }
  class Store {
    items = [];
    byName = new Map();
    when = new Date(0);
  }
  Type(Item)(Store.prototype, 'items');
  const store = Object.assign(new Store(), {
    items: [new Item()],
    byName: new Map([['a', new Set([1])]]),
    when: new Date(5),
  });
  const restored = unpack(JSON.parse(JSON.stringify(pack(store))), Object.assign(new Store(), { added: 1 }));
  expect(restored).toStrictEqual(Object.assign(store, { added: 1 }));
  store.items.push(store);
  expect(() => pack(store)).toThrow(/contains itself/);
});

test('stateStyles and modifiers style a component', () => {
  const page = openPage(
    `class Wide { width: number = 10; applyNormalAttribute(it) { it.width(this.width) } applyPressedAttribute(it) { it.opacity(0.5) } }
    class Direct extends AttributeUpdater { initializeModifier(it) { it.height(1) } }
    @Entry @Component struct Index {
      @State wide: Wide = new Wide()
      @State common = new CommonModifier().width(3)
      direct = new Direct()
      @Styles red() { .backgroundColor(Color.Red) }
      build() {
        Column() {
          Text('a').enabled(false).stateStyles({ normal: { .width(1).height(2) }, pressed: this.red, disabled: { .width(5) } })
          Text('b').attributeModifier(this.wide).onClick(() => { this.wide.width = 20; this.common.width(4); this.direct.attribute.height(9) })
          Text('c').attributeModifier(this.common).attributeModifier(this.direct)
        }
      }
    }`,
    { globals: { AttributeUpdater, CommonModifier: Modifier } },
  );
  expect(page.node('a')).toMatchObject({
    style: { width: '5px', height: '2px' },
    stateStyles: { pressed: { backgroundColor: '#ff0000ff' } },
  });
  expect(page.node('c').style).toMatchObject({ width: '3px', height: '1px' });
  page.click('b');
  expect(page.node('b')).toMatchObject({
    style: { width: '20px' },
    stateStyles: { pressed: { opacity: '0.5' } },
  });
  expect(page.node('c').style).toMatchObject({ width: '4px', height: '9px' });
  expect(page.warnings).toEqual([]);
});

test('an event or a callback that will never fire says so, when compiled and when run', () => {
  const { warnings } = openPage(`
    @Entry @Component struct Index { aboutToReuse() {} build() { Text('a').onMoonrise(() => {}) } }`);
  for (const name of ['aboutToReuse', 'onMoonrise'])
    expect(warnings.filter((each) => each.includes(name) && each.includes('never fire'))).toHaveLength(2);
});

test('a NodeContainer shows the nodes that its controller makes', () => {
  const page = openPage(
    `@Builder function label(data) { Text(data.text) }
    class Shown extends NodeController {
      root = new FrameNode(null); built = new BuilderNode(null); isEmpty = false
      makeNode() { return this.isEmpty ? null : this.root }
      add() { this.built.build(wrapBuilder(label), { text: 'first' }); this.root.appendChild(this.built.getFrameNode()) }
    }
    @Entry @Component struct Index {
      shown = new Shown()
      build() {
        Column() {
          NodeContainer(this.shown)
          Button().id('add').onClick(() => this.shown.add())
          Button().id('update').onClick(() => this.shown.built.update({ text: 'second' }))
          Button().id('empty').onClick(() => { this.shown.isEmpty = true; this.shown.rebuild() })
        }
      }
    }`,
    { globals: { BuilderNode, FrameNode, NodeController } },
  );
  expect(['add', 'update', 'empty'].map((button) => (page.click(button), page.texts()))).toEqual([
    ['first'],
    ['second'],
    [],
  ]);
});
