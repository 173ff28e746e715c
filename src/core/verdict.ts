// The reasons for which an entry without a violation is unknown, and not fixed.

export type UnknownReason =
  | 'unreadable'
  | 'unresolved'
  | 'incomplete-config'
  | 'not-checked-out'
  | 'undecided'
  | 'stand-in'
  | 'out-of-scope';

/** What keeps an entry that has no violation from being called fixed. */
export interface UnknownCause {
  /** "not-asked" is for the files that a check of some files leaves out. It is not reported. */
  readonly reason: UnknownReason | 'not-asked';
  /** Where the cause lies. */
  readonly file: string;
  readonly line?: number;
}

export interface UnknownEntry extends UnknownCause {
  readonly entry: string;
}

/** A refreeze accepts the scope of its run, but it sees no more than a check does. */
export function outlastsRefreeze({ reason }: UnknownCause): boolean {
  return reason !== 'out-of-scope';
}
