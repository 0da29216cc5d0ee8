#!/usr/bin/env node
import { ExitStatus } from './exit-status.ts';
import { runProgram } from './program.ts';
import { stderr, stdout } from './report/output.ts';

const status = await runProgram(process.argv.slice(2));
await stdout.drain();
if (stdout.loss) stderr.writeLines([`The output could not be written: ${stdout.loss.message}`]);
await stderr.drain();
// A file given to --modules may have left a timer or a socket open.
process.exit(stdout.loss ? ExitStatus.refused : status);
