import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { PACKAGE_ROOT } from "../package-root.js";

export interface Route {
  /** Such as `/s/[token]`. It holds nothing of the request, so it is safe in a log and bounded as a label. */
  readonly pattern: string;
  /** What answers it: a `route.ts`, a page, or neither. */
  readonly kind: "route" | "page" | "other";
}

const OTHERS = ["/api/health", "/metrics", "/_next/[...file]", "/editor/[...file]", "/icon.svg"];
const UNMATCHED: Route = { pattern: "unmatched", kind: "page" };

/** Finds the route of a path as Next.js does: a fixed name before a parameter, and that before a catch-all. */
export function routeFinder(): (path: string) => Route {
  const own = appEntries().flatMap((entry): Route | [] => {
    const [, folder, kind] = /^(.*)\/(page|route)$/.exec(entry) ?? [];
    if (folder === undefined || folder.includes("/_")) return [];
    return { pattern: folder.replace(/\/\([^/]*\)/g, "") || "/", kind: kind === "route" ? "route" : "page" };
  });
  const table = [...OTHERS.map((pattern): Route => ({ pattern, kind: "other" })), ...own]
    .map((route) => ({ route, rank: rankOf(route.pattern), expression: expressionOf(route.pattern) }))
    .sort((a, b) => a.rank.localeCompare(b.rank));
  return (path) => table.find(({ expression }) => expression.test(path))?.route ?? UNMATCHED;
}

/** Such as `/p/[id]/page`. A checkout may have no build, and an installed package has nothing else. */
function appEntries(): string[] {
  const sources = join(PACKAGE_ROOT, "app");
  if (existsSync(sources)) {
    const files = readdirSync(sources, { recursive: true, encoding: "utf8" });
    return files.map((file) => `/${file.replaceAll(sep, "/").replace(/\.tsx?$/, "")}`);
  }
  const manifest = join(PACKAGE_ROOT, process.env.SOAPSTONE_DIST_DIR || ".next", "app-path-routes-manifest.json");
  return Object.keys(JSON.parse(readFileSync(manifest, "utf8")));
}

function rankOf(pattern: string): string {
  return pattern.replace(/\/[^/]*/g, (part) => (part.includes("...") ? "2" : part.includes("[") ? "1" : "0"));
}

function expressionOf(pattern: string): RegExp {
  const source = pattern.replace(/\/[^/]*/g, (part) => {
    if (part.startsWith("/[[")) return "(?:/.+)?";
    if (part.startsWith("/[")) return part.includes("...") ? "/.+" : "/[^/]+";
    return part.replaceAll(".", "\\.");
  });
  return new RegExp(`^${source}$`);
}
