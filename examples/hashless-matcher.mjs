// A LineMatcher for generated files whose names hold a hash, such as client.3f9a1c2e.ts.
// In the config: lineMatcher: hashlessMatcher
const withoutHashes = (entry) => entry.replace(/\.[0-9a-f]{8}\./g, '.');

export const hashlessMatcher = {
  matches: (actual, stored) => withoutHashes(actual) === withoutHashes(stored),
  key: withoutHashes,
};
