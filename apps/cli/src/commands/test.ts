import { ExitStatus } from '../exit-status.ts';
import type { CommandDefinition } from './command.ts';

export const test: CommandDefinition = {
  name: 'test',
  define: () => async () => ExitStatus.refused,
};
