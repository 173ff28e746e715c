// Vitest kills its workers, so they cannot save on their way out.
import { afterAll } from 'vitest';

afterAll(() => globalThis.saveCounts());
