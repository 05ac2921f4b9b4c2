/** A page with one of each thing that a finger can do. It shows the last thing that it heard. */
export const GESTURES = `
  class Rows {
    totalCount() { return 300 }
    getData(index) { return index }
    registerDataChangeListener() {}
    unregisterDataChangeListener() {}
  }
  @Entry @Component struct Index {
    @State heard: string = 'nothing'
    points: string[] = []
    build() {
      Column() {
        Text('heard ' + this.heard).height(20)
        Column().id('pad').width(200).height(100).backgroundColor('#def')
          .onTouch((e) => {
            if (e.type === TouchType.Down) this.points = []
            if (e.type !== TouchType.Up) this.points.push(Math.round(e.touches[0].x) + ',' + Math.round(e.touches[0].y))
          })
          .gesture(GestureGroup(GestureMode.Exclusive,
            TapGesture({ count: 2 }).onAction(() => { this.heard = 'double' }),
            TapGesture().onAction(() => { this.heard = 'tap ' + this.points }),
            LongPressGesture().onAction(() => { this.heard = 'hold' }),
            PinchGesture().onActionEnd((e) => { this.heard = 'pinch ' + e.scale.toFixed(1) }),
            PanGesture().onActionEnd((e) => { this.heard = 'pan ' + Math.round(e.offsetX) + ' in ' + this.points.length })))
        Stack() {
          Row() { ForEach([0, 1], (at) => { Button('Same').onClick(() => { this.heard = 'button ' + at }) }) }
          Column().width('100%').height('100%')
        }.height(50)
        TextInput({ placeholder: 'Word' }).onSubmit(() => { this.heard = 'submit' })
        Row() {
          Text('cargo').padding(10).onDragStart(() => {})
          Text('dock').padding(10).onDrop(() => { this.heard = 'drop' })
        }
        Tabs() {
          TabContent() {
            List() {
              LazyForEach(new Rows(), (at) => {
                ListItem() { Text('Row ' + at).height(40) }.onClick(() => { this.heard = 'row ' + at })
              })
            }.id('rows').width('100%').height('100%')
          }.tabBar('First')
          TabContent() { Text('second page') }.tabBar('Second')
        }.height(400).onChange((at) => { this.heard = 'tab ' + at })
      }.width('100%').alignItems(HorizontalAlign.Start)
    }
  }`;
