import { AdvancedDialog, DIALOG_NAMES, PopoverDialog } from './dialogs.ts';
import { LaidOutElement, layoutsByName } from './layouts.ts';

/** The class of each advanced component that is simulated. */
export const ADVANCED_BEHAVIOURS = [
  [AdvancedDialog, DIALOG_NAMES.flatMap((name) => [name, `${name}V2`])],
  [PopoverDialog, ['PopoverDialog', 'PopoverDialogV2']],
  [LaidOutElement, [...layoutsByName.keys()]],
] as const;
