import { ExitStatus } from '../exit-status.ts';
import type { CommandDefinition } from './command.ts';

export const explore: CommandDefinition = {
  name: 'explore',
  define: () => async () => ExitStatus.refused,
};
