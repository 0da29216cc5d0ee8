import { isRecord, lazyFor } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/sdk';
import { type Answer, deferAnswer, parameterError } from '@stagesim/sdk';
import type { AppProcess } from '../app/app-process.ts';
import { type Requester, sendRequest } from '../context/start-calls.ts';
import type { AbilitySystem } from '../system/ability-system.ts';
import { checkForeground } from '../system/start-rules.ts';
import { sendWant } from '../want/transit.ts';
import { withParameters } from '../want/want.ts';

const REQUEST_KEY = 'ohos.ability.params.request.callback';

/** By the code that the target's Want carries. */
const requestsOf = lazyFor((_system: AbilitySystem) => new Map<unknown, Answer>());

/** Starts a service or an ability, and answers once that has set a result. */
export function requestDialog(
  requester: Requester,
  want: unknown,
  callback: unknown,
): Promise<unknown> | undefined {
  const { realm, system } = requester.process;
  const answer = deferAnswer(realm, 'requestDialogService', callback, { zeroError: true });
  sendRequest(requester, { want, callback }, answer.reject, (sent) => {
    const code = system.starter.newRequestCode();
    const request = { ...sent, want: withParameters(sent.want, { [REQUEST_KEY]: code }) };
    requestsOf(system).set(code, answer);
    if (system.bundles.findAbility(request.want)) {
      system.starter.start(request);
      return;
    }
    const { target } = system.extensions.resolve({ ...request, type: 'service' }, 'connect');
    checkForeground(request.caller);
    system.extensions.start(request, target);
  });
  return answer.result;
}

export const dialogRequest: PlatformModule<AppProcess> = (process) => {
  const requestIn = (want: unknown): Answer => {
    const code = isRecord(want) && isRecord(want.parameters) ? want.parameters[REQUEST_KEY] : undefined;
    const answer = requestsOf(process.system).get(code);
    if (!answer) throw parameterError('The Want does not come from requestDialogService.');
    return answer;
  };
  const getRequestInfo = (want: unknown): unknown => {
    requestIn(want);
    return process.platform.standIn('@ohos.app.ability.dialogRequest.RequestInfo');
  };
  const getRequestCallback = (want: unknown): unknown => {
    const answer = requestIn(want);
    const setRequestResult = (outcome: unknown): void => {
      if (!isRecord(outcome) || typeof outcome.result !== 'number') throw parameterError();
      answer.resolve({ result: outcome.result, want: sendWant(process, outcome.want) });
    };
    return { setRequestResult };
  };
  return { default: { getRequestInfo, getRequestCallback } };
};
