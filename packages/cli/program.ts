import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { printable, reportFailure } from './output.js';

const WRONG_USAGE = 2;

export async function runCommandLine(commands: Command[]): Promise<void> {
  const { version } = createRequire(import.meta.url)('softbus/package.json') as { version: string };
  const program = new Command('softbus')
    .description('Run OpenHarmony ability apps across virtual devices.')
    .version(version)
    .option('--home <dir>', 'where the lab keeps its state (default: $SOFTBUS_HOME, else ./.softbus)')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .showHelpAfterError('Run "softbus --help" to see the commands.')
    .exitOverride();
  for (const command of commands) {
    for (const each of [command, ...command.commands])
      each
        .copyInheritedSettings(program)
        .showHelpAfterError(`Run "softbus ${command.name()} --help" to see its usage.`);
    program.addCommand(command);
  }

  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
    else reportFailure(error);
  }
}
