@Entry
@Component
struct Index {
  build() {
    Column() {
      Text($r('app.string.app_name')).fontSize(40)
    }
    .width('100%')
    .height('100%')
    .justifyContent(FlexAlign.Center)
  }
}
