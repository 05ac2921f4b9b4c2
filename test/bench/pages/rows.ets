class Numbers {
  totalCount(): number { return 10000 }
  getData(index: number): number { return index }
  registerDataChangeListener(listener: DataChangeListener): void {}
  unregisterDataChangeListener(listener: DataChangeListener): void {}
}

@Entry @Component struct Rows {
  private numbers: Numbers = new Numbers()

  build() {
    List() {
      LazyForEach(this.numbers, (index: number) => {
        ListItem() {
          Row({ space: 12 }) {
            Column().width(40).height(40).borderRadius(20).backgroundColor(0x3366cc + index)
            Column() {
              Text('row ' + index).fontSize(16)
              Text('and a second line').fontSize(12).fontColor(Color.Gray)
            }.alignItems(HorizontalAlign.Start)
          }.width('100%').padding(8)
        }
      }, (index: number) => String(index))
    }.height('100%').divider({ strokeWidth: 1 })
  }
}
