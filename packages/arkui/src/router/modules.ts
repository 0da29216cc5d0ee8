import { BusinessError, deferAnswer, isFunction, isRecord, parameterError } from '@stagesim/kernel';
import { enumOf } from '@stagesim/platform';
import type { UiRuntime } from '../runtime.ts';
import { optionsOf } from '../tree/options.ts';
import type { WindowSource } from '../window/ui-window.ts';
import { type Page, paramsToJson } from './page.ts';
import type { OpenRequest, Router } from './router.ts';

type Manner = Pick<OpenRequest, 'replaces' | 'byName'>;

function stateOf(ui: UiRuntime, page: Page | undefined): object | undefined {
  if (!page) return undefined;
  const nameStart = page.url.lastIndexOf('/') + 1;
  return {
    index: page.window.router.pages.indexOf(page) + 1,
    name: page.url.slice(nameStart),
    path: page.url.slice(0, nameStart),
    params: ui.parseJson(page.params) ?? {},
  };
}

/** What all three spellings share. `urlKey` is the option that names a page. */
function createCommon(ui: UiRuntime, routerFor: (api: string) => Router | undefined, urlKey: string): object {
  const openQuietly = (api: string, replaces: boolean) => (options: unknown) => {
    const { [urlKey]: url, params } = optionsOf(options);
    if (typeof url === 'string') routerFor(api)?.open({ url, params: paramsToJson(params), replaces });
  };
  return {
    push: openQuietly('push', false),
    replace: openQuietly('replace', true),
    back(target?: unknown, indexParams?: unknown): void {
      const { [urlKey]: url, params = indexParams } = optionsOf(target);
      routerFor('back')?.back({
        url: typeof url === 'string' ? url : undefined,
        index: typeof target === 'number' ? target : undefined,
        params: paramsToJson(params),
      });
    },
    clear: () => routerFor('clear')?.clear(),
    getLength: () => String(routerFor('getLength')?.pages.length ?? 0),
    getState: () => stateOf(ui, routerFor('getState')?.top),
    getParams: () => ui.parseJson(routerFor('getParams')?.top?.params),
  };
}

function setBackAlert(router: Router | undefined, alert: Page['backAlert']): void {
  if (router?.top) router.top.backAlert = alert;
}

/** `@ohos.router`, and the Router of a UIContext. */
export function createRouterApi(ui: UiRuntime, windowFor: WindowSource): object {
  const routerFor = (api: string): Router | undefined => windowFor(`router.${api}`)?.router;
  const open =
    (api: string, manner: Manner) =>
    (options: unknown, ...rest: unknown[]): unknown => {
      const url = isRecord(options) ? options[manner.byName ? 'name' : 'url'] : undefined;
      if (typeof url !== 'string')
        throw parameterError('Parameter error. The type of the url is not string.');
      const params = paramsToJson(optionsOf(options).params);
      const isSingle = rest[0] === enumOf('@ohos.router', 'RouterMode').Single;
      const answer = deferAnswer(ui.realm, `router.${api}`, rest.find(isFunction));
      const done = (error?: BusinessError): void => (error ? answer.reject(error) : answer.resolve());
      const router = routerFor(api);
      if (router) router.open({ ...manner, url, params, isSingle, done });
      else done(new BusinessError(100001, 'Internal error. UI execution context not found.'));
      return answer.result;
    };
  const showAlert = (options: unknown): void => {
    const { message } = optionsOf(options);
    if (typeof message !== 'string')
      throw parameterError('Parameter error. The type of the message is not string.');
    setBackAlert(routerFor('showAlertBeforeBackPage'), { message });
  };
  const hideAlert = (): void => setBackAlert(routerFor('hideAlertBeforeBackPage'), undefined);
  return {
    ...createCommon(ui, routerFor, 'url'),
    pushUrl: open('pushUrl', {}),
    replaceUrl: open('replaceUrl', { replaces: true }),
    pushNamedRoute: open('pushNamedRoute', { byName: true }),
    replaceNamedRoute: open('replaceNamedRoute', { replaces: true, byName: true }),
    getStackSize: () => routerFor('getStackSize')?.pages.length ?? 0,
    getStateByIndex: (index: number) => stateOf(ui, routerFor('getStateByIndex')?.pages[index - 1]),
    getStateByUrl: (url: string) =>
      (routerFor('getStateByUrl')?.pages ?? [])
        .filter((page) => page.url === url)
        .map((page) => stateOf(ui, page)),
    showAlertBeforeBackPage: showAlert,
    enableAlertBeforeBackPage: showAlert,
    hideAlertBeforeBackPage: hideAlert,
    disableAlertBeforeBackPage: hideAlert,
  };
}

/** `@system.router` */
export function createSystemRouter(ui: UiRuntime, windowFor: WindowSource): object {
  const routerFor = (api: string): Router | undefined => windowFor(`router.${api}`)?.router;
  const finish = (options: unknown, outcome: string): void => {
    for (const name of [outcome, 'complete']) ui.realm.call(optionsOf(options)[name], undefined);
  };
  return {
    ...createCommon(ui, routerFor, 'uri'),
    enableAlertBeforeBackPage(options: unknown): void {
      const onAnswer = (leaves: boolean): void => finish(options, leaves ? 'success' : 'cancel');
      setBackAlert(routerFor('enableAlertBeforeBackPage'), { message: optionsOf(options).message, onAnswer });
    },
    disableAlertBeforeBackPage(options: unknown): void {
      setBackAlert(routerFor('disableAlertBeforeBackPage'), undefined);
      finish(options, 'success');
    },
  };
}
