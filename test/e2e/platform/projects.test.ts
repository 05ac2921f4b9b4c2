import { afterAll, beforeAll, expect, test } from 'vitest';
import { startLab } from '../../../dist/library.js';
import { eventually } from '../../support/processes.js';
import { templateProject } from '../../support/template-project.js';

let lab, phone;
beforeAll(async () => {
  lab = await startLab({ devices: ['phone'] });
  phone = lab.device('phone');
});
afterAll(() => lab.dispose());

const texts = async () => (await phone.ui.dump()).flatMap(({ type, text }) => (type === 'Text' ? text : []));
const expectTexts = (...wanted) => eventually(async () => expect(await texts()).toEqual(wanted));

test("DevEco's template installs and draws with no warning", async () => {
  const { bundle, warnings } = await lab.install(templateProject('com.example.template'));
  expect(warnings).toEqual([]);
  await phone.start(`${bundle}/EntryAbility`);
  await phone.ui.click('Hello World');
  await expectTexts('Welcome');
  const logs = await lab.logs({ bundle });
  expect(logs.filter(({ level }) => /warn|error/.test(level))).toEqual([]);
  expect(logs.map(({ message }) => message)).toContain('loaded with 0');
});

test("the router opens a shared module's page by URL and a library's by name, and keeps its stack", async () => {
  const index = `
    import { bundleManager } from '@kit.AbilityKit';
    import { router } from '@kit.ArkUI';
    import { add } from 'shared';
    import('library/src/main/ets/components/MainPage');
    const SHARED = '@bundle:com.example.modules/shared/ets/pages/Index';
    const codeOf = async (go) => { try { await go(); } catch (error) { return error.code; } };
    async function survey(context) {
      const { hapModulesInfo } = bundleManager.getBundleInfoForSelfSync(bundleManager.BundleFlag.GET_BUNDLE_INFO_WITH_HAP_MODULE);
      const seen = {
        modules: hapModulesInfo.map(({ name, type }) => name + type),
        owners: [context, context.createModuleContext('shared')].map((each) => each.resourceManager.getStringByNameSync('owner')),
        codes: [
          await codeOf(() => router.pushUrl({})),
          await codeOf(() => router.pushUrl({ url: SHARED + 'x' })),
          await codeOf(() => router.replaceUrl({ url: 'pages/None' })),
          await codeOf(() => router.pushNamedRoute({ name: 'none' })),
        ],
      };
      await router.pushNamedRoute({ name: 'main', params: { n: 1 } });
      await router.pushUrl({ url: SHARED });
      await router.pushNamedRoute({ name: 'main', params: { n: 2 } }, router.RouterMode.Single);
      seen.states = [router.getStateByIndex(2), ...router.getStateByUrl('main'), router.getStateByIndex(4)];
      while (router.getStackSize() < 32) await router.pushUrl({ url: SHARED });
      seen.codes.push(await codeOf(() => router.pushNamedRoute({ name: 'main' })));
      router.back(1, seen);
    }
    @Entry @Component struct Index {
      @State seen: string = 'sum ' + add(1, 2);
      onPageShow() { this.seen = JSON.stringify(router.getParams()) ?? this.seen; }
      build() {
        Column() {
          Text(this.seen)
          Button('url').onClick(() => router.pushUrl({ url: SHARED }))
          Button('name').onClick(async () => {
            await router.pushNamedRoute({ name: 'main' });
            router.showAlertBeforeBackPage({ message: 'Leave?' });
          })
          Button('survey').onClick(() => survey(getContext(this)))
        }
      }
    }`;
  const { bundle, warnings } = await lab.install(
    templateProject('com.example.modules', {
      withLibraries: true,
      files: { 'entry/src/main/ets/pages/Index.ets': index },
    }),
  );
  expect(warnings).toEqual([]);
  await phone.start(`${bundle}/EntryAbility`);
  await phone.ui.click('url');
  await expectTexts('of the shared module');
  await phone.back();
  await phone.ui.click('name');
  await expectTexts('of the library');
  await phone.back();
  await phone.ui.click('Cancel');
  await expectTexts('of the library');
  await phone.back();
  await expectTexts('Leave?');
  await phone.ui.click('OK');
  await expectTexts('sum 3');

  await phone.ui.click('survey');
  await eventually(async () =>
    expect(JSON.parse((await texts())[0])).toEqual({
      modules: ['entry1', 'shared3'],
      owners: ['of the entry', 'of the shared module'],
      codes: [401, 100002, 200002, 100004, 100003],
      states: [
        { index: 2, name: 'Index', path: '@bundle:com.example.modules/shared/ets/pages/', params: {} },
        { index: 3, name: 'MainPage', path: 'components/', params: { n: 2 } },
        null,
      ],
    }),
  );
});

test('Navigation finds destinations in the route maps of the entry, a library and a shared module', async () => {
  const routed = (module, manifest, more = []) => ({
    [`${module}/src/main/module.json5`]: {
      module: { name: module, ...manifest, routerMap: '$profile:route_map' },
    },
    [`${module}/src/main/resources/base/profile/route_map.json`]: {
      routerMap: [module, ...more].map((name) => ({
        name,
        pageSourceFile: `src/main/ets/${name}.ets`,
        buildFunction: 'routed',
        data: { from: module },
      })),
    },
    [`${module}/src/main/ets/${module}.ets`]: `
      @Builder export function routed(name: string, param: number) { Detail({ param }) }
      @Component struct Where {
        build() {
          Text([this.queryNavDestinationInfo().index, this.queryNavigationInfo().navigationId, this.queryRouterPageInfo().name].join())
        }
      }
      @Component struct Detail {
        param: number = 0
        from: string = ''
        build() {
          NavDestination() { Text(this.from + this.param); Where() }
            .onReady((context) => { this.from = context.getConfigInRouteMap().data.from })
        }
      }`,
  });
  const ability = { name: 'EntryAbility', srcEntry: './ets/entryability/EntryAbility.ets', exported: true };
  const files = {
    ...routed('entry', { type: 'entry', pages: '$profile:main_pages', abilities: [ability] }),
    ...routed('library', { type: 'har' }, ['gone']),
    ...routed('shared', { type: 'shared' }),
    'entry/src/main/ets/pages/Index.ets': `
      import { uiObserver } from '@kit.ArkUI';
      @Entry @Component struct Index {
        stack: NavPathStack = new NavPathStack();
        @State heard: string = '';
        aboutToAppear() {
          uiObserver.on('navDestinationUpdate', { navigationId: 'other' }, () => this.heard += '?');
          uiObserver.on('navDestinationUpdate', { navigationId: 'nav' }, ({ name, state }) => {
            if (state === uiObserver.NavDestinationState.ON_SHOWN) this.heard += name[0];
          });
          uiObserver.on('navDestinationSwitch', this.getUIContext(), ({ operation }) => this.heard += operation);
          uiObserver.on('tabContentUpdate', ({ index, state }) => this.heard += 'tab' + index + state + ' ');
        }
        build() {
          Tabs() { TabContent() {
            Navigation(this.stack) {
              Text(this.heard)
              Button('go').onClick(() => ['entry', 'library', 'shared'].forEach((name, at) => this.stack.pushPathByName(name, at)))
            }.id('nav')
          } }
        }
      }`,
  };
  const { bundle, warnings } = await lab.install(
    templateProject('com.example.routes', { withLibraries: true, files }),
  );
  expect(warnings).toEqual([expect.stringContaining('The page gone does not compile')]);
  await phone.start(`${bundle}/EntryAbility`);
  await phone.ui.click('go');
  for (const [index, module] of [...['entry', 'library', 'shared'].entries()].reverse()) {
    await expectTexts(`${module}${index}`, `${index},nav,pages/Index`);
    await phone.back();
  }
  await expectTexts('tab00 s1l2e22');
});
