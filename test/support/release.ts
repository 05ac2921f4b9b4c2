import { join } from 'node:path';
import { buildReleaseIn } from './build-release.js';
import { afterThisFile } from './clean-up.js';
import { launch } from './processes.js';
import { scratchFolder } from './projects.js';
import { TestLab } from './test-lab.js';

/** Gives the path of the release's command line. */
export const buildRelease = () => join(buildReleaseIn(scratchFolder()), 'dist', 'cli.js');

/** A lab whose commands and logs go through the release's command line. */
export class ReleasedLab extends TestLab {
  constructor(cli) {
    super();
    this.releasedCli = cli;
    afterThisFile(() => this.cli('down'));
  }

  spawn(...args) {
    return launch([this.releasedCli, '--home', this.home, ...args]);
  }

  start(device, bundle, ability, parameters = {}) {
    const flags = Object.entries(parameters).flatMap((pair) => ['--param', pair.join('=')]);
    return this.ok('start', `${bundle}/${ability}`, '-d', device, ...flags);
  }

  async status(device) {
    const { devices } = JSON.parse((await this.ok('status', '--json')).stdout);
    return devices.find(({ name }) => name === device);
  }

  async records(device) {
    const { stdout } = await this.ok('logs', '--json', '-d', device);
    return stdout.split('\n').flatMap((line) => (line ? JSON.parse(line) : []));
  }
}
