import { ExitStatus } from './output/exit-status.ts';
import { stderr, stdout } from './output/streams.ts';
import { runProgram } from './program.ts';

/** Gives the exit status once all output has left the process. */
export async function main(args: readonly string[]): Promise<number> {
  const status = await runProgram(args);
  await stdout.drain();
  if (stdout.writeError) stderr.writeLines([`The output could not be written: ${stdout.writeError.message}`]);
  await stderr.drain();
  return stdout.writeError ? ExitStatus.refused : status;
}
