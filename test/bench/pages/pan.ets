// The box's place is state of the component that also describes the 1,000 cells, so each move builds them all.
@Entry @Component struct Pan {
  @State y: number = 0
  private cells: number[] = Array.from({ length: 1000 }, (_: undefined, index: number) => index)

  build() {
    Stack({ alignContent: Alignment.Top }) {
      Flex({ wrap: FlexWrap.Wrap }) {
        ForEach(this.cells, (cell: number) => {
          Text(String(cell)).fontSize(6).width(14).height(14)
        }, (cell: number) => String(cell))
      }
      Text('box').width(80).height(80).backgroundColor(Color.Orange).translate({ y: this.y })
        .gesture(PanGesture().onActionUpdate((event: GestureEvent) => (this.y = event.offsetY)))
    }.width('100%').height('100%')
  }
}
