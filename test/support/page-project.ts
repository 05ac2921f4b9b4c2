import { faProject } from './projects.js';

/** An FA app whose ability `Main` has these pages, the first of which opens. */
export function pageProject(bundle, pages, { abilities = {}, files = {} } = {}) {
  const sources = Object.entries(pages).map(([name, source]) => [
    `entry/src/main/ets/Main/pages/${name}.ets`,
    source,
  ]);
  const js = [{ name: '.Main', pages: Object.keys(pages).map((name) => `pages/${name}`) }];
  return faProject(
    bundle,
    { Main: { type: 'page', source: 'export default {}' }, ...abilities },
    { files: { ...Object.fromEntries(sources), ...files }, js },
  );
}

/** A page with every control, and a list of 1,000 rows. */
export const CONTROLS = `
  @Entry @Component struct Controls {
    @State name: string = 'abcd'
    @State ticks: number = 0
    @State heard: string = ''
    @State level: number = 20
    @State rows: number[] = Array.from({ length: 1000 }, (_, index) => index)
    aboutToAppear() { setInterval(() => this.ticks++, 200) }
    build() {
      Column({ space: 6 }) {
        Text() { Span('ticks '); Span(String(this.ticks)).fontColor(Color.Red) }
        TextInput({ placeholder: 'Name', text: this.name }).onChange((name) => (this.name = name))
        TextArea({ placeholder: 'Notes' }).onChange((notes) => (this.heard = notes))
        Text('name ' + this.name)
        Text('heard ' + this.heard)
        Row({ space: 6 }) {
          Checkbox().id('agree').onChange((on) => (this.heard = 'agree ' + on))
          Toggle({ type: ToggleType.Switch, isOn: true }).id('light').onChange((on) => (this.heard = 'light ' + on))
          Radio({ group: 'g', value: 'a' }).id('a').checked(true)
          Radio({ group: 'g', value: 'b' }).id('b').onChange((on) => (this.heard = 'b ' + on))
          Blank()
          Text('pad').padding(8).border({ width: 1, radius: 8 }).onTouch((event) => (this.heard += ' ' + TouchType[event.type]))
          Button('Off').enabled(false).onClick(() => (this.heard = 'off'))
        }
        Slider({ value: $$this.level, step: 10 }).id('level')
        Progress({ value: this.level, total: 100 })
        Divider()
        Grid() { ForEach([1, 2, 3], (cell) => { GridItem() { Text('cell ' + cell) }.backgroundColor(0xE3ECFF) }) }
          .columnsTemplate('1fr 1fr 1fr').columnsGap(6).height(30)
        Sparkline({ count: 1 }) { Text('inside') }
        List() {
          ForEach(this.rows, (row) => {
            ListItem() { Text('row ' + row).padding(8).width('100%') }.onClick(() => this.rows.splice(this.rows.indexOf(row), 1))
          }, (row) => String(row))
        }.layoutWeight(1).divider({ strokeWidth: 1 })
      }.padding(12)
    }
  }`;
