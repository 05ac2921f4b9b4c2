@Entry
@Component
struct Index {
  @StorageLink('text') text: string = '';

  build() {
    Column() {
      TextArea({ text: this.text })
        .height('100%')
        .onChange((text: string) => (this.text = text))
    }
  }
}
