import { readWords } from './read.mjs';

const INTRODUCTION = `# Look up a rule word

This page lists every word of the [rule language](rules.md). Your editor shows the same explanations as you type.

The subject is the class, function or file that the rule is looking at. A pattern is written
[as in a diagram](diagrams.md#patterns), and a target is [a name or a selection](rules.md#say-what-is-banned).
`;

const SECTIONS = {
  start: 'Start a rule',
  chain: 'Join predicates and conditions',
  that: 'Choose subjects: after `that()`',
  should: 'Make a demand: after `should()`',
  layers: 'After `layeredArchitecture()`',
  onion: 'After `onionArchitecture()`',
  slices: 'After `slices()`',
  'ready-made': 'Ready-made rules',
  rule: 'On every rule',
};

function subjectsInWords(subjects, all) {
  const others = all.filter((subject) => !subjects.includes(subject));
  if (others.length === 0) return 'any subject';
  return others.every((subject) => ['files', 'all'].includes(subject))
    ? 'any declaration'
    : subjects.join(', ');
}

function table(words) {
  // Examples of several lines are left to the editor, and to the page on rules.
  const cell = (example = '') => (/^[^\n`]+$/.test(example) ? `\`${example.replace(/;$/, '')}\`` : '');
  const rows = words.map(
    ({ name, parameters, meaning, example }) =>
      `| \`${name}(${parameters.join(', ')})\` | ${meaning.replaceAll('|', '\\|')} | ${cell(example)} |`,
  );
  return ['| Word | Means | Example |', '| --- | --- | --- |', ...rows, ''].join('\n');
}

/** Words that are offered for the same subjects share a table, the most widely offered first. */
function tablesBySubjects(words) {
  const all = [...new Set(words.flatMap(({ subjects }) => subjects))];
  const groups = new Map();
  for (const word of words.toSorted((a, b) => b.subjects.length - a.subjects.length)) {
    const title = subjectsInWords(word.subjects, all);
    groups.set(title, [...(groups.get(title) ?? []), word]);
  }
  return [...groups].map(([title, some]) => `**For ${title}**\n\n${table(some)}`).join('\n');
}

export function wordsPage(words = readWords()) {
  const sections = Object.entries(SECTIONS).map(([section, title]) => {
    const some = words.filter((word) => word.section === section);
    return `## ${title}\n\n${some[0].subjects.length > 0 ? tablesBySubjects(some) : table(some)}`;
  });
  return [INTRODUCTION, ...sections].join('\n');
}
