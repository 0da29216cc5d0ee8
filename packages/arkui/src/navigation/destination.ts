import { enumOf } from '@stagesim/platform';
import type { PathEntry } from './paths.ts';
import { Titled } from './titled.ts';

/** A NavDestination. Its Navigation tells it what happens, and it tells the app. */
export class Destination extends Titled {
  /** Set by the Navigation that takes it. */
  entry: PathEntry | undefined;
  /** The app's NavDestinationContext. */
  context: unknown;
  isShown = false;
  #isActive = false;

  get isDialog(): boolean {
    return this.attribute('mode') === enumOf('', 'NavDestinationMode').DIALOG;
  }

  /** The content is built after `onReady`, which is where apps take their parameters. */
  open(entry: PathEntry, context: unknown): void {
    this.entry = entry;
    this.context = context;
    this.fire('onReady', context);
    this.fire('onWillAppear');
    this.window.render(() => super.mountChildren());
    this.fire('onAppear');
  }

  setShown(isShown: boolean): void {
    if (isShown === this.isShown) return;
    this.isShown = isShown;
    this.window.emit({
      type: 'destination',
      name: String(this.entry?.info.name),
      state: isShown ? 'shown' : 'hidden',
    });
    this.fire(isShown ? 'onShown' : 'onHidden');
  }

  setActive(isActive: boolean, reason: 'TRANSITION' | 'APP_STATE'): void {
    if (isActive === this.#isActive) return;
    this.#isActive = isActive;
    this.fire(isActive ? 'onActive' : 'onInactive', enumOf('', 'NavDestinationActiveReason')[reason]);
  }

  protected override mountChildren(): void {}

  protected override appear(): void {}
}
