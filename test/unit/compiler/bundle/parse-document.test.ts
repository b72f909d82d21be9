import { expect, test } from "vitest";
import { parseDocument } from "../../../../lib/compiler/bundle/parse-document.js";

const parse = (text: string) => parseDocument("a.xml", text);

test("resolves the namespaces of elements and attributes", () => {
  const root = parse('<a xmlns="urn:d" p:x="1" y="2" xmlns:p="urn:p" xml:lang="en"><p:b/><c xmlns=""/></a>');
  expect([root, ...root.children].map(({ namespace }) => namespace)).toEqual(["urn:d", "urn:p", ""]);
  expect(Object.fromEntries(root.attributes)).toEqual({
    y: "2",
    "{urn:p}x": "1",
    "{http://www.w3.org/XML/1998/namespace}lang": "en",
  });
  expect(root.children[1]?.scope.resolve("p")).toBe("urn:p");
});

test.each(["", "<!DOCTYPE a>", "<?note don't?>"])(
  "decodes references once and normalises attributes, after %j",
  (prolog) => {
    const root = parse(
      `${prolog}<a v=" 1\t2\r\n3&#10;&#x1F600;&amp;lt;>/" n="007">&#065;<!-- c -->&amp;amp;<![CDATA[&lt;]]>\r\n<b/>1.0</a>`,
    );
    expect(root.attributes.get("v")).toBe(" 1 2 3\n😀&lt;>/");
    expect(root.attributes.get("n")).toBe("007");
    expect(root.content).toEqual(["A&amp;&lt;\n", root.children[0], "1.0"]);
  },
);

test.each(["prototype", "constructor", "__proto__", "toString", "hasOwnProperty"])("keeps the name %s", (name) => {
  const root = parse(`<${name} ${name}="1"><${name}/><${name} /><${name} a="b"/></${name}>`);
  expect([root, ...root.children].map(({ local }) => local)).toEqual([name, name, name, name]);
  expect(root.attributes.get(name)).toBe("1");
});

test("gives lines and columns, whatever the line ends", () => {
  const root = parse('<?xml version="1.0"?>\r\n<a>\r\n  <!-- <x/> -->\r<b/>\n\t<c/></a>');
  expect([root, ...root.children].map(({ line, column }) => [line, column])).toEqual([
    [2, 1],
    [4, 1],
    [5, 2],
  ]);
});

test("expands internal entities, also with markup, and keeps later positions", () => {
  const root = parse(
    '<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY n "urn:n"><!ENTITY e "<b v=\'&n;\'/>">]>\n<a xmlns="&n;">&e;\n<c/></a>',
  );
  expect(root.namespace).toBe("urn:n");
  expect(root.children[0]?.attributes.get("v")).toBe("urn:n");
  expect(root.children[1]).toMatchObject({ local: "c", line: 3, column: 1 });
});

test("refuses mismatched tags, unbounded expansion and external entities", () => {
  expect(() => parse("<a>\n<b></a></b>")).toThrow(expect.objectContaining({ line: 2 }));
  const levels = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("");
  expect(() => parse(`<!DOCTYPE a [<!ENTITY e0 "ha">${levels}]><a>&e12;</a>`)).toThrow(/entit/i);
  expect(() => parse('<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><a>&e;</a>')).toThrow(/external/i);
});

test("nests to 256 and no deeper", () => {
  const nested = (depth: number) => "<a>".repeat(depth) + "</a>".repeat(depth);
  expect(parse(nested(256)).children).toHaveLength(1);
  expect(() => parse(nested(257))).toThrow(/256/);
});
