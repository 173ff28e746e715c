// Puts the report's data, script and styles together into one HTML file.
import { createHash } from 'node:crypto';
import type { Survey } from '../views/survey/survey-data.js';
import { escapeMarkup } from './markup.js';
import { renderSvg } from './picture/svg.js';

export interface PageAssets {
  readonly script: string;
  readonly styles: string;
}

/** Gives the whole report as one file. Its Content Security Policy lets only our own script run, and nothing be fetched. */
export async function renderPage(survey: Survey, { script, styles }: PageAssets): Promise<string> {
  const pictures: string[] = [];
  for (const diagram of survey.diagrams)
    pictures.push(`<template class="picture">${await renderSvg(diagram)}</template>`);
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(survey.title)}: architecture report</title>
<style>${styles}</style>
</head>
<body>
<noscript>This report needs JavaScript. "archfreeze report --format svg" gives the picture alone.</noscript>
${pictures.join('\n')}
<script type="application/json" id="survey">${JSON.stringify(survey).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
