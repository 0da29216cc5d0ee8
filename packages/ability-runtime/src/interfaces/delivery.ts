import type { Want } from '../want/want.ts';

/** `AbilityConstant.LaunchReason`. */
export const LaunchReason = { START_ABILITY: 1, CALL: 2, CONTINUATION: 3, APP_RECOVERY: 4 } as const;

/** A start request as the ability gets it. */
export interface Delivery {
  readonly want: Want;
  readonly launchReason: number;
  /** A call that brings no window forward. */
  readonly staysBehind?: boolean;
  /** The user tapped a card whose instance had ended. */
  readonly isFromRecents?: boolean;
  /** The instance has had this Want before. */
  readonly isRepeat?: boolean;
  /** The router stack that a continuation or recovery restores. */
  readonly pages?: unknown;
}

/** `AbilityConstant.LastExitReason`. */
export const ExitReason = { NORMAL: 2, JS_ERROR: 4, APP_FREEZE: 5, RESOURCE_CONTROL: 7 } as const;

/** Why an ability last stopped running, as its `LaunchParam` says it. */
export interface LastExit {
  readonly lastExitReason: number;
  readonly lastExitMessage: string;
  readonly lastExitDetailInfo: object;
}

/** Two of the parameters that the system adds to a Want. */
export const CALLER_TOKEN = 'ohos.aafwk.param.callerToken';
export const DISPLAY_ID = 'ohos.aafwk.param.displayId';
