// What the library loads when it first runs something. A config file that only states rules does without.
export { checkProjects } from '../check/projects/check-projects.js';
export { measure } from '../views/metrics.js';
export { Project } from '../project/project.js';
export { toCheckResult } from '../check/results.js';
export { checkFrozen, checkUnfrozen } from './test-runner.js';
