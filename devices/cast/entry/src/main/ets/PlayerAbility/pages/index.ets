import { gradientOf } from '../../common/Films';

@Entry
@Component
struct Index {
  @StorageProp('title') title: string = '';
  @StorageProp('from') from: string = '';

  build() {
    Column({ space: 14 }) {
      Text($r('app.string.player_name')).fontSize(24).fontColor(Color.White).opacity(0.8)
      Blank()
      Text(this.title).fontSize(84).fontWeight(FontWeight.Bold).fontColor(Color.White)
      if (this.from) {
        Text(`Cast from ${this.from}`).fontSize(28).fontColor(Color.White)
      }
    }
    .width('100%')
    .height('100%')
    .padding(56)
    .alignItems(HorizontalAlign.Start)
    .linearGradient(gradientOf(this.title))
  }
}
