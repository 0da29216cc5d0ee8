import { enumOf } from '@stagesim/sdk';
import { displayText } from '../configuration/resources.ts';
import { Element } from '../tree/element.ts';

/** TextInput, TextArea and Search. */
export class TextInput extends Element {
  readonly #textOption = this.type === 'Search' ? 'value' : 'text';
  #text: string | undefined;

  override get value(): string {
    return this.#text ?? '';
  }

  /** Replaces the text. On a single line, a final line break is the Enter key. */
  override enterText(typed: string): void {
    const submits = this.type !== 'TextArea' && typed.endsWith('\n');
    const text = this.#accept(submits ? typed.slice(0, -1) : typed);
    this.fire('onFocus');
    this.fire('onEditChange', true);
    if (text !== this.value) {
      this.#text = text;
      this.writeBack(this.#textOption, text);
      this.fire('onChange', text);
    }
    if (!submits) return;
    const enterKey = this.attribute('enterKeyType') ?? enumOf('', 'EnterKeyType').Done;
    const event = { text, keepEditableState: () => undefined };
    this.fire('onSubmit', this.type === 'Search' ? text : enterKey, event);
    this.fire('onEditChange', false);
    this.fire('onBlur');
  }

  protected override update(): void {
    const declared = displayText(this.window, this.option(this.#textOption));
    const isFirst = this.#text === undefined;
    const hasChanged = declared !== undefined && declared !== this.value;
    this.#text = declared ?? this.value;
    if (hasChanged && !isFirst) this.later(() => this.fire('onChange', this.value));
  }

  /** The part of the typed text that the input's filter, type and `maxLength` allow. */
  #accept(typed: string): string {
    const allowed = this.#allowedCharacter();
    const kept = [...typed].filter((character) => allowed?.test(character) ?? true).join('');
    const maxLength = this.attribute('maxLength');
    return typeof maxLength === 'number' && maxLength >= 0 ? kept.slice(0, maxLength) : kept;
  }

  #allowedCharacter(): RegExp | undefined {
    const filter = displayText(this.window, this.attribute('inputFilter'));
    if (filter) return tryPattern(filter);
    if (this.type !== 'TextInput') return undefined;
    const { Number: integer, NUMBER_PASSWORD, NUMBER_DECIMAL } = enumOf('', 'InputType');
    const type = this.attribute('type');
    if (type === integer || type === NUMBER_PASSWORD) return /\d/;
    return type === NUMBER_DECIMAL ? /[\d.]/ : undefined;
  }
}

function tryPattern(source: string): RegExp | undefined {
  try {
    return new RegExp(source);
  } catch {
    // A device ignores a filter that it cannot read.
    return undefined;
  }
}
