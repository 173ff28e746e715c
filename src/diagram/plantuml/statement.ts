// The types for what one PlantUML statement can say.
import type { Drawn } from '../builder.js';

export interface End {
  readonly id: string;
  readonly kind: string;
}

export type Statement =
  | {
      type: 'element';
      id: string;
      name: string;
      kind: string;
      stereotypes: string[];
      opensGroup: boolean;
      isEmptyGroup?: boolean;
    }
  | ({ type: 'link'; ends: readonly [End, End] } & Drawn)
  /** A note has an id, or is on a named box, on the last link, or else on the last box. */
  | { type: 'note'; text: string; id?: string; on?: string; isOnLink?: boolean }
  | { type: 'open' | 'close' | 'nothing' };

export const STEREOTYPE = String.raw`<<((?:(?!>>).)+)>>`;
