import { type AppProcess, sendWant } from '@stagesim/ability-runtime';
import { isFunction, isRecord, PlatformObject } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/sdk';
import { parameterError } from '@stagesim/sdk';
import { asyncCalls, type NoError, ZERO_ERROR } from '../../system/support/calls.ts';
import { requireSystemApp } from '../../system/support/permissions.ts';
import { type AgentRequest, obtain, type PendingWant, send } from './pending-wants.ts';

const agents = new WeakMap<object, PendingWant>();

/** It has no members that an app can use. */
class WantAgent extends PlatformObject {
  constructor(pending: PendingWant) {
    super();
    agents.set(this, pending);
  }
}

function pendingIn(agent: unknown): PendingWant {
  const pending = agents.get(agent as object);
  if (!pending) throw parameterError('Parameter error! Agent must be a WantAgent.');
  return pending;
}

function readRequest(process: AppProcess, info: unknown): AgentRequest {
  const fields = isRecord(info) ? info : {};
  const { wants, requestCode } = fields;
  if (!Array.isArray(wants) || wants.length === 0 || typeof requestCode !== 'number') throw parameterError();
  const flags = fields.actionFlags ?? fields.wantAgentFlags;
  return {
    wants: Array.from(wants, (want) => sendWant(process, want)),
    operation: Number(fields.actionType ?? fields.operationType ?? 0),
    requestCode,
    flags: Array.isArray(flags) ? [...flags] : [],
  };
}

/** The older module's `trigger` calls back with the data alone. */
function wantAgentModule(noError: NoError): PlatformModule<AppProcess> {
  return (process) => {
    const { realm, system, app } = process;
    const call = asyncCalls(realm, noError);
    const query =
      (name: string, answer: (pending: PendingWant) => unknown) =>
      (agent: unknown, ...rest: unknown[]): unknown => {
        const pending = pendingIn(agent);
        return call(name, rest, () => answer(pending));
      };
    const getWantAgent = (info: unknown, ...rest: unknown[]): unknown => {
      const pending = obtain(app, readRequest(process, info));
      return call('getWantAgent', rest, () => pending && new WantAgent(pending));
    };
    const trigger = (agent: unknown, info: unknown, callback?: unknown): void => {
      const pending = pendingIn(agent);
      if (!isRecord(info) || typeof info.code !== 'number') throw parameterError();
      const { code: finalCode, extraInfos, extraInfo = extraInfos } = info;
      const extra = sendWant(process, info.want);
      system.loop.post(() => {
        const want = send(process, pending, extra);
        if (!want || !isFunction(callback)) return;
        const data = { info: agent, want, finalCode, finalData: '', extraInfo };
        realm.loop.post(() => realm.call(callback, undefined, ...(noError ? [data] : [null, data])));
      });
    };
    const getWant = query('getWant', ({ wants }) => wants.at(-1));
    return {
      default: {
        getWantAgent,
        trigger,
        getBundleName: query('getBundleName', ({ owner }) => owner.bundleName),
        getUid: query('getUid', ({ owner }) => owner.uid),
        getOperationType: query('getOperationType', ({ operation }) => operation),
        cancel: query('cancel', (pending) => {
          pending.isCancelled = true;
        }),
        equal: (agent: unknown, other: unknown, ...rest: unknown[]) => {
          const isSame = pendingIn(agent) === pendingIn(other);
          return call('equal', rest, () => isSame);
        },
        getWant: (agent: unknown, ...rest: unknown[]) => {
          requireSystemApp(process);
          return getWant(agent, ...rest);
        },
      },
    };
  };
}

export const wantAgent = wantAgentModule(null);
export const legacyWantAgent = wantAgentModule(ZERO_ERROR);
