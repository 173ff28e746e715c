export { ProjectCode } from './project-code.js';
export { CachedResults } from './results.js';
