import { join } from 'node:path';
import { expect, test } from 'vitest';
import { STAGE_PUPPETS } from '../support/apps.js';
import { openConsole, press, see } from '../support/browser.js';
import { formProject } from '../support/form-project.js';
import { ROOT } from '../support/processes.js';
import { faProject, stageProject } from '../support/projects.js';
import { TALKER, talkerApp } from '../support/session-app.js';
import { TestLab } from '../support/test-lab.js';

test('a user answers a permission dialog, starts a remote ability and cuts a link', async () => {
  const lab = await TestLab.up('phone', 'tv', '--install', join(ROOT, 'devices/cast'));
  const { page, region } = await openConsole(lab);

  await press(region('phone'), 'Cast');
  await region('phone').getByText('Sintel').click();
  await see(region('Sequence'), 'DISTRIBUTED_DATASYNC is declared but not granted');
  await press(region('phone').getByRole('dialog'), 'Allow');
  await see(region('tv'), 'Cast from phone');
  await see(region('phone'), 'Volume on tv: 25');
  await see(region('Sequence'), /call 1 Volume 4 B → 4 B · [\d.]+ m?s/);

  await press(region('phone'), '+');
  await see(region('phone'), 'Volume 30');

  const link = page.getByRole('row', { name: 'phone ↔ tv' });
  await see(link, /^[\d.]+ ms$/);
  await press(link, 'Cut');
  await see(link, 'Cut, offline');
  await press(link, 'Heal');
  await see(link, /^Online$/);

  await page.getByRole('tab', { name: 'Apps' }).click();
  const app = page.getByRole('table', { name: 'org.softbus.cast on phone' });
  await press(app, 'Revoke');
  await see(app, 'Not granted');

  process.kill((await lab.status('tv')).pid, 'SIGKILL');
  await see(region('tv'), /^Off$/);
});

test('two devices pair by PIN, by keyboard', async () => {
  const lab = await TestLab.up('phone', 'tv', '--unpaired');
  const { page, region } = await openConsole(lab);
  const link = page.getByRole('row', { name: 'phone ↔ tv' });
  await link.getByRole('button', { name: 'Pair' }).press('Enter');
  await region('tv').getByRole('button', { name: 'Allow' }).press('Enter');
  const pin = await region('tv')
    .getByText(/^\d{6}$/)
    .textContent();

  const field = region('phone').getByLabel('PIN', { exact: true });
  await field.pressSequentially(`${pin === '000000' ? '000001' : '000000'}\n`);
  await see(region('phone'), 'Tries left: 2');
  await field.pressSequentially(`${pin}\n`);
  await see(link, /^Online$/);
});

test("an app's text is shown as text, and the log can be filtered", async () => {
  const markup = '<img src=x onerror=alert(1)><b>bold</b>';
  const source = `
    import promptAction from '@ohos.promptAction';
    export default { onCreate() { console.info('plain'); promptAction.showToast({ message: ${JSON.stringify(markup)} }); } };`;
  const lab = await TestLab.up(
    'phone',
    '--install',
    faProject('org.test.markup', { Page: { type: 'page', source, label: markup } }),
  );
  const { page, region } = await openConsole(lab);
  await page.getByRole('tab', { name: 'Links' }).press('ArrowLeft');
  await lab.start('phone', 'org.test.markup', 'Page');
  await see(region('phone').getByRole('status'), markup);

  const log = page.getByRole('log');
  await see(log, 'plain');
  await page.getByLabel('Filter').fill('onerror');
  await log.getByText('plain').waitFor({ state: 'detached' });
  await see(log, markup);
  expect(await page.locator('main img').count()).toBe(0);
});

test('a card is added, drawn, clicked, sent an event and removed', async () => {
  const lab = await TestLab.up('phone', '--install', formProject());
  const { page, region } = await openConsole(lab);
  await page.getByRole('tab', { name: 'Apps' }).click();
  await press(page, 'Add card');
  const card = region('phone').getByRole('article');
  await see(card, 'noon in UTC');
  await card.getByText('Wind it').click();
  await see(card, '"turns":3');
  await press(card, 'face');
  await card.getByLabel('Message').pressSequentially('hello\n');
  await see(card, 'hello');
  await press(card, 'Remove');
  await card.waitFor({ state: 'detached' });
});

test('a user allows in the settings what they denied before', async () => {
  const [bundle, permission] = ['org.test.asker', 'ohos.permission.MICROPHONE'];
  const project = stageProject(bundle, STAGE_PUPPETS, { permissions: [permission] });
  const lab = await TestLab.up('phone', '--install', project);
  const { region } = await openConsole(lab);
  await lab.command('phone', 'revoke', { bundle, permission });
  const answer = lab.inside(
    'phone',
    bundle,
    ({ abilityAccessCtrl, context }, permission) =>
      abilityAccessCtrl.createAtManager().requestPermissionOnSetting(context, [permission]),
    permission,
  );
  await see(region('phone').getByRole('dialog'), 'Settings: you denied this earlier.');
  await press(region('phone').getByRole('dialog'), 'Allow');
  expect(await answer).toEqual([0]);
});

test('a user picks a device, and the session with it shows in the diagram', async () => {
  const lab = await TestLab.up('phone', 'tv', 'watch', '--grant', '--install', talkerApp());
  const { region } = await openConsole(lab);
  await lab.inside('phone', TALKER, async ({ continuationManager: manager, open, sessions }) => {
    const token = await manager.registerContinuation({ description: 'Chat with', continuationMode: 1 });
    manager.on('deviceSelected', token, async ([device]) => {
      const { id } = await open(device.id);
      await sessions.sendMessage(id, 'hello');
      sessions.disconnect(id);
    });
    await manager.startContinuationDeviceManager(token);
  });
  const dialog = region('phone').getByRole('dialog', { name: 'Choose devices' });
  await press(dialog, 'tv');
  await dialog.getByRole('button', { name: 'tv', pressed: true }).waitFor();
  await press(dialog, 'Confirm');
  for (const step of [/session Host/, /send Host 5 B/, /disconnect Host/])
    await see(region('Sequence'), step);
});
