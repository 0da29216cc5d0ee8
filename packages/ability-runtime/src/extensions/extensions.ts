import { checkRemoteAccess, findPeer, isRemote } from '../distributed/remote-rules.ts';
import { abilityError } from '../errors.ts';
import type { AbilitySystem } from '../system/ability-system.ts';
import { addressWant } from '../system/caller-info.ts';
import type { AppCaller } from '../system/sender.ts';
import { type Launch, StartRefusal, type StartRequest } from '../system/start-request.ts';
import { checkSender, checkSystemApp, targetAccount } from '../system/start-rules.ts';
import { traced } from '../system/traced-request.ts';
import type { Want } from '../want/want.ts';
import { ExtensionRecord } from './extension-record.ts';
import {
  checkAppServiceAccess,
  checkServiceAccess,
  checkServiceOwner,
  type Extension,
  resolveService,
  type ServiceType,
} from './service-rules.ts';

export type ServiceVerb = 'start' | 'stop' | 'connect';

export interface ServiceRequest extends StartRequest {
  readonly caller: AppCaller;
  readonly type: ServiceType;
}

/** The running services of one device. */
export class Extensions {
  readonly #system: AbilitySystem;
  readonly #running = new Map<Extension, ExtensionRecord>();

  constructor(system: AbilitySystem) {
    this.#system = system;
  }

  get records(): ExtensionRecord[] {
    return [...this.#running.values()];
  }

  /** Applies the rules of `verb`, and gives the service with the device that has it. Throws a `StartRefusal`. */
  resolve(request: ServiceRequest, verb: ServiceVerb): { host: AbilitySystem; target: Extension } {
    return traced(this.#system, request, () => {
      const { want, caller, type } = request;
      if (type === 'service' && verb !== 'connect')
        checkSystemApp(caller, 'Starting or stopping a ServiceExtensionAbility');
      checkSender(request);
      if (verb === 'connect' && want.uri !== '' && !want.uri.startsWith('file:')) {
        const cause = 'The uri of a connection is looked up as the uri of an extension, and none has it.';
        throw new StartRefusal(abilityError('internal'), cause, 'Pass the value in parameters instead.');
      }
      const host =
        verb === 'connect' && isRemote(this.#system, want) ? findPeer(this.#system, want) : this.#system;
      const target = resolveService(
        host === this.#system ? targetAccount(host, request) : host.bundles,
        want,
        type,
      );
      if (host !== this.#system) {
        checkServiceOwner(target);
        checkRemoteAccess(request, target);
      } else if (type === 'service') {
        checkServiceAccess(caller, target);
      } else {
        const use = {
          isSupported: host.options.appServices,
          isRunning: this.#running.has(target),
          isConnect: verb === 'connect',
        };
        checkAppServiceAccess(caller, target, use);
      }
      if (verb === 'stop' && !this.#running.has(target)) {
        throw new StartRefusal(
          abilityError('internal'),
          `${target.manifest.name} is not running.`,
          'Start it first.',
        );
      }
      return { host, target };
    });
  }

  start(request: StartRequest, target: Extension, launch: Launch = {}): void {
    const want = addressWant(request, target);
    launch.service = this.ensureRunning(target, want);
    launch.service.start(want);
  }

  stop(target: Extension): void {
    this.#running.get(target)?.stop();
  }

  ensureRunning(target: Extension, want: Want): ExtensionRecord {
    const running = this.#running.get(target);
    if (running) return running;
    const record = new ExtensionRecord(this.#system, target, want);
    this.#running.set(target, record);
    record.onGone(() => this.#running.delete(target));
    return record;
  }
}
