// Vitest kills its workers, so they cannot save on their way out.
import { afterAll } from 'vitest';
import './save.mjs';

afterAll(() => globalThis.saveCounts());
