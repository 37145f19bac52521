import { posix } from "node:path";

/** The shortest end of `path` that none of `rivals` ends in. */
function shortestEnd(path: string, rivals: readonly string[]): string {
  const parts = path.split("/");
  const ends = parts.map((_, index) => parts.slice(-1 - index).join("/"));
  const isShared = (end: string): boolean => rivals.some((rival) => rival !== path && `/${rival}`.endsWith(`/${end}`));
  return ends.find((end) => !isShared(end)) ?? path;
}

/**
 * What a board calls each file in a fault's report: its base name, with folders where two files have the same.
 * The user's files are named first, so that their names are the same in both tiers.
 */
export function reportedNames(
  entry: string,
  userFiles: readonly string[],
  otherFiles: readonly string[],
): Record<string, string> {
  const fromEntry = (file: string): string => posix.relative(posix.dirname(entry), file);
  const own = userFiles.map(fromEntry);
  const others = otherFiles.filter((file) => !userFiles.includes(file));
  return Object.fromEntries([
    ...userFiles.map((file, index) => [file, shortestEnd(own[index], own)]),
    ...others.map((file) => [file, shortestEnd(file, [...own, ...others])]),
  ]);
}
