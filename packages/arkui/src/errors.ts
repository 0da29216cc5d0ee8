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
