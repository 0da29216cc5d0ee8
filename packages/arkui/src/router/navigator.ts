import { enumOf } from '@stagesim/sdk';
import { Element } from '../tree/element.ts';
import { paramsToJson } from './page.ts';
import { routerOf } from './router.ts';

/** A container that routes to a page when it is clicked, or when `active` turns true. */
export class Navigator extends Element {
  #wasActive = false;

  override activate(): void {
    const router = routerOf(this.window);
    const { Back, Replace } = enumOf('', 'NavigationType');
    const type = this.attribute('type');
    this.window.enter(() => {
      const url = String(this.attribute('target') ?? '');
      const params = paramsToJson(this.attribute('params'));
      if (type === Back || (type === undefined && !url)) router.back({ url, params });
      else router.open({ url, params, replaces: type === Replace });
    });
  }

  protected override update(): void {
    const isActive = this.attribute('active') === true;
    if (isActive && !this.#wasActive) this.later(() => this.activate());
    this.#wasActive = isActive;
  }
}
