// The rules for which part may import which. `check-imports.ts` applies them to the source.
import { posix } from "node:path";
import { ts } from "ts-morph";

/** A part may import itself and those of a lower rank. */
const RANKS: ReadonlyMap<string, number> = new Map([
  ["runtime", 0],
  ["compiler", 1],
  ["tools", 2],
  ["index", 3],
  ["server", 3],
  ["cli", 4],
  ["app", 4],
]);
const NODE_ONLY_ENTRY = /^lib\/runtime\/(node|security|testing)\//;
const DATABASE = /^(@prisma\/|@libsql\/|(prisma|pg)(\/|$)|lib\/server\/storage\/generated\/)/;

/** What is wrong with the imports of one file, whose path is from the project's root. */
export function importProblems(path: string, source: string): string[] {
  if (!RANKS.has(partOf(path))) return [`${path}: it is in no known part. Move it, or give its folder a rank.`];
  const file = ts.createSourceFile(path, source, ts.ScriptTarget.Latest);
  const problems: string[] = [];
  const visit = (node: ts.Node): void => {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier)) {
      const problem = problemOf(path, specifier.text);
      const { line } = file.getLineAndCharacterOfPosition(specifier.getStart(file));
      if (problem) problems.push(`${path}:${line + 1}: "${specifier.text}": ${problem}`);
    }
    node.forEachChild(visit);
  };
  visit(file);
  return problems;
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal;
  if (!ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  const loads = callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === "require");
  return loads ? node.arguments[0] : undefined;
}

function partOf(path: string): string {
  const [top = "", second = ""] = path.split("/");
  return top === "lib" ? second.replace(/\..*/, "") : top;
}

function problemOf(path: string, specifier: string): string | undefined {
  const from = partOf(path);
  const local = localPath(path, specifier);
  const isCore = from === "runtime" && !NODE_ONLY_ENTRY.test(path);
  if (from !== "server" && DATABASE.test(local ?? specifier)) return "only the server touches the database.";
  if (local === undefined) return isCore ? "the runtime's core imports no package and no Node module." : undefined;
  if (isCore && NODE_ONLY_ENTRY.test(local)) return "the runtime's core does not import its Node-only entries.";
  const to = partOf(local);
  const allowed = to === from || (RANKS.get(to) ?? Number.POSITIVE_INFINITY) < (RANKS.get(from) ?? 0);
  return allowed ? undefined : `${from} may not import ${to}.`;
}

/** Undefined for a package. The app may reach the library through its build, which mirrors it. */
function localPath(path: string, specifier: string): string | undefined {
  if (!/^(\.|@\/)/.test(specifier)) return undefined;
  const target = specifier.startsWith("@/") ? specifier.slice(2) : posix.join(posix.dirname(path), specifier);
  return target.replace(/^dist\//, "lib/");
}
