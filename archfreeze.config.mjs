import { defineConfig, files } from 'archfreeze';

export default defineConfig({
  include: ['src/**'],
  consider: 'project',
  unresolved: 'fail',
  failOnStale: true,
  rules: {
    // <<acyclic>> in the diagram passes over type-only imports and import().
    cycles: files().should().beFreeOfCycles(),
  },
});
