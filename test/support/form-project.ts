import { probePage } from './apps.js';
import { faProject } from './projects.js';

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
    'entry/src/main/js/face/pages/index/index.json': { data: { zone: 'UTC', time: '' }, actions },
  };
  return faProject(
    CLOCK,
    { Clock: { type: 'service', formsEnabled: true, forms: [form], source: '' }, Page: probePage('Page') },
    { files },
  );
}
