import { execFileSync } from 'node:child_process';
import { afterAll, expect, onTestFinished } from 'vitest';
import { CLI, eventually, launch } from '../support/processes.js';
import { TestLab } from '../support/test-lab.js';

const PREFIX = `softbus-${process.pid}`;
const namespaces = [];
afterAll(() => namespaces.forEach((name) => ip('netns', 'delete', name)));

const ip = (...args) => execFileSync('ip', args, { encoding: 'utf8', stdio: 'pipe' });

function addNamespace(name) {
  const namespace = `${PREFIX}-${name}`;
  try {
    ip('netns', 'add', namespace);
  } catch (error) {
    throw new Error('The system tests need Linux, root, iproute2 and nftables.', { cause: error });
  }
  namespaces.push(namespace);
  ip('-n', namespace, 'link', 'set', 'lo', 'up');
  return namespace;
}

/** A bridge in a namespace of its own, so that nothing reaches the machine's real network. */
export class Bridge {
  #namespace = addNamespace('bridge');
  #ports = 0;

  constructor() {
    ip('-n', this.#namespace, 'link', 'add', 'br0', 'type', 'bridge', 'mcast_snooping', '0');
    ip('-n', this.#namespace, 'link', 'set', 'br0', 'up');
  }

  /** The host has no default route unless it is given one. */
  addHost(name, address) {
    const host = new Host(name, addNamespace(name), address);
    const port = `port${this.#ports++}`;
    ip(
      '-n',
      this.#namespace,
      'link',
      'add',
      port,
      'type',
      'veth',
      'peer',
      'name',
      'eth0',
      'netns',
      host.namespace,
    );
    ip('-n', this.#namespace, 'link', 'set', port, 'master', 'br0', 'up');
    host.ip('address', 'add', `${address}/24`, 'dev', 'eth0');
    host.ip('link', 'set', 'eth0', 'up');
    host.setCable = (state) => ip('-n', this.#namespace, 'link', 'set', port, state);
    return host;
  }
}

/** A machine with a home of its own. Commands run inside it, because its loopback is its own too. */
class Host extends TestLab {
  constructor(name, namespace, address) {
    super();
    Object.assign(this, { name, namespace, address });
  }

  spawn(...args) {
    return this.run([process.execPath, CLI, '--home', this.home, ...args]);
  }

  run(command, options = {}) {
    return launch(['netns', 'exec', this.namespace, ...command], options, 'ip');
  }

  async status() {
    return JSON.parse((await this.ok('status', '--json')).stdout).devices[0];
  }

  start(device, bundle, ability, parameters = {}) {
    const pairs = Object.entries(parameters).filter(([, value]) => value !== undefined);
    return this.ok(
      'start',
      `${bundle}/${ability}`,
      '-d',
      device,
      ...pairs.flatMap((pair) => ['--param', pair.join('=')]),
    );
  }

  ip(...args) {
    return ip('-n', this.namespace, ...args);
  }

  /** Silently drops the arriving packets that an nftables expression matches. Without one, it drops none. */
  drop(match) {
    const table =
      match === undefined
        ? ''
        : `table ip faults {\nchain input {\ntype filter hook input priority 0;\niifname "eth0" ${match} drop\n}\n}\n`;
    execFileSync('ip', ['netns', 'exec', this.namespace, 'nft', '-f', '-'], {
      input: `flush ruleset\n${table}`,
    });
  }

  /** Silently drops what the host sends to a group, as a VPN's firewall does. */
  dropMulticast() {
    this.#filter('chain input { type filter hook input priority 0; ip daddr 224.0.0.0/4 drop; }');
  }

  /** Makes every attempt to join a group fail. */
  forbidJoins() {
    this.ip('netns', 'exec', this.namespace, 'sh', '-c', 'echo 0 >/proc/sys/net/ipv4/igmp_max_memberships');
  }

  /** Returns a function that says how many IPv4 packets have left by `eth0` since. */
  countSent() {
    this.#filter('chain output { type filter hook postrouting priority 0; oifname "eth0" counter; }');
    return () =>
      Number(/packets (\d+)/.exec(this.ip('netns', 'exec', this.namespace, 'nft', 'list', 'ruleset'))[1]);
  }

  /** Runs a script in the host, and resolves once it has printed something. */
  async runScript(source) {
    const running = this.run([process.execPath, '-e', source]);
    onTestFinished(() => running.child.kill());
    await eventually(() => expect(running.output.stdout, running.output.stderr).not.toBe(''));
    return running.output;
  }

  #filter(chain) {
    execFileSync('ip', ['netns', 'exec', this.namespace, 'nft', '-f', '-'], {
      input: `table ip watch {\n${chain}\n}\n`,
    });
  }

  moveTo(address) {
    this.ip('address', 'flush', 'dev', 'eth0');
    this.ip('address', 'add', `${address}/24`, 'dev', 'eth0');
    this.address = address;
  }
}
