// Encodes an import that is more than one specifier, such as a glob with its options, as a single text. So it can be
// cached like any specifier.

/** `import.meta.glob`, with those of its options that change what it matches. */
export interface GlobRequest {
  readonly globs: readonly string[];
  readonly base?: string;
  /** Whether names that start with a dot match too. */
  readonly withHidden?: boolean;
  readonly caseSensitive?: boolean;
}

export type Request =
  | GlobRequest
  /** `require.context`. */
  | {
      readonly folder: string;
      readonly deep: boolean;
      readonly filter?: readonly [source: string, flags: string];
    }
  /** The fixed parts of a template. */
  | { readonly template: readonly string[] }
  /** A name or a tag that a framework imports by itself. */
  | { readonly name: string }
  | { readonly tag: string };

// No specifier starts with it.
const MARK = '\0';

export function encodeRequest(request: Request): string {
  return MARK + JSON.stringify(request);
}

export function isRequest(specifier: string): boolean {
  return specifier.startsWith(MARK);
}

export function decodeRequest(specifier: string): Request {
  return JSON.parse(specifier.slice(MARK.length)) as Request;
}

/** The specifier or glob as it is written in the code, for use in messages. */
export function asWritten(specifier: string): string {
  if (!isRequest(specifier)) return specifier;
  const request = decodeRequest(specifier);
  if ('globs' in request) return request.globs.join(', ');
  if ('folder' in request) return request.folder;
  return 'template' in request
    ? request.template.join('*')
    : 'name' in request
      ? request.name
      : `<${request.tag}>`;
}
