// The manifest's pods, meeting through a real DNS server where no multicast gets through. Each test goes on from the last.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { eventually } from '../support/processes.js';
import { scratchFolder } from '../support/projects.js';
import { ClusterDns, MANIFEST, Pod } from './cluster.js';
import { Bridge } from './network.js';

const { Service, StatefulSet, Deployment } = MANIFEST;
const NAMES = [0, 1, 2].map((ordinal) => `${StatefulSet.metadata.name}-${ordinal}`);
const [{ port: PORT }] = Service.spec.ports;
const certs = join(scratchFolder(), 'certs');
let cluster, dns, hosts, first, second, third, consolePod;

beforeAll(async () => {
  const bridge = new Bridge();
  dns = new ClusterDns(bridge.addHost('dns', '10.78.0.53'));
  hosts = [0, 1, 2, 3].map((index) => bridge.addHost(`pod${index}`, `10.78.0.${10 + index}`));
  // The third can dial nobody, so whoever is there is linked only if the others find it.
  hosts[2].drop(`tcp sport ${PORT}`);
  for (const host of hosts) host.dropMulticast();
  const issued = await dns.host.ok('certs', ...NAMES, '--console', '--dir', certs, '--secret', 'softbus');
  cluster = { secrets: JSON.parse(issued.stdout).items, dns };
  [first, second, third] = NAMES.map((name) => new Pod(name, StatefulSet, cluster));
  consolePod = new Pod('console', Deployment, cluster);
  await dns.start();
});

const logOf = ({ running: { output } }) => output.stdout + output.stderr;
const logged = (pod, text) => eventually(() => expect(logOf(pod)).toContain(text));

/** Does something, and waits until the first device has made a new link with each of these. */
async function linksAfter(action, ...peers) {
  const from = first.running.output.stdout.length;
  await action();
  for (const { name } of peers)
    await eventually(() => expect(first.running.output.stdout.slice(from)).toContain(`${name} is online`));
}

async function consoleSees(expected) {
  const [, token] = /token=(\w+)/.exec(logOf(consolePod));
  const script = `fetch('http://127.0.0.1:7700/api/status?token=${token}').then((answer) => answer.text()).then(console.log)`;
  await eventually(async () => {
    const { devices } = JSON.parse((await consolePod.exec('node', '-e', script)).stdout);
    expect(Object.fromEntries(devices.map(({ name, state }) => [name, state]))).toEqual(expected);
  });
}

test('the Service is headless, and selects the devices but not the console', () => {
  expect(Service.spec.clusterIP).toBe('None');
  expect(StatefulSet.spec).toMatchObject({ serviceName: Service.metadata.name, replicas: NAMES.length });
  expect(StatefulSet.spec.template.metadata.labels).toMatchObject(Service.spec.selector);
  expect(Deployment.spec.template.metadata.labels).not.toMatchObject(Service.spec.selector);
});

test('pods that start before their name has an address meet when it has', async () => {
  await Promise.all([first.start(hosts[0]), second.start(hosts[2]), consolePod.start(hosts[3])]);
  await logged(first, 'is ready');
  await logged(consolePod, 'the peer name softbus has no address');
  await linksAfter(() => dns.publish(hosts[0].address, hosts[2].address, 'fd00::10'), second);
  expect(logOf(first)).toContain(`${second.name} was found at ${hosts[2].address}:${PORT} (softbus)`);
  expect(logOf(first)).not.toMatch(/fd00|by mDNS|device-0 was found/);

  await logged(second, 'is ready');
  const call = `softbus call org.softbus.cast/VolumeService 1 int:5 --reply int -d ${first.name} --to ${second.name}`;
  const results = await Promise.all([
    first.exec(...call.split(' ')),
    first.probe('readinessProbe'),
    consolePod.probe('readinessProbe'),
    consoleSees({ [first.name]: 'up', [second.name]: 'up' }),
  ]);
  expect(results.slice(0, 3)).toMatchObject([{ code: 0 }, { code: 0 }, { code: 0 }]);
});

test("a pod's apps can read its own key and no other, and no Secret has the authority's", () => {
  const keyOf = (name) => readFileSync(join(certs, name, 'key.pem'), 'utf8');
  const keysIn = (pod) =>
    pod.mounted.flatMap((folder) =>
      readdirSync(folder, { recursive: true })
        .filter((file) => file.endsWith('key.pem'))
        .map((file) => readFileSync(join(folder, file), 'utf8')),
    );
  expect(keysIn(first)).toEqual([keyOf(first.name)]);
  expect(new Set(keysIn(consolePod))).toEqual(new Set([keyOf('_console')]));
  const held = cluster.secrets.flatMap(({ data }) => Object.values(data).map(atob));
  expect(held).toContain(keyOf(third.name));
  expect(held).not.toContain(keyOf('_authority'));
});

test('a name that no pod can have is refused, and a pod without a certificate says what to do', async () => {
  const refused = await dns.host.cli('certs', 'TV', '--dir', certs, '--secret', 'softbus');
  expect(refused).toMatchObject({ stdout: '', stderr: expect.stringContaining('in lower case') });
  expect(existsSync(join(certs, 'TV'))).toBe(false);
  await expect(new Pod('device-9', StatefulSet, cluster).start(hosts[1])).rejects.toThrow(
    'no certificate for device-9',
  );
});

test('a device that takes the address of one that left is found, though the answer never changed', async () => {
  expect(await second.stop()).toMatchObject({ code: 0 });
  const probing = second.probe('livenessProbe');
  await linksAfter(() => third.start(hosts[2]), third);
  expect(await probing).toMatchObject({ code: 1 });
  await consoleSees({ [first.name]: 'up', [second.name]: 'down', [third.name]: 'up' });
});

test('a device that returns on a new address is found there, and the old address is dropped', async () => {
  await third.stop('SIGKILL');
  hosts[2].moveTo('10.78.0.99');
  dns.publish(...hosts.slice(0, 3).map(({ address }) => address));
  await linksAfter(() => Promise.all([second.start(hosts[1]), third.start(hosts[2])]), second, third);
  await consoleSees({ [first.name]: 'up', [second.name]: 'up', [third.name]: 'up' });
  await eventually(() =>
    expect(
      logOf(first)
        .match(/now stands for .*/g)
        .at(-1),
    ).not.toContain('10.78.0.12'),
  );
});

test('with the DNS server down, a device that restarts is linked again', async () => {
  await dns.stop();
  await third.stop();
  await logged(first, 'softbus could not be looked up');
  await linksAfter(() => third.start(hosts[2]), third);
  expect(logOf(first).match(/could not be looked up/g)).toHaveLength(1);
});
