import { answerLater, PlatformObject } from '@stagesim/kernel';
import { showAlert } from '../overlays/choices.ts';
import { closeContent, openContent } from '../overlays/component-content.ts';
import { createPromptAction } from '../overlays/prompt.ts';
import { createRouterApi } from '../router/modules.ts';
import { animateTo, keyframeAnimateTo } from './animation.ts';
import type { UiWindow } from './ui-window.ts';
import { createUnits } from './units.ts';

/** An object of the SDK type `api` with the given methods. Its other members are stand-ins. */
abstract class Facade extends PlatformObject {
  constructor(methods: object) {
    super();
    Object.assign(this, methods);
  }
}

class Router extends Facade {
  static override readonly api = '@ohos.arkui.UIContext.Router';
}

class PromptAction extends Facade {
  static override readonly api = '@ohos.arkui.UIContext.PromptAction';
}

class UIContext extends Facade {
  static override readonly api = '@ohos.arkui.UIContext.UIContext';
}

export function createUiContext(window: UiWindow): unknown {
  const { ui } = window;
  const { realm, process } = ui;
  const router = new Router(createRouterApi(ui, () => window));
  const promptAction = new PromptAction(createPromptAction(ui, () => window));
  const moduleOf = (name: string) => (): unknown => process.platform.importValue(name, 'default');
  const scoped =
    (animate: typeof animateTo) =>
    (options: unknown, change: unknown): void =>
      ui.inScopeOf(window, () => animate(ui, options, change));
  const windowProperty = (name: string): unknown => {
    const main = window.mainWindow as { getWindowProperties(): Record<string, unknown> };
    return main.getWindowProperties()[name];
  };
  const context = new UIContext({
    ...createUnits(ui),
    isAvailable: () => !window.isDestroyed,
    getHostContext: () => window.context,
    getSharedLocalStorage: () => window.sharedStorage,
    getWindowName: () => windowProperty('name'),
    getWindowId: () => windowProperty('id'),
    getRouter: () => router,
    getPromptAction: () => promptAction,
    getMediaQuery: moduleOf('@ohos.mediaquery'),
    getFont: moduleOf('@ohos.font'),
    getComponentUtils: moduleOf('@ohos.arkui.componentUtils'),
    runScopedTask: (task: unknown) => void ui.inScopeOf(window, () => ui.builder.apply(task, undefined, [])),
    animateTo: scoped(animateTo),
    animateToImmediately: scoped(animateTo),
    keyframeAnimateTo: scoped(keyframeAnimateTo),
    showAlertDialog: (options: unknown) => showAlert(window, 'AlertDialog', options),
    showActionSheet: (options: unknown) => showAlert(window, 'ActionSheet', options),
    openBindSheet: (content: unknown, options?: unknown) =>
      answerLater(realm, 'openBindSheet', undefined, () => openContent(window, 'Sheet', content, options)),
    closeBindSheet: (content: unknown) =>
      answerLater(realm, 'closeBindSheet', undefined, () => closeContent(content)),
  });
  return realm.adopt(context);
}
