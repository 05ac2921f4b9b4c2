import { Item, sharedList } from '../list/SharedList';

@Entry
@Component
struct Index {
  @StorageProp('items') items: Item[] = [];
  @StorageProp('problem') problem: string = '';
  @State draft: string = '';

  add(): void {
    const name = this.draft.trim();
    if (name) sharedList.set(name, false);
    this.draft = '';
  }

  @Builder row(item: Item) {
    Row({ space: 10 }) {
      Checkbox()
        .id(`tick ${item.name}`)
        .select(item.isBought)
        .onChange((isBought: boolean) => {
          // It is called for a change that came from another device too.
          if (isBought !== item.isBought) sharedList.set(item.name, isBought);
        })
      Text(item.name)
        .fontSize(22)
        .fontColor(item.isBought ? '#5A6478' : '#1A1F2C')
        .decoration({ type: item.isBought ? TextDecorationType.LineThrough : TextDecorationType.None })
        .layoutWeight(1)
      Button('Delete')
        .id(`delete ${item.name}`)
        .fontColor('#BD2231')
        .backgroundColor(Color.Transparent)
        .onClick(() => sharedList.delete(item.name))
    }
    .width('100%')
    .padding({ left: 14, top: 6, bottom: 6 })
    .borderRadius(16)
    .backgroundColor(Color.White)
  }

  build() {
    Column({ space: 12 }) {
      Text($r('app.string.app_name')).fontSize(32).fontWeight(FontWeight.Bold)
      Row({ space: 10 }) {
        TextInput({ text: this.draft, placeholder: 'New item' })
          .layoutWeight(1)
          .onChange((text: string) => (this.draft = text))
          .onSubmit(() => this.add())
        Button('Add').backgroundColor('#2F5FE0').onClick(() => this.add())
      }
      .width('100%')
      if (this.problem) {
        Text(this.problem).fontColor('#BD2231')
      }
      List({ space: 8 }) {
        ForEach(this.items, (item: Item) => {
          ListItem() {
            this.row(item)
          }
        }, (item: Item) => `${item.isBought} ${item.name}`)
      }
      .width('100%')
      .layoutWeight(1)
    }
    .width('100%')
    .height('100%')
    .padding(20)
    .alignItems(HorizontalAlign.Start)
    .backgroundColor('#F1F3F8')
  }
}
