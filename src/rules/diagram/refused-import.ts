// The finding for an import that no arrow allows, or that a ban forbids.
import type { Dependency } from '../../core/graph.js';
import type { Finding } from '../../core/rule.js';
import type { Remedy } from './remedies.js';
import type { Wording } from './wording.js';

/** The remedy is worked out only when it is read, since most findings are frozen and never shown. */
export class RefusedImport implements Finding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
  readonly details: Finding['details'];
  readonly group?: string;
  readonly strict?: boolean;
  readonly onlyWarns?: boolean;

  constructor(
    readonly entry: string,
    dependency: Dependency,
    wording: Wording,
    private readonly findRemedy: () => Remedy,
  ) {
    this.file = dependency.from;
    this.line = dependency.line;
    this.column = dependency.column;
    this.message = wording.message;
    this.details = wording.details;
    this.group = wording.group;
    this.strict = wording.strict;
    this.onlyWarns = wording.onlyWarns;
  }

  get remedy(): string | undefined {
    return this.findRemedy().remedy;
  }

  get widerRemedy(): string | undefined {
    return this.findRemedy().widerRemedy;
  }
}
