import { SaxesParser } from "saxes";

export interface Tree {
  name: string;
  attributes: Map<string, string>;
  /** Text before each child, and after the last. */
  texts: string[];
  children: Tree[];
  namespaces: Record<string, string>;
}

/** Reads with saxes, so that comparisons do not lean on the reader under test. */
export function readTree(xml: string): Tree {
  const parser = new SaxesParser({ xmlns: true });
  const open: Tree[] = [{ name: "", attributes: new Map(), texts: [""], children: [], namespaces: {} }];
  const top = () => open[open.length - 1];
  const addText = (text: string) => {
    top().texts[top().children.length] += text;
  };
  parser.on("doctype", (doctype) => {
    for (const [, name, , value] of doctype.matchAll(/<!ENTITY\s+([^\s%]+)\s+(["'])(.*?)\2/gs))
      parser.ENTITIES[name] = value;
  });
  parser.on("opentag", ({ uri, local, attributes, ns }) => {
    const own = Object.values(attributes).filter(({ name, prefix }) => name !== "xmlns" && prefix !== "xmlns");
    const tree = {
      name: `{${uri}}${local}`,
      attributes: new Map(own.map((attribute) => [`{${attribute.uri}}${attribute.local}`, attribute.value])),
      texts: [""],
      children: [],
      namespaces: { ...top().namespaces, ...ns },
    };
    top().children.push(tree);
    top().texts.push("");
    open.push(tree);
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => open.pop());
  parser.write(xml.trimStart()).close();
  return open[0].children[0];
}
