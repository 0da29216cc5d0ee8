import { startMonitors } from '../state/monitor.ts';
import { Binding, unbound } from '../tree/component-call.ts';
import type { StructFields } from './fields.ts';

const FROM_PARENT = ['Param', 'Event', 'BuilderParam'];

/** V2 goes through the fields once, and a value that the parent passed takes the place of the initialiser. */
export function initialiseV2(fields: StructFields): void {
  const { instance, ui } = fields;
  const passed = readProps(fields);
  const names = fields.struct.__struct.fields;
  for (const name of names) if (fields.isState(name)) fields.own(name, ui.state.cellV2(undefined));

  for (const name of names) {
    const decorators = fields.decorators(name);
    const isPassed = passed.has(name) && FROM_PARENT.some((decorator) => decorators.has(decorator));
    const value = isPassed ? passed.get(name) : fields.initialValue(name);
    const cell = fields.cell(name);
    const isMissingEvent = value === undefined && decorators.has('Event');
    // A @Param refuses assignment, so its cell is set directly.
    if (cell) cell.set(value);
    else instance[name] = isMissingEvent ? ui.realm.adopt(() => undefined) : value;
    connect(fields, name);
  }
  fields.cleanUps.push(...startMonitors(ui.state, instance));
}

/** `value: this.value!!` also passes the event `$value`, which writes back. */
function readProps({ props, ui }: StructFields): Map<string, unknown> {
  const passed = new Map<string, unknown>();
  for (const [name, evaluate] of Object.entries(props)) {
    const value = evaluate();
    if (Binding.is(value)) passed.set(`$${name}`, ui.realm.adopt(value.set.bind(value)));
    passed.set(name, unbound(value));
  }
  return passed;
}

/** Connects a field to what the parent passes, or to the chain of @Provider and @Consumer. */
function connect(fields: StructFields, name: string): void {
  const cell = fields.cell(name);
  const decorators = fields.decorators(name);
  // V1 and V2 do not see what the other provides.
  const keyOf = (decorator: string): string => `V2 ${fields.argument(name, decorator) || name}`;
  if (!cell) return;
  if (decorators.has('Param') && !decorators.has('Once')) fields.inputs.set(name, (value) => cell.set(value));
  if (decorators.has('Provider')) fields.provided.set(keyOf('Provider'), cell);
  if (decorators.has('Consumer')) fields.link(name, fields.findProvided(keyOf('Consumer')) ?? cell);
}
