import type { Outcome } from '../../check/results.js';
import { count, printable, shorten } from '../../core/text.js';
import { summaryLine, unknownLines } from '../summary.js';
import { type Notice, noticesOf } from './notices.js';

// A GitHub comment holds 65,536 characters. The rest is for what a job adds around this.
const MOST_BYTES = 60_000;
const MOST_WARNINGS = 20;

/** Puts a text into a code span, where Markdown takes nothing for a link, a mention or HTML. */
function code(text: string): string {
  const safe = shorten(printable(text), 500);
  const fence = '`'.repeat(Math.max(0, ...(safe.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return /^[` ]|[` ]$/.test(safe) ? `${fence} ${safe} ${fence}` : fence + safe + fence;
}

function item({ file, line, message, rule }: Notice): string {
  return `- ${code(`${file}:${line}`)} ${code(message)} in ${code(rule)}`;
}

export function formatMarkdown(outcome: Outcome): string {
  const notices = noticesOf(outcome);
  const accepted = (outcome.loosened ?? []).filter((loosening) => loosening.accepted);
  const sections = [
    {
      title: 'To fix',
      noun: 'error',
      most: Infinity,
      items: notices.filter(({ level }) => level === 'error').map(item),
    },
    {
      title: 'Looser, and accepted',
      noun: 'change',
      most: Infinity,
      items: accepted.map(({ file, message }) => `- ${code(file)} ${code(message)}`),
    },
    {
      title: 'Kept as unknown',
      noun: 'reason',
      most: Infinity,
      items: unknownLines(outcome).map((line) => `- ${code(line)}`),
    },
    {
      title: 'Warnings',
      noun: 'warning',
      most: MOST_WARNINGS,
      items: notices.filter(({ level }) => level === 'warning').map(item),
    },
  ];
  const lines = [`## archfreeze ${outcome.ok ? 'passed' : 'failed'}`, '', summaryLine(outcome)];
  let room = MOST_BYTES;
  for (const { title, noun, most, items } of sections.filter((section) => section.items.length > 0)) {
    const shown = items.slice(0, most).filter((text) => (room -= Buffer.byteLength(text) + 1) >= 0);
    lines.push('', `### ${title}`, '', ...shown);
    if (shown.length < items.length)
      lines.push(
        '',
        `${count(items.length - shown.length, `more ${noun}`)} left out; \`archfreeze --verbose\` lists all.`,
      );
  }
  return `${lines.join('\n')}\n`;
}
