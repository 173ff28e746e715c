// The part of symbols/ that works without the compiler. A run whose results are all cached loads only this.

export { ProjectCode } from './project-code.js';
export { CachedResults } from './results.js';
