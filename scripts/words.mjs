// Writes docs/words.md from the built types.
import fs from 'node:fs';
import { wordsPage } from './words/page.mjs';

fs.writeFileSync(new URL('../docs/words.md', import.meta.url), wordsPage());
