import { stageProject } from './projects.js';

export const WINDOWS_BUNDLE = 'org.test.windows';

const ABILITY = `
  import { UIAbility } from '@kit.AbilityKit';
  import { display, window } from '@kit.ArkUI';
  export default class Main extends UIAbility {
    onWindowStageCreate(stage: window.WindowStage) {
      stage.loadContent('pages/Index');
      stage.on('windowStageEvent', (event) => console.info('stage ' + event));
      const main = stage.getMainWindowSync();
      main.setWindowLayoutFullScreen(true);
      AppStorage.setOrCreate('top', main.getWindowAvoidArea(window.AvoidAreaType.TYPE_SYSTEM).topRect.height);
      main.on('windowSizeChange', ({ width, height }) => console.info('size ' + width + 'x' + height));
      main.on('avoidAreaChange', ({ type, area }) => console.info('avoid ' + type + ' top ' + area.topRect.height));
      display.on('change', (id) => {
        const { width, rotation } = display.getDisplayByIdSync(id);
        console.info('display ' + width + ' rotation ' + rotation);
      });
      const [{ windowRect, isLayoutFullScreen }, context] = [main.getWindowProperties(), main.getUIContext()];
      console.info('window ' + windowRect.width + 'x' + windowRect.height + ' immersive ' + isLayoutFullScreen +
        ' vp ' + context.px2vp(100) + ' breakpoint ' + context.getWindowWidthBreakpoint());
    }
  }`;

const INDEX = `
  import { ComponentContent, display, LengthMetrics, mediaquery, PersistenceV2, promptAction, Type, window } from '@kit.ArkUI';
  import './Named';
  @ObservedV2 class Visits { @Trace count: number = 0 }
  @ObservedV2 class Diary { @Type(Visits) @Trace days: Visits[] = [new Visits()] }
  const diary = PersistenceV2.connect(Diary, () => new Diary())!;
  PersistentStorage.persistProp('n', 5);
  PersistentStorage.PersistProps([{ key: 'seen', defaultValue: new Set() }]);
  Environment.envProps([{ key: 'languageCode', defaultValue: '' }, { key: 'colorMode', defaultValue: ColorMode.DARK }]);
  @Builder function step(args) { Button(args.text).onClick(args.next) }
  async function codeOf(attempt) {
    try { await attempt() } catch (error) { return error.code }
  }
  @Entry @Component struct Index {
    @StorageLink('n') n: number = 0
    @StorageLink('seen') seen: Set<number> = new Set()
    @StorageProp('top') top: number = -1
    @StorageProp('colorMode') mode: number = -1
    context = this.getUIContext()
    stage = this.context.getHostContext().windowStage
    main = this.stage.getMainWindowSync()
    aboutToAppear() {
      mediaquery.matchMediaSync('screen and (600vp<=width) or (orientation: landscape)').on('change', ({ matches }) => console.info('wide ' + matches));
      this.context.getMediaQuery().matchMediaSync('(dark-mode: true)').on('change', ({ matches }) => console.info('dark ' + matches));
    }
    async mistakes() {
      const attempts = [
        () => this.main.setWindowBrightness(2),
        () => this.main.getWindowAvoidArea(9),
        () => window.findWindow('none'),
        () => this.main.setWindowPrivacyMode(true),
        () => this.stage.loadContentByName('none'),
        () => display.getDisplayByIdSync(3),
        () => promptAction.showActionMenu({}),
        () => this.context.getPromptAction().closeCustomDialog(new ComponentContent(this.context, wrapBuilder(step))),
      ];
      console.info('mistakes ' + (await Promise.all(attempts.map(codeOf))).join(' '));
    }
    openContent() {
      const prompts = this.context.getPromptAction();
      const second = { text: 'second', next: () => prompts.closeCustomDialog(content) };
      const content = new ComponentContent(this.context, wrapBuilder(step), { text: 'first', next: () => content.update(second) });
      prompts.openCustomDialog(content, { onDidDisappear: () => console.info('content gone') });
    }
    async openSubWindow() {
      const sub = await this.stage.createSubWindow('float');
      sub.on('windowEvent', (event) => console.info('sub event ' + event));
      await sub.moveWindowTo(20, 400);
      await sub.resize(300, 200);
      sub.setWindowBackgroundColor('#ffe3ecff');
      await sub.loadContent('pages/Float', new LocalStorage({ label: 'own' }));
      sub.getUIContext().getUIObserver().on('routerPageUpdate', ({ name, state }) => console.info('page ' + name + ' ' + state));
      await sub.showWindow();
      const { left, width } = (await window.getLastWindow(getContext(this))).getWindowProperties().windowRect;
      console.info('sub rect ' + left + ' ' + width);
    }
    build() {
      Column({ space: 4 }) {
        Text('top ' + px2vp(this.top)).padding(LengthMetrics.vp(4))
        Text('language ' + AppStorage.get('languageCode'))
        Text('mode ' + this.mode)
        Text('n=' + this.n + ' seen=' + [...this.seen].join())
        Button('count').onClick(() => { this.seen.add(++this.n); diary.days[0].count++ })
        Text('visits ' + diary.days[0].count)
        Button('mistakes').onClick(() => this.mistakes())
        Button('turn').onClick(async () => {
          await this.main.setPreferredOrientation(window.Orientation.LANDSCAPE);
          await this.main.setWindowSystemBarEnable([]);
          console.info('direction ' + getContext(this).config.direction);
        })
        Button('dark').onClick(() => getContext(this).getApplicationContext().setColorMode(0))
        Button('menu').onClick(() => promptAction
          .showActionMenu({ title: 'Share by', buttons: [{ text: 'Mail', color: '#007dff' }, { text: '<b>Print</b>', color: '#e84026' }] })
          .then(({ index }) => console.info('menu ' + index), (error) => console.info('menu ' + error.message)))
        Button('sheet').onClick(() => ActionSheet.show({
          title: 'Fruit',
          message: 'Choose one',
          confirm: { value: 'None', action: () => {} },
          sheets: ['Apple', 'Pear'].map((title) => ({ title, action: () => console.info('sheet ' + title.toLowerCase()) })),
          onWillDismiss: ({ reason }) => console.info('sheet stays ' + (reason - DismissReason.PRESS_BACK)),
        }))
        Button('content').onClick(() => this.openContent())
        Button('sub').onClick(() => this.openSubWindow())
      }.width('100%')
    }
  }`;

const FLOAT = `
  @Entry @Component struct Float {
    @LocalStorageProp('label') label: string = ''
    build() {
      Button(this.label + ' ' + this.getUIContext().getWindowName())
        .onClick(() => this.getUIContext().getRouter().pushNamedRoute({ name: 'Named' }))
    }
  }`;

const NAMED = `
  import { router, window } from '@kit.ArkUI';
  @Entry({ routeName: 'Named' }) @Component struct Named {
    build() {
      Button('named page').onClick(async () => {
        const sub = window.findWindow('float');
        console.info('pages ' + router.getLength() + ' in float, ' + sub.getParentWindow().getUIContext().getRouter().getLength() + ' in main');
        await sub.destroyWindow();
        await sub.showWindow().catch((error) => console.info('destroyed ' + error.code));
      })
    }
  }`;

/** A Stage app with a button for each thing that a window does. */
export const windowsProject = () =>
  stageProject(
    WINDOWS_BUNDLE,
    { Main: { type: 'page', source: ABILITY } },
    {
      module: { pages: '$profile:main_pages' },
      files: {
        'entry/src/main/resources/base/profile/main_pages.json': { src: ['pages/Index', 'pages/Float'] },
        'entry/src/main/ets/pages/Index.ets': INDEX,
        'entry/src/main/ets/pages/Float.ets': FLOAT,
        'entry/src/main/ets/pages/Named.ets': NAMED,
      },
    },
  );
