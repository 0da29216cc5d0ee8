import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformModule, PlatformTable } from '@stagesim/platform';
import { globalFactory } from './globals.ts';
import { createComponentContentClass } from './overlays/component-content.ts';
import { createPromptAction, createSystemPrompt } from './overlays/prompt.ts';
import { createRouterApi, createSystemRouter } from './router/modules.ts';
import { runtimeOf, type UiRuntime } from './runtime.ts';
import { createStateManagement } from './storage/storage-v2.ts';
import type { Store } from './storage/store.ts';
import { UiWindow, type WindowSource } from './window/ui-window.ts';

export { readScreen, type ScreenContent } from './screen/read-screen.ts';
export type { ScreenNode } from './screen/screen-node.ts';

/** A module that acts on whichever window is current when it is called. */
function onCurrentWindow(
  create: (ui: UiRuntime, windowFor: WindowSource) => object,
): PlatformModule<AppProcess> {
  return (process) => {
    const ui = runtimeOf(process);
    return { default: create(ui, (api) => ui.requireWindow(api)) };
  };
}

export const arkUiModules: PlatformTable<AppProcess> = {
  modules: {
    '@ohos.router': onCurrentWindow(createRouterApi),
    '@system.router': onCurrentWindow(createSystemRouter),
    '@ohos.promptAction': onCurrentWindow(createPromptAction),
    '@ohos.prompt': onCurrentWindow(createPromptAction),
    '@system.prompt': onCurrentWindow(createSystemPrompt),
    '@ohos.arkui.StateManagement': (process) => createStateManagement(runtimeOf(process)),
    '@ohos.arkui.node': (process) => ({ ComponentContent: createComponentContentClass(runtimeOf(process)) }),
  },
  resolveGlobal: (process, name) => globalFactory(name)?.(runtimeOf(process)),
};

export const arkUiHooks: Partial<RuntimeHooks> = {
  createWindowContent: (window) => new UiWindow(window),
};

export function appStorageOf(process: AppProcess): Store {
  return runtimeOf(process).appStorage;
}
