import { execFileSync } from 'node:child_process';
import { delimiter } from 'node:path';

/** The programs that RINGWAVE_NODES lists, as PATH lists folders; oldest first. */
export function otherNodes(): { path: string; version: string }[] {
  const paths = process.env.RINGWAVE_NODES?.split(delimiter).filter(Boolean) ?? [];
  const versionOf = (path: string) => execFileSync(path, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim();
  return paths
    .map((path) => ({ path, version: versionOf(path) }))
    .sort((a, b) => parseInt(a.version) - parseInt(b.version));
}
