// `up` by itself, which starts sooner than among all the commands.
import { up } from '../commands/up.js';
import { runCommandLine } from '../program.js';

void runCommandLine([up]);
