import { Film, FILMS, gradientOf } from '../../common/Films';
import { caster } from '../Caster';

@Extend(Button) function volumeKey() {
  .type(ButtonType.Circle).width(52).height(52).fontSize(26).backgroundColor('#2F5FE0')
}

@Component
struct FilmRow {
  film: Film = FILMS[0];
  @Prop isPlaying: boolean = false;

  build() {
    Row({ space: 14 }) {
      Column().width(64).height(64).borderRadius(12).linearGradient(gradientOf(this.film.title))
      Column({ space: 4 }) {
        Text(this.film.title).fontSize(20).fontWeight(FontWeight.Medium)
        Text(this.isPlaying ? 'Playing on the tv' : this.film.about)
          .fontSize(16)
          .fontColor(this.isPlaying ? '#2F5FE0' : '#5A6478')
      }
      .alignItems(HorizontalAlign.Start)
      .layoutWeight(1)
    }
    .padding(12)
    .borderRadius(18)
    .backgroundColor(Color.White)
    .onClick(() => caster.cast(this.film.title, 5))
  }
}

@Entry
@Component
struct Index {
  @StorageProp('playing') playing: string = '';
  @StorageProp('volume') volume: number = 0;

  build() {
    Column({ space: 12 }) {
      Text($r('app.string.app_name')).fontSize(36).fontWeight(FontWeight.Bold).margin({ top: 24 })
      Text('Pick a film for the tv').fontSize(18).fontColor('#5A6478').margin({ bottom: 8 })
      ForEach(FILMS, (film: Film) => {
        FilmRow({ film, isPlaying: film.title === this.playing })
      }, (film: Film) => film.title)
      if (this.playing) {
        Row() {
          Button('−').id('quieter').volumeKey().onClick(() => caster.changeVolume(-5))
          Text(`Volume ${this.volume}`).id('volume').fontSize(22)
          Button('+').id('louder').volumeKey().onClick(() => caster.changeVolume(5))
        }
        .width('100%')
        .margin({ top: 20 })
        .justifyContent(FlexAlign.SpaceAround)
      }
    }
    .width('100%')
    .height('100%')
    .padding(20)
    .alignItems(HorizontalAlign.Start)
    .backgroundColor('#F1F3F8')
  }
}
