// The entry point `archfreeze/eslint`.

export { plugin as default } from './plugin.js';
