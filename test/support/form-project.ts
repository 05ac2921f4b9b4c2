import { probePage } from './apps.js';
import { faProject, stageProject } from './projects.js';

export const CLOCK = 'org.test.clock';

const source = `
  import formBindingData from '@ohos.application.formBindingData';
  import formInfo from '@ohos.application.formInfo';
  import formProvider from '@ohos.application.formProvider';
  const show = (id, values) => formProvider.updateForm(id, formBindingData.createFormBindingData(values));
  export default {
    onCreate({ parameters }) {
      const { NAME_KEY, DIMENSION_KEY, TEMPORARY_KEY, IDENTITY_KEY } = formInfo.FormParam;
      console.info(['onCreate', ...[IDENTITY_KEY, NAME_KEY, DIMENSION_KEY, TEMPORARY_KEY].map((key) => parameters[key])].join(' '));
      return formBindingData.createFormBindingData({ time: 'noon' });
    },
    onUpdate: (id) => show(id, { time: 'later' }),
    async onEvent(id, message) {
      if (message === 'soon') await formProvider.setFormNextRefreshTime(id, 5);
      if (message === 'foreign') message = await show('999', {}).catch((error) => error.code);
      show(id, { heard: message });
    },
    onCastToNormal: (id) => console.info('onCastToNormal ' + id),
    onVisibilityChange: (cards) => console.info('onVisibilityChange ' + JSON.stringify(cards)),
    onAcquireFormState: () => formInfo.FormState.READY,
    onDestroy: (id) => console.info('onDestroy ' + id),
  };`;

export function formProject() {
  const form = {
    name: 'face',
    jsComponentName: 'face',
    defaultDimension: '2*2',
    supportDimensions: ['2*4'],
    formVisibleNotify: true,
    updateEnabled: true,
    updateDuration: 2,
  };
  const actions = {
    wind: { action: 'message', params: { turns: 3 } },
    open: { action: 'router', abilityName: `${CLOCK}.Page` },
  };
  const files = {
    'entry/src/main/ets/Clock/form.ts': source,
    'entry/src/main/js/face/pages/index/index.hml': `
      <div style="flex-direction: column; padding: 12px">
        <text style="font-size: 16px">{{ time }} in {{ zone }}</text>
        <text style="font-size: 10px">{{ heard }}</text>
        <button @click="wind" value="Wind it"></button>
      </div>`,
    'entry/src/main/js/face/pages/index/index.json': { data: { zone: 'UTC', time: '' }, actions },
  };
  return faProject(
    CLOCK,
    { Clock: { type: 'service', formsEnabled: true, forms: [form], source: '' }, Page: probePage('Page') },
    { files },
  );
}

export const SHOP = 'org.test.shop';

export const SQUARE =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 0h9v9H0z" fill="teal"/></svg>';

const provider = `
  import { formBindingData, FormExtensionAbility, formInfo, formProvider } from '@kit.FormKit';
  import fs from '@ohos.file.fs';
  const show = (id, values) => formProvider.updateForm(id, formBindingData.createFormBindingData(values));
  export default class Cards extends FormExtensionAbility {
    onAddForm({ parameters }) {
      const file = fs.openSync(this.context.tempDir + '/logo.svg', fs.OpenMode.CREATE | fs.OpenMode.READ_WRITE);
      fs.writeSync(file.fd, '${SQUARE}');
      const title = 'Card ' + parameters[formInfo.FormParam.IDENTITY_KEY];
      const binding = formBindingData.createFormBindingData({ title, formImages: { logo: file.fd } });
      fs.closeSync(file);
      return binding;
    }
    async onUpdateForm(id) {
      const { formName, dimension } = await formProvider.getPublishedRunningFormInfoById(id);
      const { type } = await formProvider.getPublishedFormInfoById(id);
      show(id, { title: [formName, dimension, type].join(' ') });
    }
    onFormEvent(id, message) {
      show(id, { title: 'Heard ' + message });
    }
    onRemoveForm(id) {
      console.info('onRemoveForm ' + id);
    }
  }`;

const main = `
  import { UIAbility } from '@kit.AbilityKit';
  export default class Main extends UIAbility {
    onCreate() {
      this.callee.on('play', (data) => (console.info('play ' + data.readString()), null));
    }
    onForeground() {
      const { aisle, params } = this.lastRequestWant.parameters;
      console.info('opened ' + aisle + ' ' + params);
    }
  }`;

const basket = `
  const storage = new LocalStorage();
  @Entry(storage)
  @Component
  struct Basket {
    @LocalStorageProp('title') title: string = 'none';
    @State taps: number = 0;
    build() {
      Column({ space: 4 }) {
        Text(this.title)
        Image('memory://logo').width(24).height(24).id('logo')
        Row({ space: 8 }) {
          Text('Taps ' + this.taps).onClick(() => this.taps++)
          Text('Tell').onClick(() => postCardAction(this, { action: 'message', params: { n: this.taps } }))
          Text('Play').onClick(() => postCardAction(this, { action: 'call', abilityName: 'Main', params: { method: 'play' } }))
        }
        Row({ space: 8 }) {
          Text('Astray').onClick(() => postCardAction(this, { action: 'router', abilityName: 'Nowhere' }))
          Text('Throw').onClick(() => { throw new Error('on purpose'); })
        }
        FormLink({ action: 'router', abilityName: 'Main', params: { aisle: 4 } }) { Text('Open') }
      }.width('100%').height('100%').id('basket')
    }
  }`;

const fragile = `
  @Entry
  @Component
  struct Fragile {
    @LocalStorageProp('title') title: string = '';
    build() {
      Text(this.title.match(/^Heard (.*)/)[1])
    }
  }`;

/** A Stage app with cards of both kinds, and two that cannot be drawn. */
export function shopProject() {
  const arkTs = (name) => ({ name, src: `./ets/cards/${name}.ets`, uiSyntax: 'arkts' });
  const forms = [
    { ...arkTs('basket'), isDefault: true, supportDimensions: ['2*4'] },
    arkTs('fragile'),
    arkTs('missing'),
    { name: 'list', src: './js/list/pages/index/index', window: { designWidth: 300 } },
  ];
  const js = 'entry/src/main/js/list';
  const files = {
    'entry/src/main/resources/base/profile/form_config.json': { forms },
    'entry/src/main/ets/cards/basket.ets': basket,
    'entry/src/main/ets/cards/fragile.ets': fragile,
    [`${js}/i18n/en-US.json`]: { strings: { heading: 'To buy', footer: 'That is all' } },
    [`${js}/pages/index/index.hml`]: `
      <element name="row" src="../../common/row.hml"></element>
      <div style="flex-direction: column">
        <text id="heading" style="width: 200px">{{ $t('strings.heading') }}</text>
        <row for="{{ goods }}" label="{{ $item }}" @chosen="buy"></row>
        <text @click="open">{{ footer }}</text>
        <text>{{ title }}</text>
      </div>`,
    [`${js}/pages/index/index.json`]: {
      data: { goods: ['Tea', 'Rice'], page: 'Main', footer: "$t('strings.footer')" },
      actions: {
        buy: { action: 'message', params: { item: '{{ $item }}' } },
        open: { action: 'router', abilityName: '{{ page }}', params: { aisle: 'of {{ goods[0] }}' } },
      },
    },
    [`${js}/common/row.hml`]: '<text @click="choose">{{ mark }} {{ label }}</text>',
    [`${js}/common/row.json`]: {
      props: { label: {}, mark: { default: '-' } },
      actions: { choose: { action: 'proxy', method: 'chosen' } },
    },
  };
  const metadata = [{ name: 'ohos.extension.form', resource: '$profile:form_config' }];
  return stageProject(
    SHOP,
    { Main: { type: 'page', source: main }, Cards: { type: 'form', source: provider, metadata } },
    { files, permissions: ['ohos.permission.KEEP_BACKGROUND_RUNNING'] },
  );
}
