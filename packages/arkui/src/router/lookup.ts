import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Diagnostic, nearestName, type SourceLocation } from '@stagesim/events';
import type { PageEntry, ProjectModule } from '@stagesim/project';
import type { UiRuntime } from '../tree/runtime.ts';
import type { UiWindow } from '../tree/window.ts';
import { type EntryStruct, entryStructsOf, namedRoutes } from './entry-structs.ts';

/** A page that exists, though its file may not have been evaluated yet. */
export interface PageSource {
  readonly url: string;
  /** Evaluates the file, and gives its @Entry struct. */
  load(): EntryStruct | undefined;
}

export interface PageAddress {
  readonly url: string;
  readonly byName?: boolean;
  /** The app line that asked for the page, if it is no longer on the stack. */
  readonly at?: SourceLocation;
  /** Takes the warning that there is no such page, to report it later. */
  readonly onMissing?: (warning: Diagnostic) => void;
}

const SOURCE_IN_ETS = /\/ets\/(.+)\.ets$/;
const BUNDLE_URL = /^@bundle:[^/]+\/([^/]+)\/ets\/(.+)$/;

/** Finds a page as a device does, letter case included, and tells the developer if there is none. */
export function findPage(window: UiWindow, address: PageAddress): PageSource | undefined {
  return address.byName ? findByName(window, address) : findByUrl(window, address);
}

function findByUrl(window: UiWindow, address: PageAddress): PageSource | undefined {
  const { url } = address;
  const [, moduleName, path = url] = BUNDLE_URL.exec(url) ?? [];
  const module = moduleName
    ? window.ui.process.app.findModule(moduleName)
    : window.abilityWindow.ability.module;
  const pages = module?.pages ?? [];
  const page = url === '/' ? pages[0] : pages.find((each) => each.url === path);
  if (page?.file) return sourceOf(window, page, page.file);

  const urls = pages.map((each) => each.url);
  const near = nearestName(path, urls);
  const remedy = near && !page ? `Did you mean "${near}"? Letter case counts.` : listingRemedy(module);
  const cause = page ? 'is listed, but its file is missing' : 'is not in the pages profile';
  report(window, `The page "${url}" ${cause}, so it is not shown.`, remedy, address);
  return undefined;
}

function listingRemedy(module: ProjectModule | undefined): string {
  if (!module) return 'Name a HAP or HSP of this app, as in @bundle:<bundle>/<module>/ets/pages/Index.';
  return `List its file in the pages profile of ${module.name}, usually resources/base/profile/main_pages.json.`;
}

function sourceOf({ ui }: UiWindow, { url, at }: PageEntry, file: string): PageSource {
  const load = (): EntryStruct | undefined => {
    ui.realm.load(file);
    const entry = entryStructsOf(ui).get(file);
    warnIfLowCode(ui, file);
    if (entry) return entry;
    ui.realm.diagnose({
      severity: 'error',
      code: 'PAGE_WITHOUT_ENTRY',
      message: `${file} is listed as a page, but has no @Entry struct.`,
      remedy: 'Put @Entry on the struct that the page shows.',
      ...at,
    });
    return undefined;
  };
  return { url, load };
}

/** DevEco generates the `build` of such a page from a drawing beside its source. */
function warnIfLowCode({ process, realm }: UiRuntime, file: string): void {
  const drawing = file.replace(SOURCE_IN_ETS, '/supervisual/$1.visual');
  if (drawing === file || !existsSync(join(process.app.project.root, drawing))) return;
  realm.diagnose({
    severity: 'warning',
    code: 'LOW_CODE_PAGE',
    message: `The content of this page is drawn in ${drawing}, which is not read, so the page is empty.`,
    remedy: 'Convert the page to ArkTS in the low-code editor of DevEco Studio.',
    file,
  });
}

function findByName(window: UiWindow, address: PageAddress): PageSource | undefined {
  const name = address.url;
  const routeNames = namedRoutes(window.ui);
  const entry = routeNames.get(name);
  if (entry) {
    const pages = window.ui.process.app.project.modules.flatMap((module) => module.pages);
    return { url: pages.find(({ file }) => file === entry.file)?.url ?? name, load: () => entry };
  }
  const near = nearestName(name, routeNames.keys());
  const remedy = near
    ? `Did you mean "${near}"?`
    : `Import the file of the struct with @Entry({ routeName: '${name}' }) first: only that registers the name.`;
  report(window, `No page has the route name "${name}", so none is shown.`, remedy, address);
  return undefined;
}

function report({ ui }: UiWindow, message: string, remedy: string, { at, onMissing }: PageAddress): void {
  const warning: Diagnostic = { severity: 'warning', code: 'PAGE_NOT_FOUND', message, remedy, ...at };
  if (onMissing) onMissing(warning);
  else ui.realm.diagnose(warning);
}
