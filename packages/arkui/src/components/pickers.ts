import { enumOf } from '@stagesim/sdk';
import { displayText, isText } from '../configuration/resources.ts';
import { openMenu } from '../overlays/bound-overlays.ts';
import { Element } from '../tree/element.ts';
import { optionsOf } from '../values/options.ts';

const SLIDER_MAX = 100;
const RATING_STARS = 5;
const RATING_STEP = 0.5;

/** A component that holds a number: the one that the app last declared, or the one that the user chose since. */
abstract class NumberHolder extends Element {
  protected held: number | undefined;
  #declared: unknown;

  protected abstract get heldName(): string;

  override expectedInput(text: string): string | undefined {
    return text.trim() === '' || !Number.isFinite(Number(text)) ? 'a number' : undefined;
  }

  protected override update(): void {
    const declared = this.attribute(this.heldName);
    if (typeof declared === 'number' && declared !== this.#declared) this.held = declared;
    this.#declared = declared;
  }

  protected hold(value: number): void {
    this.held = value;
    this.writeBack(this.heldName, value);
  }

  protected numberOr(name: string, fallback: number): number {
    const value = this.attribute(name);
    return typeof value === 'number' ? value : fallback;
  }

  /** Holds the nearest value that the component can take, and gives it. */
  protected holdWithin(text: string, min: number, max: number, step: number): number {
    const stepped = step > 0 ? min + Math.round((Number(text) - min) / step) * step : Number(text);
    const value = Math.max(min, Math.min(max, stepped));
    this.hold(value);
    return value;
  }
}

export class Slider extends NumberHolder {
  override get value(): number {
    return this.held ?? this.numberOr('min', 0);
  }

  /** A drag from where it is. */
  override enterText(text: string): void {
    const { Begin, Moving, End } = enumOf('', 'SliderChangeMode');
    const from = this.value;
    const to = this.holdWithin(
      text,
      this.numberOr('min', 0),
      this.numberOr('max', SLIDER_MAX),
      this.numberOr('step', 1),
    );

    this.fire('onChange', from, Begin);
    this.fire('onChange', to, Moving);
    this.fire('onChange', to, End);
  }

  protected override get heldName(): string {
    return 'value';
  }
}

export class Rating extends NumberHolder {
  override get value(): number {
    return this.held ?? 0;
  }

  override enterText(text: string): void {
    if (this.option('indicator') === true) return;
    const rating = this.holdWithin(
      text,
      0,
      this.numberOr('stars', RATING_STARS),
      this.numberOr('stepSize', RATING_STEP),
    );
    this.fire('onChange', rating);
  }

  protected override get heldName(): string {
    return 'rating';
  }
}

/** A component that holds the index of one of several texts. */
abstract class Chooser extends NumberHolder {
  protected abstract get list(): unknown;

  protected abstract choose(index: number, text: string): void;

  protected get choices(): string[] {
    const textOfChoice = (choice: unknown): string => {
      const { value, text } = optionsOf(choice);
      return displayText(this.window, isText(choice) ? choice : (value ?? text)) ?? '';
    };
    return Array.isArray(this.list) ? Array.from(this.list, textOfChoice) : [];
  }

  override expectedInput(text: string): string | undefined {
    return this.choices.includes(text) ? undefined : `one of ${JSON.stringify(this.choices)}`;
  }

  override enterText(text: string): void {
    this.choose(this.choices.indexOf(text), text);
  }

  protected override get heldName(): string {
    return 'selected';
  }
}

export class Select extends Chooser {
  #chosen: string | undefined;

  override get label(): unknown {
    return this.#chosen ?? this.attribute('value');
  }

  override get value(): number {
    return this.held ?? -1;
  }

  override activate(): void {
    openMenu(
      this,
      this.choices.map((text, index) => ({ label: text, action: () => this.choose(index, text) })),
    );
  }

  protected override get list(): unknown {
    return this.args[0];
  }

  protected override update(): void {
    super.update();
    if (this.argumentsOf('value')) this.#chosen = undefined;
  }

  protected override choose(index: number, text: string): void {
    this.#chosen = text;
    this.hold(index);
    this.writeBack('value', text);
    this.fire('onSelect', index, text);
  }
}

export class TextPicker extends Chooser {
  override get value(): string {
    return this.choices[this.held ?? 0] ?? '';
  }

  protected override get list(): unknown {
    return this.option('range');
  }

  protected override choose(index: number, text: string): void {
    this.hold(index);
    this.writeBack('value', text);
    this.fire('onChange', text, index);
  }
}
