// Stands in for a kubelet and a cluster's DNS: it runs the manifest's own commands, in network namespaces.
import { mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { afterThisFile } from '../support/clean-up.js';
import { CLI, eventually, ROOT } from '../support/processes.js';
import { scratchFolder } from '../support/projects.js';

const DOMAIN = 'lab.svc.cluster.local';
const read = (file) => readFileSync(join(ROOT, file), 'utf8');

/** Its objects, by kind. */
export const MANIFEST = Object.fromEntries(
  parseAllDocuments(read('devices/kubernetes/softbus.yaml')).map((part) => [part.get('kind'), part.toJS()]),
);
const ENTRYPOINT = JSON.parse(/^ENTRYPOINT (.*)/m.exec(read('Dockerfile'))[1]);
const IMAGE_HOME = /^ENV SOFTBUS_HOME=(.*)/m.exec(read('Dockerfile'))[1];
const PROGRAMS = { node: [process.execPath], softbus: [process.execPath, CLI] };

/** The mounts are seen by this command alone, since `ip netns exec` gives it a mount namespace. */
const WITH_ETC = 'for file in "$0"/*; do mount --bind "$file" "/etc/${file##*/}" || exit; done; exec "$@"';

function endedWithFile(running) {
  afterThisFile(() => {
    running.child.kill('SIGKILL');
    return running.finished;
  });
  return running;
}

/** A real DNS server, which answers for the manifest's Service. */
export class ClusterDns {
  #hosts = join(scratchFolder(), 'hosts');
  #running;

  constructor(host) {
    this.host = host;
    writeFileSync(this.#hosts, '');
  }

  async start() {
    const flags = ['no-daemon', 'conf-file=/dev/null', 'no-resolv', 'no-hosts', 'local=/#/'];
    const command = ['dnsmasq', ...[...flags, `addn-hosts=${this.#hosts}`].map((flag) => `--${flag}`)];
    const { output } = (this.#running = endedWithFile(this.host.run(command)));
    await eventually(() => expect(output.stderr, 'this needs dnsmasq').toContain(`read ${this.#hosts}`));
  }

  stop() {
    this.#running.child.kill();
    return this.#running.finished;
  }

  publish(...addresses) {
    const name = `${MANIFEST.Service.metadata.name}.${DOMAIN}`;
    writeFileSync(`${this.#hosts}.new`, addresses.map((address) => `${address} ${name}\n`).join(''));
    renameSync(`${this.#hosts}.new`, this.#hosts);
    this.#running.child.kill('SIGHUP');
  }
}

/** Lays a Secret out as a kubelet does: each key is a link, through a link, into a dated folder. */
function secretVolume({ data }, mode) {
  const volume = scratchFolder();
  mkdirSync(join(volume, '..dated'));
  symlinkSync('..dated', join(volume, '..data'));
  for (const [key, value] of Object.entries(data)) {
    writeFileSync(join(volume, '..dated', key), Buffer.from(value, 'base64'), { mode });
    symlinkSync(join('..data', key), join(volume, key));
  }
  return volume;
}

/** A pod of a StatefulSet or a Deployment. Its volumes last from one start to the next. */
export class Pod {
  #spec;
  #volumes = {};
  #etc = scratchFolder();

  constructor(name, { spec }, { secrets, dns }) {
    this.name = name;
    this.#spec = spec.template.spec;
    for (const { metadata } of spec.volumeClaimTemplates ?? [])
      this.#volumes[metadata.name] = scratchFolder();
    for (const { name, secret } of this.#spec.volumes) {
      const source = secret && secrets.find(({ metadata }) => metadata.name === secret.secretName);
      this.#volumes[name] = secret ? secretVolume(source, secret.defaultMode) : scratchFolder();
    }
    const resolver = `nameserver ${dns.host.address}\nsearch ${DOMAIN} cluster.local\noptions ndots:5\n`;
    writeFileSync(join(this.#etc, 'resolv.conf'), resolver);
    writeFileSync(join(this.#etc, 'nsswitch.conf'), 'hosts: files dns\n');
  }

  get container() {
    return this.#spec.containers[0];
  }

  /** The folders that the main container can read. */
  get mounted() {
    return this.container.volumeMounts.map(({ name }) => this.#volumes[name]);
  }

  /** Resolves once the main container has been launched, and rejects if an init container fails. */
  async start(host) {
    this.host = host;
    for (const container of this.#spec.initContainers ?? []) {
      const { code, stderr } = await this.#run(container, container.command).finished;
      if (code !== 0) throw new Error(stderr);
    }
    this.running = this.#run(this.container, [...ENTRYPOINT, ...this.container.args]);
  }

  stop(signal = 'SIGTERM') {
    this.running.child.kill(signal);
    return this.running.finished;
  }

  exec(...command) {
    return this.#run(this.container, command).finished;
  }

  probe(kind) {
    return this.exec(...this.container[kind].exec.command);
  }

  #run({ env = [], volumeMounts }, command) {
    const fields = { 'metadata.name': this.name };
    const variables = Object.fromEntries(
      env.map(({ name, value, valueFrom }) => [name, value ?? fields[valueFrom.fieldRef.fieldPath]]),
    );
    const folders = {
      '/opt/softbus': ROOT.slice(0, -1),
      ...Object.fromEntries(volumeMounts.map(({ name, mountPath }) => [mountPath, this.#volumes[name]])),
    };
    const paths = new RegExp(`(?<=^|[ ="])(${Object.keys(folders).join('|')})\\b`, 'g');
    const expand = (text) =>
      text
        .replace(paths, (path) => folders[path])
        .replace(/\$\((\w+)\)/g, (all, name) => variables[name] ?? all);
    const [program, ...args] = command.map(expand);
    return endedWithFile(
      this.host.run(['sh', '-c', WITH_ETC, this.#etc, ...(PROGRAMS[program] ?? [program]), ...args], {
        env: { PATH: process.env.PATH, SOFTBUS_HOME: expand(IMAGE_HOME), ...variables },
      }),
    );
  }
}
