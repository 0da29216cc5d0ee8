import { BusinessError } from '@stagesim/sdk';

export const MODULE = '@hms.collaboration.rcp';

export const RcpErrorCode = {
  UNREADABLE_FILE: 1007900026,
  UNWRITABLE_FILE: 1007900988,
  CANCELED: 1007900992,
  SESSION_CLOSED: 1007900993,
  TOO_MANY_SESSIONS: 1007900994,
} as const;

const MESSAGES = new Map([
  [1007900001, 'Unsupported protocol'],
  [1007900003, 'URL using bad/illegal format or missing URL'],
  [1007900006, "Couldn't resolve host name"],
  [1007900007, "Couldn't connect to server"],
  [1007900026, 'Failed to open/read local data from file/application'],
  [1007900028, 'Timeout was reached'],
  [1007900047, 'Number of redirects hit maximum amount'],
  [1007900056, 'Failure when receiving data from the peer'],
  [1007900988, 'Failed to open the file'],
  [1007900992, 'Request is canceled'],
  [1007900993, 'Session is closed'],
  [1007900994, 'Sessions number reached limit'],
]);

/** `http` and `rcp` each add libcurl's error code to a base of their own. */
const HTTP_BASE = 2300000;
const RCP_BASE = 1007900000;
const CODES_PER_BASE = 1000;

/** An error of rcp has its text in `data` as well. */
export function rcpError(code: number): BusinessError {
  const message = MESSAGES.get(code) ?? 'Internal Error';
  return Object.assign(new BusinessError(code, message), { data: message });
}

/** An `Exchange` fails with the error codes of `http`. This gives the matching error of rcp. */
export function asRcpError(error: unknown): unknown {
  if (!(error instanceof BusinessError)) return error;
  const curlCode = error.code - HTTP_BASE;
  if (curlCode >= 0 && curlCode < CODES_PER_BASE) return rcpError(RCP_BASE + curlCode);
  return error.code > RCP_BASE ? rcpError(error.code) : error;
}
