import type { Task } from '@stagesim/kernel';
import type { ProjectModule } from '@stagesim/project';
import { ColorMode, type Configuration, configurationForApp } from '../configuration.ts';
import { UIAbilityContext } from '../context/ui-ability-context.ts';
import { UIAbility } from '../modules/base-classes.ts';
import type { AbilityRecord, Delivery } from '../system/ability-record.ts';
import type { LastExit } from '../system/exit-reasons.ts';
import type { Want } from '../want/want.ts';
import { AbilityWindow } from './ability-window.ts';
import type { AppProcess } from './app-process.ts';
import { Callbacks } from './callbacks.ts';

/** The app side of one UIAbility instance: the order of its callbacks within each transition. */
export class AbilityThread {
  readonly process: AppProcess;
  readonly record: AbilityRecord;
  readonly callbacks: Callbacks;
  /** The Wants given to `onCreate` and `onNewWant`. */
  readonly wants: Want[] = [];
  /** `undefined` until the ability is loaded. */
  context: UIAbilityContext | undefined;
  /** From just before `onWindowStageCreate` to just before `onWindowStageDestroy`. */
  window: AbilityWindow | undefined;
  /** What `context.config` gives. */
  config: unknown;
  readonly #lastExit: LastExit;
  #ownColorMode: number = ColorMode.NOT_SET;
  #isCreated = false;

  constructor(process: AppProcess, record: AbilityRecord, lastExit: LastExit) {
    this.process = process;
    this.record = record;
    this.callbacks = new Callbacks(
      process.realm,
      { kind: 'ability', target: record.name, instance: record.id },
      UIAbility,
    );
    this.#lastExit = lastExit;
  }

  get module(): ProjectModule {
    return this.record.component.module;
  }

  /** The process's configuration, with the colour mode that this ability set for itself. */
  get configuration(): Configuration {
    const { current } = this.process.configuration;
    return this.#ownColorMode === ColorMode.NOT_SET ? current : { ...current, colorMode: this.#ownColorMode };
  }

  load(done: Task): void {
    const { process, record } = this;
    process.withStage(this.module, record.launch.want, (stage) => {
      this.context = new UIAbilityContext(this, stage);
      this.config = this.#configForApp();
      this.callbacks.construct(record.component.manifest.srcEntry, this.context);
      process.abilities.add(this);
      done();
    });
  }

  foreground(delivery: Delivery | undefined): void {
    if (!this.#isCreated) this.#create();
    if (delivery) this.#newWant(delivery);
    const window = this.window ?? this.#createWindow();
    this.#callSince(20, 'onWillForeground');
    window.show();
    this.#queueDidForeground(window);
    const want = this.process.realm.adopt(this.wants.at(-1));
    this.#notify('onAbilityWillForeground');
    this.callbacks.set('lastRequestWant', want);
    this.#call('onForeground', want);
    this.#notify('onAbilityForeground');
    window.gainFocus();
  }

  newWantInForeground(delivery: Delivery): void {
    this.#newWant(delivery);
    if (!this.window) return;
    this.#queueDidForeground(this.window);
    this.window.resume();
  }

  background(): void {
    this.window?.notifyLifecycle('PAUSED');
    this.#callSince(20, 'onWillBackground');
    this.#notify('onAbilityWillBackground');
    this.#call('onBackground');
    this.window?.hide();
    this.#notify('onAbilityBackground');
    this.process.realm.loop.post(() => this.#callSince(20, 'onDidBackground'), 'top');
  }

  /** Only fulfilment of an async `onDestroy` is watched; otherwise `done` is never called. */
  destroy(done: Task): void {
    if (!this.#isCreated) {
      done();
      return;
    }
    if (this.window) this.#destroyWindow(this.window);
    this.#notify('onAbilityWillDestroy');
    const finish = (): void => {
      if (this.process.apiLevel >= 26) this.callbacks.set('isDestroyed', true);
      this.#notify('onAbilityDestroy');
      done();
    };
    if (!this.process.realm.follow(this.#call('onDestroy'), finish)) finish();
    this.detach();
  }

  /** From here on it gets no configuration or memory updates. */
  detach(): void {
    this.process.abilities.delete(this);
  }

  /** `leave` is called unless the content consumes the key. */
  pressBack(leave: (staysAlive: boolean) => void): void {
    if (this.window?.content?.back()) return;
    this.process.realm.loop.post(() => {
      const answer = this.#callSince(10, 'onBackPressed');
      const byDefault = this.process.app.project.product.targetSdkVersion % 100 >= 12;
      leave(typeof answer === 'boolean' ? answer : byDefault);
    });
  }

  /** `context.config` is still the old object inside the callbacks. */
  updateConfiguration(): void {
    const config = this.#configForApp();
    if (this.#isCreated) {
      this.#call('onConfigurationUpdated', config);
      this.#call('onConfigurationUpdate', config);
    }
    this.config = this.#configForApp();
  }

  setColorMode(colorMode: number): void {
    this.#ownColorMode = colorMode;
    this.updateConfiguration();
    this.window?.content?.configurationChanged();
  }

  #create(): void {
    const { launch, component, specifiedKey } = this.record;
    const { realm, apiLevel } = this.process;
    const want = realm.adopt(launch.want);
    this.#isCreated = true;
    this.wants.push(launch.want);
    this.callbacks.set('launchWant', want);
    this.callbacks.set('lastRequestWant', want);
    if (apiLevel >= 26) this.callbacks.set('isDestroyed', false);
    if (apiLevel >= 23 && component.manifest.launchType === 'specified')
      this.callbacks.set('specifiedId', specifiedKey);
    this.#notify('onAbilityWillCreate');
    this.#call('onCreate', want, this.#launchParam(launch));
    this.#notify('onAbilityCreate');
  }

  #newWant(delivery: Delivery): void {
    const want = this.process.realm.adopt(delivery.want);
    this.wants.push(delivery.want);
    this.#notify('onWillNewWant');
    this.callbacks.set('lastRequestWant', want);
    this.#call('onNewWant', want, this.#launchParam(delivery));
    this.#notify('onNewWant');
  }

  #createWindow(): AbilityWindow {
    const window = new AbilityWindow(this);
    this.window = window;
    this.#notify('onWindowStageWillCreate', window.stage);
    this.#call('onWindowStageCreate', window.stage);
    this.#notify('onWindowStageCreate', window.stage);
    return window;
  }

  #destroyWindow(window: AbilityWindow): void {
    this.#callSince(12, 'onWindowStageWillDestroy', window.stage);
    window.destroy();
    this.#notify('onWindowStageWillDestroy', window.stage);
    this.window = undefined;
    this.#call('onWindowStageDestroy');
    this.#notify('onWindowStageDestroy', window.stage);
  }

  #queueDidForeground(window: AbilityWindow): void {
    const { loop } = this.process.realm;
    loop.post(() => {
      this.#callSince(20, 'onDidForeground');
      loop.post(() => window.notifyLifecycle('RESUMED'), 'top');
    }, 'top');
  }

  #launchParam({ launchReason }: Delivery): Record<string, unknown> {
    const { realm, apiLevel, system } = this.process;
    const now = realm.loop.now();
    return {
      launchReason,
      ...this.#lastExit,
      ...(apiLevel >= 18 && { launchReasonMessage: '' }),
      ...(apiLevel >= 23 && { launchUTCTime: system.options.epoch + now, launchUptime: now }),
    };
  }

  #configForApp(): unknown {
    return this.process.realm.adopt(configurationForApp(this.configuration, this.process.apiLevel));
  }

  #call(name: string, ...args: unknown[]): unknown {
    const result = this.callbacks.call(name, ...args);
    if (this.process.alive) this.process.system.signals.emit('abilityCallback', this, name);
    return result;
  }

  #callSince(apiLevel: number, name: string, ...args: unknown[]): unknown {
    return this.process.apiLevel >= apiLevel ? this.#call(name, ...args) : undefined;
  }

  #notify(name: string, ...args: unknown[]): void {
    this.process.listeners.notifyLifecycle(this, name, ...args);
  }
}
