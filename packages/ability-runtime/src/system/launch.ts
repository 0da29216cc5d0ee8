import type { Diagnostic } from '@stagesim/events';
import type { Delivery } from '../interfaces/delivery.ts';
import type { StartRequest } from '../interfaces/start-request.ts';
import type { AbilityRecord } from './ability-record.ts';
import type { ExtensionRecord } from './extension-record.ts';
import type { Mission } from './mission.ts';

/** A request with the fields that only the system itself may set. */
export interface LaunchRequest extends StartRequest {
  /** The card that the instance belongs to, where the launch type does not decide it. */
  readonly mission?: Mission;
  /** For a start that is not an ordinary one: a call, a continuation, a recovery or a tap on a card. */
  readonly special?: Omit<Delivery, 'want'>;
}

/** What became of a request. For a `specified` ability it is known only after `onAcceptWant`. */
export interface Launch {
  ability?: AbilityRecord;
  service?: ExtensionRecord;
  /** Why an accepted request has started nothing. */
  failure?: Diagnostic;
}
