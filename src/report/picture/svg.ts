// Draws a diagram with its debt as SVG, with Graphviz.
import type { Graph, Subgraph } from '@viz-js/viz';
import { digraphOf, stronglyConnected } from '../../core/digraph.js';
import { ArchfreezeError } from '../../core/error.js';
import { count, shorten } from '../../core/text.js';
import type { SurveyDiagram, SurveyEdge } from '../../views/survey/survey-data.js';
import { EDGE_LOOKS, edgesToDraw, isViolation, widthOf } from './edges.js';

const FONT = { fontname: 'Helvetica,Arial,sans-serif' };

/** Graphviz reads escapes and entities in labels. */
function labelOf(...lines: string[]): string {
  return lines.map((line) => shorten(line, 60).replaceAll('\\', '\\\\').replaceAll('&', '&amp;')).join('\\n');
}

function childrenOf({ boxes }: SurveyDiagram, parent: number | undefined): number[] {
  return boxes.flatMap((box, index) => (box.parent === parent ? [index] : []));
}

function contentsOf(
  diagram: SurveyDiagram,
  parent: number | undefined,
): Pick<Subgraph, 'nodes' | 'subgraphs'> {
  const contents = { nodes: [] as NonNullable<Subgraph['nodes']>, subgraphs: [] as Subgraph[] };
  for (const index of childrenOf(diagram, parent)) {
    const { name, files, patterns } = diagram.boxes[index]!;
    const subtitle = files > 0 ? [count(files, 'file')] : patterns.slice(0, 1);
    const common = { id: `box-${index}`, label: labelOf(name, ...subtitle) };
    if (childrenOf(diagram, index).length === 0) {
      contents.nodes.push({ name: `n${index}`, attributes: common });
    } else {
      const graphAttributes = {
        ...common,
        style: 'rounded',
        color: '#94a3b8',
        labeljust: 'l',
        labelloc: 't',
        fontsize: 12,
      };
      contents.subgraphs.push({ name: `cluster${index}`, graphAttributes, ...contentsOf(diagram, index) });
    }
  }
  return contents;
}

function edgesOf(diagram: SurveyDiagram, shown: readonly SurveyEdge[]): Graph['edges'] {
  // Graphviz joins nodes only, so an arrow at a group goes to a box in it and is cut at the border.
  const anchorOf = (box: number): number => {
    const [child] = childrenOf(diagram, box);
    return child === undefined ? box : anchorOf(child);
  };
  const holds = (group: number, box: number | undefined): boolean =>
    box !== undefined && (box === group || holds(group, diagram.boxes[box]!.parent));
  const cut = (key: string, box: number, other: number): object =>
    anchorOf(box) === box || holds(box, anchorOf(other)) ? {} : { [key]: `cluster${box}` };
  const arrows = shown.filter((edge) => !isViolation(edge) && edge.kind !== 'ban');
  const order = stronglyConnected(
    digraphOf(arrows.map(({ from, to }) => [anchorOf(from), anchorOf(to)])),
  ).flat();

  return shown.map((edge) => {
    const { colour, line, label } = EDGE_LOOKS[edge.kind];
    // A violation is laid out along the user's arrows and drawn backwards, so that it does not turn the picture over.
    const isBackwards =
      !arrows.includes(edge) && order.indexOf(anchorOf(edge.from)) < order.indexOf(anchorOf(edge.to));
    const [tail, head] = isBackwards ? [edge.to, edge.from] : [edge.from, edge.to];
    const look = {
      color: colour,
      fontcolor: colour,
      style: line,
      penwidth: widthOf(edge),
      label: ` ${label(edge.amount)} `,
    };
    const identity = { id: `edge-${diagram.edges.indexOf(edge)}`, class: edge.kind };
    const attributes = {
      ...identity,
      ...look,
      ...(edge.kind === 'ban' && { arrowhead: 'tee', arrowtail: 'tee' }),
      ...(edge.kind === 'types' && { arrowhead: 'empty', arrowtail: 'empty' }),
      dir: isBackwards ? 'back' : 'forward',
      weight: arrows.includes(edge) ? 3 : 1,
      ...cut('ltail', tail, head),
      ...cut('lhead', head, tail),
    };
    return { tail: `n${anchorOf(tail)}`, head: `n${anchorOf(head)}`, attributes };
  });
}

/** The diagram with its debt. Boxes have the ids `box-N` and edges `edge-N`, by their indexes. */
export async function renderSvg(diagram: SurveyDiagram): Promise<string> {
  const { shown, note } = edgesToDraw(diagram);
  const effort: Record<string, number> = shown.length > 60 ? { nslimit: 1, nslimit1: 1, mclimit: 0.3 } : {};
  const graph: Graph = {
    graphAttributes: {
      ...FONT,
      ...effort,
      compound: true,
      newrank: true,
      nodesep: 0.35,
      ranksep: 0.35,
      pad: 0.2,
      fontsize: 11,
      label: note ?? '',
    },
    nodeAttributes: {
      ...FONT,
      shape: 'box',
      style: 'rounded,filled',
      fillcolor: '#f1f5f9',
      color: '#475569',
      fontsize: 12,
      margin: '0.18,0.08',
    },
    edgeAttributes: { ...FONT, fontsize: 10, arrowsize: 0.7 },
    ...contentsOf(diagram, undefined),
    edges: edgesOf(diagram, shown),
  };
  const { instance } = await import('@viz-js/viz');
  const { output, errors } = (await instance()).render(graph, { format: 'svg' });
  if (output === undefined) {
    throw new ArchfreezeError(`The diagram cannot be laid out: ${errors[0]?.message}`, 'Use --format puml.', {
      file: diagram.file,
    });
  }
  // The titles and comments hold only our own ids.
  return output.slice(output.indexOf('<svg')).replace(/<title>.*?<\/title>\n?|<!--.*?-->\n?/g, '');
}
