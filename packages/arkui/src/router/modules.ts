// Follows js_router.cpp and the Router of jsUIContext.js in arkui_ace_engine.

import { isFunction, isRecord } from '@stagesim/kernel';
import { deferResult, enumOf, string } from '@stagesim/sdk';
import type { UiRuntime } from '../tree/runtime.ts';
import type { WindowSource } from '../tree/window.ts';
import { badParameter, noUiContext, UI_RESULT, wrongType } from '../values/errors.ts';
import { optionsOf } from '../values/options.ts';
import { type Page, paramsToJson } from './page.ts';
import { type OpenRequest, type Router, routerOf } from './router.ts';

type OpenMode = Pick<OpenRequest, 'replaces' | 'byName'>;
type RouterSource = (api: string) => Router | undefined;

const isSingleMode = (mode: unknown): boolean => mode === enumOf('@ohos.router', 'RouterMode').Single;

/** The router of the window that a call acts on. With no window it throws `failure`, if that is given. */
function routerSource(windowFor: WindowSource, failure?: () => Error): RouterSource {
  return (api) => {
    const window = windowFor(`router.${api}`, failure);
    return window && routerOf(window);
  };
}

/** The parameters of a page. As on a device, a value that is not an object is lost. */
function paramsOf(ui: UiRuntime, page: Page | undefined): object | undefined {
  const params = ui.parseJson(page?.params);
  return typeof params === 'object' && params !== null ? params : undefined;
}

/** `ifNone` takes the place of missing parameters. Only `getState` leaves the field out. */
function stateOf(ui: UiRuntime, page: Page | undefined, ifNone?: object): object | undefined {
  if (!page) return undefined;
  const params = paramsOf(ui, page) ?? ifNone;
  const nameStart = page.url.lastIndexOf('/') + 1;
  return {
    index: routerOf(page.window).indexOf(page),
    name: page.url.slice(nameStart),
    path: page.url.slice(0, nameStart),
    ...(params && { params }),
  };
}

/** `push` and `replace`, which report no failure to the app. `urlKey` is the option that names a page. */
function createPushAndReplace(routerFor: RouterSource, urlKey: string): object {
  const open = (api: string, replaces: boolean) => (options: unknown, mode?: unknown) => {
    const { [urlKey]: url, params } = optionsOf(options);
    if (typeof url !== 'string') return;
    routerFor(api)?.open({ url, params: paramsToJson(params), replaces, isSingle: isSingleMode(mode) });
  };
  return { push: open('push', false), replace: open('replace', true) };
}

/** What `@ohos.router` and `@system.router` share. */
function createCommon(ui: UiRuntime, routerFor: RouterSource, urlKey: string): object {
  return {
    back(...args: unknown[]): void {
      const [target, indexParams] = args;
      const router = routerFor('back');
      const { path, [urlKey]: url = path, params } = optionsOf(target);
      if (typeof target === 'number') router?.back({ index: target, params: paramsToJson(indexParams) });
      // A second argument selects the form with an index, which ignores any other target.
      else if (args.length < 2)
        router?.back({ url: typeof url === 'string' ? url : undefined, params: paramsToJson(params) });
    },
    clear: () => routerFor('clear')?.clear(),
    getLength: () => String(routerFor('getLength')?.pages.length ?? 0),
    getState: () => stateOf(ui, routerFor('getState')?.top),
    getParams: () => paramsOf(ui, routerFor('getParams')?.top),
  };
}

function setBackAlert(router: Router | undefined, alert: Page['backAlert']): void {
  if (router?.top) router.top.backAlert = alert;
}

/** Checks the arguments of `pushUrl` and the three calls like it, and gives the url or name. */
function readTarget(options: unknown, key: string, rest: readonly unknown[]): string {
  if (!isRecord(options)) throw wrongType();
  const target = string(options[key], () => badParameter('The type of the url parameter is not string.'));
  if (rest.some((argument) => typeof argument !== 'number' && !isFunction(argument))) throw wrongType();
  if (rest.length > 1 && !rest.some(isFunction))
    throw badParameter('The largest number of parameters is 2 in Promise.');
  return target;
}

/** `@ohos.router`, and with `ofContext` the Router of a UIContext. */
export function createRouterApi(ui: UiRuntime, windowFor: WindowSource, ofContext = false): object {
  const routerFor = routerSource(windowFor, noUiContext) as (api: string) => Router;
  const open =
    (api: string, mode: OpenMode) =>
    (options: unknown, ...given: unknown[]): unknown => {
      // Only a UIContext drops arguments that are undefined.
      const rest = ofContext ? given.filter((argument) => argument !== undefined) : given;
      const url = readTarget(options, mode.byName ? 'name' : 'url', rest);
      const params = paramsToJson(optionsOf(options).params);
      const router = routerFor(api);
      const result = deferResult(ui.realm, `router.${api}`, UI_RESULT, rest.find(isFunction));
      const done = (error?: Error): void => (error ? result.reject(error) : result.resolve());
      router.open({ ...mode, url, params, isSingle: rest.some(isSingleMode), done });
      return result.promise;
    };
  const showAlert = (options: unknown): void => {
    const notString = (): Error => badParameter('The type of the message is not string.');
    const message = string(optionsOf(options).message, notString);
    setBackAlert(routerFor('showAlertBeforeBackPage'), { message });
  };
  const hideAlert = (): void => setBackAlert(routerFor('hideAlertBeforeBackPage'), undefined);
  return {
    ...createPushAndReplace(routerSource(windowFor), 'url'),
    ...createCommon(ui, routerFor, 'url'),
    pushUrl: open('pushUrl', {}),
    replaceUrl: open('replaceUrl', { replaces: true }),
    pushNamedRoute: open('pushNamedRoute', { byName: true }),
    replaceNamedRoute: open('replaceNamedRoute', { replaces: true, byName: true }),
    getStackSize: () => routerFor('getStackSize').pages.length,
    getStateByIndex: (index: number) => stateOf(ui, routerFor('getStateByIndex').pages[index - 1], {}),
    getStateByUrl: (url: string) =>
      routerFor('getStateByUrl')
        .pages.filter((page) => page.url === url)
        .map((page) => stateOf(ui, page, {})),
    showAlertBeforeBackPage: showAlert,
    enableAlertBeforeBackPage: showAlert,
    hideAlertBeforeBackPage: hideAlert,
    disableAlertBeforeBackPage: hideAlert,
  };
}

/** `@system.router` */
export function createSystemRouter(ui: UiRuntime, windowFor: WindowSource): object {
  const routerFor = routerSource(windowFor);
  const finish = (options: unknown, outcome: string): void => {
    for (const name of [outcome, 'complete']) ui.realm.call(optionsOf(options)[name], undefined);
  };
  return {
    ...createPushAndReplace(routerFor, 'uri'),
    ...createCommon(ui, routerFor, 'uri'),
    enableAlertBeforeBackPage(options: unknown): void {
      const onChoice = (leaves: boolean): void => finish(options, leaves ? 'success' : 'cancel');
      setBackAlert(routerFor('enableAlertBeforeBackPage'), { message: optionsOf(options).message, onChoice });
    },
    disableAlertBeforeBackPage(options: unknown): void {
      setBackAlert(routerFor('disableAlertBeforeBackPage'), undefined);
      finish(options, 'success');
    },
  };
}
