import { isStandIn } from '@stagesim/sdk';
import type { Cell } from '../state/cell.ts';
import { stateError } from '../state/errors.ts';
import type { Variable } from '../state/legal-values.ts';
import { followOneWay } from '../state/one-way.ts';
import { subscribe } from '../state/state-storage.ts';
import { unbound } from '../tree/component-call.ts';
import { changeInRenderListeners } from '../tree/effect.ts';
import { optionsOf } from '../values/options.ts';
import type { StructFields } from './fields.ts';

/** What the parent passed for a field, and the variable that it was read from, if any. */
interface Passed {
  readonly value: unknown;
  readonly source: Cell | undefined;
}

type Initialiser = (fields: StructFields, name: string, passed: Passed | undefined) => void;

/** The decorators of fields whose first value the parent may pass. Later values are not passed on. */
const OVERRIDABLE = ['State', 'Provide'];

const UNDEFINED_SOURCE = 'source variable in parent/ancestor @Component must be defined.';

/** How a field gets its variable, by its decorator. */
const INITIALISERS: Readonly<Record<string, Initialiser>> = {
  State: (fields, name) => void ownState(fields, name, fields.initialValue(name)),
  Provide: provide,
  Prop: prop,
  Link: link,
  ObjectLink: objectLink,
  Consume: consume,
  StorageLink: storageLink,
  StorageProp: storageProp,
  LocalStorageLink: storageLink,
  LocalStorageProp: storageProp,
};

/**
 * The order of the official compiler: every initialiser runs, in source order, before any value
 * that the parent passed replaces its result, and only then does @Watch start to listen.
 */
export function initialiseV1(fields: StructFields): void {
  const passed = readProps(fields);
  const names = fields.struct.__struct.fields;
  // The LocalStorage decorators are compiled to class fields, which run before the constructor's statements.
  const isEarly = (name: string): boolean => kindOf(fields, name)?.startsWith('LocalStorage') === true;

  for (const name of [...names.filter(isEarly), ...names.filter((each) => !isEarly(each))]) {
    const initialise = INITIALISERS[kindOf(fields, name) ?? ''];
    if (initialise) initialise(fields, name, passed.get(name));
    else fields.instance[name] = fields.initialValue(name);
  }
  for (const name of names) {
    const kind = kindOf(fields, name);
    const value = passed.get(name)?.value;
    if (value !== undefined && (!kind || OVERRIDABLE.includes(kind))) fields.instance[name] = value;
    if (value === undefined && kind === 'Prop') fields.instance[name] = fields.initialValue(name);
  }
  for (const name of names) if (fields.decorators(name).has('Watch')) watch(fields, name);
  changeInRenderListeners.set(fields.instance, (cell) => warnOfChangeInRender(fields, cell));
}

/** Follows viewPropertyHasChanged in arkui_ace_engine, pu_view.ts, which only logs it. */
function warnOfChangeInRender(fields: StructFields, cell: Cell): void {
  const struct = fields.struct.__struct;
  const name = struct.fields.find((field) => fields.cell(field) === cell);
  if (!name) return;
  fields.ui.realm.diagnoseOnce({
    severity: 'warning',
    code: 'STATE_CHANGED_IN_RENDER',
    message: `The state variable ${name} of ${struct.name} was changed while ${struct.name} was rendering. A device logs an application error, and may show an old value or render without end.`,
    remedy:
      'Change it in a handler or in aboutToAppear. To sort or reverse an array in build(), copy it first.',
  });
}

/** The decorator that decides how a field behaves. One that we do not know counts as @State. */
function kindOf(fields: StructFields, name: string): string | undefined {
  const kind = [...fields.decorators(name).keys()].find((decorator) => decorator in INITIALISERS);
  return kind ?? (fields.isState(name) ? 'State' : undefined);
}

function readProps({ props, ui }: StructFields): Map<string, Passed> {
  const read = (evaluate: () => unknown): Passed => {
    const { value, cell } = ui.state.tracker.lastCellReadBy(() => unbound(evaluate()));
    return { value, source: Object.is(cell?.value, value) ? cell : undefined };
  };
  return new Map(Object.entries(props).map(([name, evaluate]) => [name, read(evaluate)]));
}

function variableOf(fields: StructFields, name: string): Variable {
  return { name, struct: fields.struct.__struct.name, decorator: `@${kindOf(fields, name)}` };
}

function ownState(fields: StructFields, name: string, value: unknown): Cell {
  return fields.own(name, fields.ui.state.cellV1(variableOf(fields, name), value));
}

/** Follows addProvidedVar in arkui_ace_engine, pu_view.ts. */
function provide(fields: StructFields, name: string): void {
  const cell = ownState(fields, name, fields.initialValue(name));
  const given = fields.argument(name, 'Provide');
  const { allowOverride } = optionsOf(given);
  const alias = allowOverride ?? given;
  for (const key of new Set([typeof alias === 'string' ? alias : name, name])) {
    if (allowOverride === undefined && (fields.provided.has(key) || fields.findProvided(key))) {
      const message = `${fields.struct.__struct.name}: duplicate @Provide property with name ${key}. It or an ancestor provides that name already, and allowOverride is not set.`;
      throw stateError(fields.ui.state, 'DUPLICATE_PROVIDE', message, 'ReferenceError');
    }
    fields.provided.set(key, cell);
  }
}

function consume(fields: StructFields, name: string): void {
  const key = String(fields.argument(name, 'Consume') ?? name);
  const source = fields.findProvided(key);
  if (source) {
    fields.link(name, source);
  } else if (fields.hasInitialiser(name)) {
    ownState(fields, name, fields.initialValue(name));
  } else {
    const struct = fields.struct.__struct.name;
    const message = `${struct} missing @Provide property with name ${key}. Fail to resolve @Consume(${key}).`;
    throw stateError(fields.ui.state, 'MISSING_PROVIDE', message, 'ReferenceError');
  }
}

function follow(fields: StructFields, name: string, source: Cell): void {
  const { cell, stop } = followOneWay(fields.ui.state, variableOf(fields, name), source);
  fields.own(name, cell);
  fields.cleanUps.push(stop);
}

function prop(fields: StructFields, name: string, passed: Passed | undefined): void {
  const source = fields.ui.state.cellV1(variableOf(fields, name), passed?.value);
  follow(fields, name, source);
  fields.inputs.set(name, (value) => source.set(value));
  fields.cleanUps.push(() => source.release());
}

function objectLink(fields: StructFields, name: string, passed: Passed | undefined): void {
  const cell = ownState(fields, name, passed?.value);
  fields.inputs.set(name, (value) => cell.set(value));
}

/** Follows the constructor of SynchedPropertyTwoWayPU in arkui_ace_engine, pu_synced_property_two_way.ts. */
function link(fields: StructFields, name: string, passed: Passed | undefined): void {
  if (passed?.source) {
    fields.link(name, passed.source);
    return;
  }
  const { realm } = fields.ui;
  const variable = `@Link ${name} of ${fields.struct.__struct.name}`;
  const value = passed?.value;
  realm.diagnoseOnce({
    severity: 'warning',
    code: 'LINK_WITHOUT_SOURCE',
    message: `${variable} was not given a state variable, so nothing is linked to it.`,
    remedy: `Pass a state variable itself, as in ${name}: this.${name}. A device refuses a plain value.`,
  });
  // A device can link to what AppStorage.link() gives, and a stand-in may stand for that.
  if (isStandIn(value) || optionsOf(value).aboutToBeDeleted) ownState(fields, name, value);
  else if (value) throw new realm.intrinsics.TypeError(`${variable}: addSubscriber is not callable`);
  else throw new realm.global.SyntaxError(`${variable}: ${UNDEFINED_SOURCE}`);
}

/** The entry that a field's decorator names, in the struct's LocalStorage or in AppStorage. */
function storageEntry(fields: StructFields, name: string): Cell {
  const decorator = kindOf(fields, name) ?? '';
  const storage = decorator.startsWith('Local') ? fields.storage : fields.ui.appStorage;
  return storage.cell(String(fields.argument(name, decorator)), fields.initialValue(name));
}

function storageLink(fields: StructFields, name: string): void {
  const cell = storageEntry(fields, name);
  fields.link(name, cell);
  fields.cleanUps.push(subscribe(cell));
}

function storageProp(fields: StructFields, name: string): void {
  follow(fields, name, storageEntry(fields, name));
}

function watch(fields: StructFields, name: string): void {
  const { instance, ui } = fields;
  const method = fields.argument(name, 'Watch');
  const callback = typeof method === 'string' ? instance[method] : method;
  const stop = fields.cell(name)?.listen(() => ui.apply(callback, instance, name));
  if (stop) fields.cleanUps.push(stop);
}
