import { enumOf } from '@stagesim/sdk';
import { Element } from '../tree/element.ts';

export class Refresh extends Element {
  #isRefreshing = false;

  /** The user drags it down far enough, and lets go. */
  pull(): void {
    if (this.#isRefreshing || this.attribute('pullToRefresh') === false) return;
    this.#isRefreshing = true;
    this.#reportStatuses('Drag', 'OverDrag');
    this.writeBack('refreshing', true);
    this.#notifyChange(true);
  }

  /** `onRefreshing` also runs when the app's own state starts a refresh. */
  protected override update(): void {
    const isRefreshing = this.option('refreshing') === true;
    if (isRefreshing !== this.#isRefreshing) this.later(() => this.#notifyChange(isRefreshing));
    this.#isRefreshing = isRefreshing;
  }

  #notifyChange(isRefreshing: boolean): void {
    if (isRefreshing) this.fire('onRefreshing');
    this.#reportStatuses(...(isRefreshing ? ['Refresh'] : ['Done', 'Inactive']));
  }

  #reportStatuses(...statuses: string[]): void {
    for (const status of statuses) this.fire('onStateChange', enumOf('', 'RefreshStatus')[status]);
  }
}
