import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { call } from './commands/call.js';
import { certs } from './commands/certs.js';
import { check } from './commands/check.js';
import { consoleCommand } from './commands/console.js';
import { continueOn } from './commands/continue.js';
import { demo } from './commands/demo.js';
import { device } from './commands/device.js';
import { down } from './commands/down.js';
import { init } from './commands/init.js';
import { install } from './commands/install.js';
import { back, home } from './commands/keys.js';
import { logs } from './commands/logs.js';
import { net } from './commands/net.js';
import { pair, unpair } from './commands/pair.js';
import { grant, revoke } from './commands/permission.js';
import { run } from './commands/run.js';
import { start } from './commands/start.js';
import { status } from './commands/status.js';
import { stop } from './commands/stop.js';
import { test } from './commands/test.js';
import { uninstall } from './commands/uninstall.js';
import { up } from './commands/up.js';
import { printable, reportFailure } from './output.js';

const WRONG_USAGE = 2;

export async function runCommandLine(args: string[]): Promise<void> {
  const { version } = createRequire(import.meta.url)('softbus/package.json') as { version: string };
  const program = new Command('softbus')
    .description('Run OpenHarmony ability apps across virtual devices.')
    .version(version)
    .option('--home <dir>', 'where the lab keeps its state (default: $SOFTBUS_HOME, else ./.softbus)')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .showHelpAfterError('Run "softbus --help" to see the commands.')
    .exitOverride();
  for (const command of [
    up,
    down,
    device,
    status,
    logs,
    consoleCommand,
    init,
    install,
    uninstall,
    check,
    start,
    stop,
    back,
    home,
    continueOn,
    grant,
    revoke,
    pair,
    unpair,
    certs,
    net,
    call,
    run,
    test,
    demo,
  ]) {
    for (const each of [command, ...command.commands])
      each
        .copyInheritedSettings(program)
        .showHelpAfterError(`Run "softbus ${command.name()} --help" to see its usage.`);
    program.addCommand(command);
  }

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
    else reportFailure(error);
  }
}
