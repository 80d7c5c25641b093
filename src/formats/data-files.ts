import { readdirSync, readFileSync } from 'node:fs';

/** The JSON files of a folder by name, without the samples that stand beside them. */
export function readDataFiles<Data>(folder: URL): [name: string, data: Data][] {
  return readdirSync(folder)
    .filter((file) => /^[\w-]+\.json$/.test(file))
    .sort()
    .map((file) => [
      file.slice(0, -'.json'.length),
      JSON.parse(readFileSync(new URL(file, folder), 'utf8')) as Data,
    ]);
}
