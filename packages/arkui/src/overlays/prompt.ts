import {
  answerLater,
  attached,
  BusinessError,
  deferAnswer,
  isRecord,
  parameterError,
} from '@stagesim/kernel';
import type { UiRuntime } from '../runtime.ts';
import { builderOf, optionsOf } from '../tree/options.ts';
import { textOf } from '../window/text.ts';
import type { UiWindow, WindowSource } from '../window/ui-window.ts';
import { listOf, showChoices } from './choices.ts';
import { closeContent, isComponentContent, openContent } from './component-content.ts';
import type { Overlay } from './overlay.ts';

type DialogType = 'AlertDialog' | 'ActionMenu';

const MIN_TOAST_MS = 1500;
const MAX_TOAST_MS = 10_000;

const customDialogsOf = attached((_ui: UiRuntime): Overlay[] => []);

const noContext = (): BusinessError =>
  new BusinessError(100001, 'Internal error. UI execution context not found.');

function showToast(window: UiWindow | undefined, options: unknown): void {
  if (!isRecord(options)) throw parameterError('The type of parameters is incorrect.');
  if (!window) return;
  const message = textOf(window, options.message);
  if (message === undefined) throw parameterError('The type of message is incorrect.');
  const duration = Math.min(MAX_TOAST_MS, Math.max(MIN_TOAST_MS, Number(options.duration) || 0));
  window.toast = { message, until: window.ui.realm.loop.now() + duration };
  window.emit({ type: 'toast', message });
}

/** `onAnswer` gets the index of the button, or `undefined` if the user backed out. */
function ask(window: UiWindow, type: DialogType, given: unknown, onAnswer: (index?: number) => void): void {
  const options = optionsOf(given);
  const buttons = listOf(options.buttons).map((button, index) => ({
    label: optionsOf(button).text,
    action: () => onAnswer(index),
  }));
  showChoices(window, {
    type,
    options,
    texts: [options.title, options.message],
    buttons,
    onCancel: onAnswer,
  });
}

/** `@ohos.promptAction`, `@ohos.prompt`, and the PromptAction of a UIContext. */
export function createPromptAction(ui: UiRuntime, windowFor: WindowSource): object {
  const { realm } = ui;
  const dialogs = customDialogsOf(ui);
  const requireWindow = (api: string): UiWindow => {
    const window = windowFor(`promptAction.${api}`);
    if (!window) throw noContext();
    return window;
  };
  const show = (api: string, type: DialogType) => (options: unknown, callback?: unknown) => {
    if (!isRecord(options)) throw parameterError('The type of parameters is incorrect.');
    const answer = deferAnswer(realm, `promptAction.${api}`, callback);
    ask(requireWindow(api), type, options, (index) => {
      if (index === undefined) answer.reject(new Error('cancel'));
      else answer.resolve({ index });
    });
    return answer.result;
  };
  const openBuilder = (builder: unknown, options: unknown): number => {
    const id = dialogs.length + 1;
    const build = (dialog: Overlay): void => {
      dialogs.push(dialog);
      ui.builder.build(dialog, builderOf(builder), undefined, id);
    };
    requireWindow('openCustomDialog').overlays.open({ type: 'Dialog', options: optionsOf(options), build });
    return id;
  };
  const later = (api: string, work: () => unknown): unknown =>
    answerLater(realm, `promptAction.${api}`, undefined, work);

  return {
    showToast: (options: unknown) => showToast(windowFor('promptAction.showToast'), options),
    openToast: (options: unknown) =>
      later('openToast', () => {
        const window = requireWindow('openToast');
        showToast(window, options);
        return window.toast?.until;
      }),
    closeToast(id: unknown): void {
      const window = requireWindow('closeToast');
      if (window.toast?.until === id) window.toast = undefined;
    },
    showDialog: show('showDialog', 'AlertDialog'),
    showActionMenu: show('showActionMenu', 'ActionMenu'),
    openCustomDialog: (content: unknown, options?: unknown) =>
      later('openCustomDialog', () =>
        isComponentContent(content)
          ? openContent(requireWindow('openCustomDialog'), 'Dialog', content, options)
          : openBuilder(content, content),
      ),
    presentCustomDialog: (builder: unknown, _controller?: unknown, options?: unknown) =>
      later('presentCustomDialog', () => openBuilder(builder, options)),
    closeCustomDialog: (target: unknown) =>
      typeof target === 'number'
        ? dialogs[target - 1]?.close()
        : later('closeCustomDialog', () => closeContent(target)),
  };
}

/** `@system.prompt`, which takes its callbacks among the options. */
export function createSystemPrompt({ realm }: UiRuntime, windowFor: WindowSource): object {
  const show = (type: DialogType, indexName: string, onBack: string) => (options: unknown) => {
    const window = windowFor(`prompt.show${type}`);
    const callbacks = optionsOf(options);
    if (!window) return;
    ask(window, type, options, (index) => {
      if (index === undefined) realm.call(callbacks[onBack], undefined);
      else realm.call(callbacks.success, undefined, { [indexName]: index });
      realm.call(callbacks.complete, undefined);
    });
  };
  return {
    showToast: (options: unknown) => showToast(windowFor('prompt.showToast'), options),
    showDialog: show('AlertDialog', 'index', 'cancel'),
    showActionMenu: show('ActionMenu', 'tapIndex', 'fail'),
  };
}
