// What the report shows. The page's script gets it as JSON, so long lists are tuples with indexes into `texts`.

export type Status = 'allowed' | 'new' | 'frozen' | 'ignored' | 'warning';

export interface SurveyBox {
  readonly name: string;
  /** An index into the boxes. */
  readonly parent?: number;
  readonly patterns: readonly string[];
  readonly files: number;
}

/** A drawn arrow or ban, or the violations from one box to another. Arrows at planned or codeless boxes are `unchecked`. */
export interface SurveyEdge {
  readonly from: number;
  readonly to: number;
  readonly kind: 'used' | 'types' | 'unused' | 'unchecked' | 'ban' | 'frozen' | 'new' | 'warning';
  /** Indexes into the imports. For an arrow, those that need no other arrow. */
  readonly imports: readonly number[];
  /** The imports for which an arrow is one of several on a path of layers. */
  readonly passingThrough: readonly number[];
  /** The number on the edge: the imports of an arrow, or the entries of violations, as `debt` counts them. */
  readonly amount: number;
  /** Indexes into the steps: those that clear some of these violations. */
  readonly steps: readonly number[];
}

export type SurveyImport = readonly [
  file: number,
  line: number,
  target: number,
  status: Status,
  fromBox: number,
  toBox: number,
];

export interface SurveyDiagram {
  readonly rule: string;
  readonly file: string;
  readonly boxes: readonly SurveyBox[];
  readonly edges: readonly SurveyEdge[];
  readonly imports: readonly SurveyImport[];
}

export type SurveyViolation = readonly [
  rule: number,
  status: Status,
  file: number,
  line: number,
  message: number,
  entryAfterFile: number,
];

export interface BurnDown {
  /** Seconds since 1970, and the number of entries then. */
  readonly points: readonly (readonly [time: number, entries: number])[];
  /** Why there are no points. */
  readonly missing?: string;
}

export interface Survey {
  readonly title: string;
  readonly files: number;
  readonly fixed: number;
  readonly texts: readonly string[];
  readonly diagrams: readonly SurveyDiagram[];
  readonly violations: readonly SurveyViolation[];
  readonly warnings: readonly string[];
  readonly burnDown: BurnDown;
  readonly steps: readonly string[];
  readonly owners: readonly { readonly owner: string; readonly count: number }[];
}
