// Reads the macros of C4-PlantUML, such as `Component(web, "Web")`, as boxes and arrows.
import type { Heads } from '../model.js';
import { splitLabel } from '../stereotype.js';
import { splitArguments, unquote } from './call-arguments.js';
import { parsePlain } from './grammar.js';
import type { Statement } from './statement.js';

const CALL = /^(\w+)\s*\((.*)\)\s*(\{\s*\}|\{)?$/;
const ELEMENT = /^(Person|System|Container|Component)(?:Db|Queue)?(_Ext)?$/;
const BOUNDARY = /^(?:\w+_)?Boundary$|^(?:Deployment_)?Node(?:_[LR])?$/;
const RELATION = /^(Bi)?Rel(Index)?((?:_(?:Back|Neighbor|Up|Down|Left|Right|[UDLR]))*)$|^Rel_$/;

/** Where `$tags` stands among the arguments of each kind of call. */
const TAGS_POSITION: Record<string, number> = { Person: 4, System: 4, Container: 5, Component: 5, Rel: 6 };

type MacroFields = Record<string, string | undefined>;

/** The arguments by name. The grammar knows neither named arguments nor all of the calls, so it gets the family and numbers. */
function fieldsOf(family: string, args: readonly string[]): MacroFields | undefined {
  const fields: MacroFields = {};
  const positional: string[] = [];
  for (const argument of args) {
    const [, name, value] = /^\$(\w+)\s*=\s*(.*)$/.exec(argument) ?? [];
    if (name === undefined) positional.push(unquote(argument));
    else fields[name] = unquote(value ?? '');
  }
  const layout = parsePlain(family === 'Rel' ? 'Rel(p0, p1, "p2", "p3")' : `${family}(p0, "p1", "p2")`);
  if (!layout) return undefined;
  for (const [field, slot] of Object.entries(layout)) {
    if (typeof slot === 'string' && /^p\d$/.test(slot)) fields[field] ??= positional[Number(slot[1])];
  }
  fields.tags ??= positional[TAGS_POSITION[family]!];
  return fields;
}

function relation(match: RegExpExecArray, args: readonly string[]): Statement | undefined {
  const [name, both, indexed, variant = ''] = match;
  const fields = name === 'Rel_' ? undefined : fieldsOf('Rel', indexed ? args.slice(1) : args);
  if (!fields?.from || !fields.to) return undefined;
  const backwards = variant.includes('_Back');
  const heads: Heads = [both || backwards ? 'arrow' : 'line', backwards && !both ? 'line' : 'arrow'];
  const { label, stereotypes } = splitLabel(fields.label ?? '');
  const tags = (fields.tags ?? '').split(/[+,]/).filter(Boolean);
  stereotypes.push(...splitLabel(fields.techn ?? '').stereotypes, ...tags);
  const ends = [
    { id: fields.from, kind: 'name' },
    { id: fields.to, kind: 'name' },
  ] as const;
  return { type: 'link', ends, heads, hidden: false, stereotypes, label };
}

function element(name: string, args: readonly string[], opensGroup: boolean): Statement | undefined {
  const [, family, external] = ELEMENT.exec(name) ?? [];
  const fields = fieldsOf(family ?? 'Component', args);
  if (!fields?.alias) return undefined;
  // A boundary has its tags, or its type, where a component has its technology.
  const technologies = splitArguments(fields.techn ?? fields.type ?? '').flatMap((part) =>
    family ? part : part.split('+'),
  );
  return {
    type: 'element',
    id: fields.alias,
    name: fields.label ?? fields.alias,
    kind:
      family === 'Component' && !external
        ? 'component'
        : (family?.toLowerCase().concat(external ? ' outside' : '') ?? 'boundary'),
    stereotypes: [...technologies, ...(fields.tags ?? '').split(/\+(?!\()/).flatMap(splitArguments)].filter(
      Boolean,
    ),
    opensGroup,
  };
}

/** Reads a call of the C4-PlantUML library. */
export function readC4(text: string): Statement | undefined {
  const [, name = '', inside = '', brace] = CALL.exec(text) ?? [];
  if (name === 'Boundary_End') return { type: 'close' };
  // The library draws this legend as a box, which layout calls may name.
  if (name === 'SHOW_FLOATING_LEGEND') {
    const id = /^(?:\$alias\s*=\s*)?"?(\w+)/.exec(inside)?.[1] ?? 'floating_legend_alias';
    return { type: 'element', id, name: 'Legend', kind: 'legend', stereotypes: [], opensGroup: false };
  }
  const asRelation = RELATION.exec(name);
  if (asRelation) return brace ? undefined : relation(asRelation, splitArguments(inside));
  if (!ELEMENT.test(name) && !BOUNDARY.test(name)) return undefined;
  return element(name, splitArguments(inside), brace === '{');
}
