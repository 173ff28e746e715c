import type { Framework } from '../framework.js';

export const reactRouter: Framework = {
  packages: ['@react-router/dev'],
  read: () => ({ virtualModules: /^(?:\.\.?\/)+(?:.*\/)?\+types(?:\/|$)/ }),
};
