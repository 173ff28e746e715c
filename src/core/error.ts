// The error that means "could not check", which ends the command with exit status 2.

export interface Place {
  readonly file: string;
  readonly line?: number;
}

export function formatPlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** The check could not be made. The message gives the place, the cause and the remedy. */
export class ArchfreezeError extends Error {
  override readonly name = 'ArchfreezeError';
  readonly file?: string;
  readonly line?: number;
  /** What is wrong. */
  readonly problem: string;
  /** What to do about it. */
  readonly remedy: string;

  /** @internal */
  constructor(problem: string, remedy: string, place?: Place) {
    super(`${place ? `${formatPlace(place)}: ` : ''}${problem}\n${remedy}`);
    this.problem = problem;
    this.remedy = remedy;
    this.file = place?.file;
    this.line = place?.line;
  }
}

/** By name, because rules in a config file come from another copy of this class than the command's. */
export function isArchfreezeError(error: unknown): error is ArchfreezeError {
  return (error as Error | null)?.name === 'ArchfreezeError';
}

export function messageOf(error: unknown): string {
  const message = (error as Error | null)?.message ?? String(error);
  return String(message).split('\n')[0] ?? '';
}

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | null)?.code;
}

/** Turns whatever users' own code threw into an error that names that code. */
export function blame(error: unknown, culprit: string, remedy: string, place?: Place): ArchfreezeError {
  if (isArchfreezeError(error)) return error;
  return Object.assign(new ArchfreezeError(`${culprit} failed: ${messageOf(error)}`, remedy, place), {
    cause: error,
  });
}
