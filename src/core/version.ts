// The version of archfreeze and the id of this build. The build script fills them in.

declare const __VERSION__: string | undefined;
declare const __BUILD_ID__: string | undefined;

export const VERSION: string = typeof __VERSION__ === 'string' ? __VERSION__ : 'unbuilt';

/** A digest of the scanner's source, so that no release trusts the cache of a different one. */
export const BUILD_ID: string = typeof __BUILD_ID__ === 'string' ? __BUILD_ID__ : 'unbuilt';
