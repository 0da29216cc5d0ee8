import type { ApiStyle } from '@stagesim/sdk';

/** The results of ArkUI come through the main thread's own queue, so they are never early or late. */
export const UI_RESULT: ApiStyle = { ordering: 'ui' };

/** The same, for an API that has no callback form. */
export const UI_PROMISE: ApiStyle = { ...UI_RESULT, promiseOnly: true };

/**
 * An error of the router or a prompt. Its `code` is a string, so `error.code === 100002` is false on a device.
 * Follows NapiThrow in arkui_ace_engine, napi_utils.cpp.
 */
export function uiError(code: number, message: string): Error {
  return Object.assign(new Error(message), { code: String(code) });
}

export const badParameter = (detail: string): Error => uiError(401, `Parameter error. ${detail}`);

export const wrongType = (): Error => badParameter('The type of parameters is incorrect.');

export const noUiContext = (): Error => uiError(100001, 'Internal error. UI execution context not found.');
