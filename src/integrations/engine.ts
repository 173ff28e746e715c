// What the library loads when it first runs something. A config file that only states rules does without.
export { checkProject } from '../app/check.js';
export { measure } from '../app/metrics.js';
export { Project } from '../app/project.js';
export { toCheckResult } from '../app/results.js';
export { checkFrozen, checkUnfrozen } from './test-runner.js';
