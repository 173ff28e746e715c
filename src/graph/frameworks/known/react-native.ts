import type { Framework } from '../framework.js';

export const reactNative: Framework = {
  packages: ['react-native', 'expo'],
  variants: /^(?:@[\d.]+x)?(?:\.(?:ios|android|native|web|windows|macos|visionos))?$/,
  read: () => ({ virtualModules: /^@env$/ }),
};
