/** The build keeps this out of the command's bundle, since `import()` does not work in a `vm.Script`. */
export function importNatively(specifier: string): Promise<unknown> {
  return import(specifier);
}
