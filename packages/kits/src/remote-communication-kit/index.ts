// Follows the declarations in @hms.collaboration.rcp.d.ts of HarmonyOS 5.0. The client's source is not public.
import type { AppProcess } from '@stagesim/ability-runtime';
import type { ModuleExports } from '@stagesim/kernel';
import { Form, MultipartForm, UploadFromFile, UploadFromStream } from './content.ts';
import { MODULE } from './errors.ts';
import { Request } from './request.ts';
import { nextId, Session } from './session.ts';

export function rcp(process: AppProcess): ModuleExports {
  const { realm, platform } = process;
  class AppRequest extends Request {
    constructor(...args: unknown[]) {
      super(nextId(process), args);
    }
  }
  const simulated = realm.adopt({
    createSession: (configuration: unknown) => new Session(process, configuration),
    Request: AppRequest,
    Form,
    MultipartForm,
    UploadFromFile,
    UploadFromStream,
  });
  // The SDK metadata lacks this module, so any other class or function is taken to exist.
  const namespace = new Proxy(simulated, {
    get: (target, name) =>
      typeof name === 'symbol' || name in target || name === 'then'
        ? Reflect.get(target, name)
        : platform.standIn(`${MODULE}.${name}`),
  });
  return { default: namespace };
}

export function remoteCommunicationKit({ platform }: AppProcess): ModuleExports {
  return { rcp: platform.importValue(MODULE, 'default') };
}
