import type { ViewState } from '../state/view-state.ts';
import type { Axis } from './axis.ts';
import type { Pen } from './pen.ts';
import type { Rows } from './rows.ts';

/** What one frame is painted from. */
export interface Scene {
  readonly view: ViewState;
  readonly axis: Axis;
  readonly rows: Rows;
  readonly pen: Pen;
  readonly width: number;
  readonly height: number;
  readonly scrollTop: number;
}

/** Within a lane, labels stand above and marks on a line below them. */
export const LABEL_Y = 10;
export const MARK_Y = 21;
