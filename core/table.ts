/** Looks up a key that comes from a file, for which plain indexing would also find `constructor` and `toString`. */
export function lookUp<Value>(table: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
