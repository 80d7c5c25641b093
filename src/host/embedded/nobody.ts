import { execFileSync } from 'node:child_process';

export const isRoot = process.getuid?.() === 0;

/** The user that Postgres runs as under root. */
export function nobody(): { uid: number; gid: number } {
  const idOf = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: idOf('-u'), gid: idOf('-g') };
}
