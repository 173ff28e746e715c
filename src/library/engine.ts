// Re-exports the code that runs a check. The library loads it on first use, so that a config file which only states
// rules loads quickly.

export { checkProjects } from '../check/projects/check-projects.js';
export { measure } from '../views/metrics.js';
export { Project } from '../project/project.js';
export { toCheckResult } from '../check/results.js';
export { checkFrozen, checkUnfrozen } from './test-runner.js';
