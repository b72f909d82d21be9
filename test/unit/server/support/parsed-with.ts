import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ts } from "ts-morph";
import { PACKAGE_ROOT } from "../../../../lib/server/package-root.js";

export interface Handler {
  /** What `projectRoute` is asked to authorise. */
  action?: string;
  parseBody: Set<unknown>;
  parseQuery: Set<unknown>;
}

/** Reads a module's handlers: its exported methods, or else the members of an object that are named "METHOD path". */
export async function handlersIn(path: string) {
  const file = join(PACKAGE_ROOT, path);
  const source = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
  const imports = new Map<string, () => Promise<unknown>>();
  const locals = new Map<string, ts.Node>();
  const roots = new Map<string, ts.Node>();

  for (const node of descendants(source)) {
    if (ts.isImportDeclaration(node) && node.importClause?.namedBindings) {
      const { text } = node.moduleSpecifier;
      const load = () => import(text.startsWith("@/") ? join(PACKAGE_ROOT, text.slice(2)) : join(dirname(file), text));
      const bindings = node.importClause.namedBindings;
      if (ts.isNamespaceImport(bindings)) imports.set(bindings.name.text, load);
      for (const { name, propertyName = name } of bindings.elements ?? []) {
        imports.set(name.text, async () => (await load())[propertyName.text]);
      }
    }
    const name = node.name?.text ?? "";
    const isTop = ts.isVariableDeclaration(node) ? node.parent.parent.parent === source : node.parent === source;
    if (isTop && name) locals.set(name, node);
    if (/^(GET|POST|PUT|PATCH|DELETE)( |$)/.test(name)) roots.set(name, node);
  }

  async function imported(node: ts.Node) {
    if (ts.isPropertyAccessExpression(node)) return (await imported(node.expression))[node.name.text];
    const load = imports.get(node.getText());
    if (!load) throw new Error(`${path} parses with ${node.getText()}. Move that schema to lib/server/api.`);
    return load();
  }

  const handlers = new Map<string, Handler>();
  for (const [name, root] of roots) {
    const handler: Handler = { parseBody: new Set(), parseQuery: new Set() };
    const reached = new Set([root]);
    for (const declaration of reached) {
      for (const node of descendants(declaration)) {
        if (ts.isIdentifier(node) && locals.has(node.text)) reached.add(locals.get(node.text));
        if (!ts.isCallExpression(node)) continue;
        const callee = node.expression.getText();
        if (callee === "projectRoute") handler.action = node.arguments[0].text;
        if (callee === "parseBody" || callee === "parseQuery") handler[callee].add(await imported(node.arguments[1]));
      }
    }
    handlers.set(name, handler);
  }
  return handlers;
}

function descendants(node: ts.Node, found: ts.Node[] = []) {
  ts.forEachChild(node, (child) => {
    found.push(child);
    descendants(child, found);
  });
  return found;
}
