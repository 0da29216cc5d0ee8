import { enumOf } from '@stagesim/sdk';
import { paramsToJson } from '../router/page.ts';
import { Element } from '../tree/element.ts';
import { findBelow, type UiNode } from '../tree/node.ts';
import { Destination } from './destination.ts';
import { Navigation } from './navigation.ts';

/** A click on its first child shows its NavDestination, or the one that its route names. */
export class NavRouter extends Element {
  override get shownChildren(): readonly UiNode[] {
    return this.children.filter((child) => findBelow([child], Destination).length === 0);
  }

  override activate(): void {
    const navigation = this.closest(Navigation);
    const [destination] = findBelow(this.children, Destination);
    const name = this.option('name');
    this.fire('onStateChange', true);
    if (destination) navigation?.pushDeclared(name ?? '', destination);
    else navigation?.paths.push(this.ui.realm.adopt({ name, param: this.option('param') }));
  }
}

/** A container that routes to a page when it is clicked, or when `active` turns true. */
export class Navigator extends Element {
  #wasActive = false;

  override activate(): void {
    const { router } = this.window;
    const { Back, Replace } = enumOf('', 'NavigationType');
    const type = this.attribute('type');
    this.window.enter(() => {
      const request = {
        url: String(this.attribute('target') ?? ''),
        params: paramsToJson(this.attribute('params')),
      };
      if (type === Back || (type === undefined && !request.url)) router.back(request);
      else router.open({ ...request, replaces: type === Replace });
    });
  }

  protected override update(): void {
    const isActive = this.attribute('active') === true;
    if (isActive && !this.#wasActive) this.later(() => this.activate());
    this.#wasActive = isActive;
  }
}
