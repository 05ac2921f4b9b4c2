import { greet } from '../greet';

@Entry
@Component
struct Index {
  @State name: string = 'world';

  build() {
    Column({ space: 16 }) {
      Text('Greeter').fontSize(32).fontWeight(FontWeight.Bold)
      TextInput({ placeholder: 'Your name', text: this.name })
        .onChange((name: string) => (this.name = name))
      Button('Greet me').onClick(() => greet(this.name))
    }
    .width('100%')
    .height('100%')
    .padding(24)
    .justifyContent(FlexAlign.Center)
  }
}
