// How the annotated diagram shows each kind of edge. The line and the label differ too, not only the colour.
import { count, formatNumber } from '../../core/text.js';
import type { SurveyDiagram, SurveyEdge } from '../../views/survey/survey-data.js';

export const EDGE_LOOKS: Record<
  SurveyEdge['kind'],
  { colour: string; line: string; width: number; label: (imports: number) => string }
> = {
  used: { colour: '#475569', line: 'solid', width: 1, label: formatNumber },
  types: {
    colour: '#6d28d9',
    line: 'dashed',
    width: 1,
    label: (imports) => `${formatNumber(imports)} types only`,
  },
  unused: { colour: '#64748b', line: 'dotted', width: 1.2, label: () => 'unused' },
  unchecked: { colour: '#94a3b8', line: 'solid', width: 0.7, label: () => '' },
  ban: { colour: '#9a3412', line: 'solid', width: 1.2, label: () => 'ban' },
  frozen: {
    colour: '#1d4ed8',
    line: 'dashed',
    width: 1.6,
    label: (imports) => `${formatNumber(imports)} frozen`,
  },
  warning: {
    colour: '#a16207',
    line: 'dotted',
    width: 2,
    label: (imports) => `${formatNumber(imports)} warned of`,
  },
  new: { colour: '#c81e1e', line: 'solid', width: 3, label: (imports) => `${formatNumber(imports)} NEW` },
};

export function isViolation({ kind }: SurveyEdge): boolean {
  return kind === 'new' || kind === 'frozen' || kind === 'warning';
}

const MOST_EXTRA_WIDTH = 4;

/** A line of violations is wider by one for each time that its amount has tripled. */
export function widthOf(edge: SurveyEdge): number {
  const extra = isViolation(edge)
    ? Math.min(MOST_EXTRA_WIDTH, Math.log(Math.max(1, edge.amount)) / Math.log(3))
    : 0;
  return EDGE_LOOKS[edge.kind].width + Math.round(extra * 10) / 10;
}

// More can be neither read nor laid out quickly.
const MOST_ARROWS = 160;
const MOST_VIOLATION_EDGES = 40;

/** The edges to draw, new violations and heavy ones first, and a sentence on those that are left out. */
export function edgesToDraw({ edges }: SurveyDiagram): { shown: SurveyEdge[]; note?: string } {
  const ranked = edges.toSorted(
    (a, b) =>
      Number(b.kind === 'new') - Number(a.kind === 'new') ||
      b.amount + b.passingThrough.length - a.amount - a.passingThrough.length,
  );
  const chosen = new Set([
    ...ranked.filter(isViolation).slice(0, MOST_VIOLATION_EDGES),
    ...ranked.filter((edge) => !isViolation(edge)).slice(0, MOST_ARROWS),
  ]);
  const left = edges.length - chosen.size;
  return {
    shown: edges.filter((edge) => chosen.has(edge)),
    note: left > 0 ? `Not drawn: the ${count(left, 'arrow')} with the fewest imports.` : undefined,
  };
}
