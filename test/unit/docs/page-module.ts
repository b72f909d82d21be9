const BLOCK = /^( *)```(?:ts|typescript)\r?\n([\s\S]*?)^\1```/gm;
const IMPORT = /^ *import\s+(type\s+)?([^;"']+?)\s+from\s+"([^"]+)";/gm;

/**
 * A page's TypeScript blocks as one module whose lines are numbered as the page's are, or undefined if it has none.
 * Each block is a scope inside the one before, so it sees earlier names and may declare them again.
 */
export function pageModule(markdown: string): string | undefined {
  const imports = new Set<string>();
  const lineEnds = (text: string) => text.replace(/[^\n]/g, "");
  let code = "";
  let end = 0;
  let blocks = 0;
  for (const match of markdown.matchAll(BLOCK)) {
    const body = match[2].replace(IMPORT, (statement, type = "", clause, from) => {
      const names = /^\{([\s\S]*)\}$/.exec(clause)?.[1].split(",");
      const clauses = names?.filter((name) => name.trim()).map((name) => `{ ${type}${name.trim()} }`);
      for (const each of clauses ?? [type + clause]) {
        imports.add(`import ${each} from "${from.replace(/^\.\/(dist|bindings\/src)\//, "./src/")}";`);
      }
      return lineEnds(statement);
    });
    code += `${lineEnds(markdown.slice(end, match.index))}{\n${body.replace(/^( *)export (default )?/gm, "$1")}`;
    end = match.index + match[0].length;
    blocks++;
  }
  return blocks === 0 ? undefined : `${code}${"}".repeat(blocks)}\n${[...imports].join("\n")}\nexport {};\n`;
}
