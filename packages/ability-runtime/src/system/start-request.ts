import type { Diagnostic, DiagnosticCode, SourceLocation } from '@stagesim/events';
import type { BusinessError } from '@stagesim/sdk';
import type { ExtensionRecord } from '../extensions/extension-record.ts';
import type { Want } from '../want/want.ts';
import type { AbilityRecord, Delivery } from './ability-record.ts';
import type { ResultRequest } from './callers.ts';
import type { Mission } from './mission.ts';
import type { Sender } from './sender.ts';

/** The parts of the platform's `StartOptions` that mean something on a phone. */
export interface StartOptions {
  readonly displayId?: number;
  readonly windowMode?: number;
}

/** The `completionHandler` of a request. */
export interface Completion {
  succeed(started: Want): void;
  fail(errMsg: string): void;
}

export interface StartRequest {
  readonly want: Want;
  readonly caller: Sender;
  readonly options?: StartOptions;
  /** The default is the caller's own account, or for the system the one in the foreground. */
  readonly accountId?: number;
  readonly result?: ResultRequest;
  readonly completion?: Completion;
  /** The card that the instance belongs to, where the launch type does not decide it. */
  readonly mission?: Mission;
  /** `startRecentAbility`: a multiton ability reuses its newest card. */
  readonly prefersRecent?: boolean;
  /** For a start that is not an ordinary one: a call, a continuation, a recovery or a tap on a card. */
  readonly special?: Omit<Delivery, 'want'>;
  /** The app line that made the request. */
  readonly at?: SourceLocation;
}

/** What became of a request. For a `specified` ability it is known only after `onAcceptWant`. */
export interface Launch {
  ability?: AbilityRecord;
  service?: ExtensionRecord;
  /** Why an accepted request has started nothing. */
  failure?: Diagnostic;
}

/** The system's no: the error that the app gets, and the explanation that the developer gets. */
export class StartRefusal extends Error {
  readonly error: BusinessError;
  readonly diagnostic: Diagnostic;

  constructor(error: BusinessError, cause: string, remedy: string, code: DiagnosticCode = 'START_REFUSED') {
    super(cause);
    this.error = error;
    this.diagnostic = {
      severity: 'warning',
      code,
      message: `The request fails with ${error.code}. ${cause}`,
      remedy,
    };
  }

  /** The same explanation behind another error, where the device hides the cause. */
  as(error: BusinessError): StartRefusal {
    return new StartRefusal(error, this.message, this.diagnostic.remedy, this.diagnostic.code);
  }
}
