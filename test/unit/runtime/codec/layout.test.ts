import fc from "fast-check";
import { expect, test } from "vitest";
import { el, refusals, rootOf } from "./support.js";

const OPTIONAL = 'minOccurs="0"';

test("an object is written the same, whatever the order of its keys and whichever it sets to undefined", async () => {
  const contract = await rootOf(
    `<xs:sequence>${el("a", OPTIONAL)}${el("b")}
      <xs:sequence>${el("c", OPTIONAL, "xs:int")}${el("toString", OPTIONAL)}</xs:sequence>
      <xs:sequence ${OPTIONAL}>${el("d")}${el("e", OPTIONAL)}</xs:sequence>
      <xs:choice ${OPTIONAL}>${el("f")}<xs:sequence>${el("g")}${el("h", OPTIONAL)}</xs:sequence></xs:choice>
      ${el("i", `${OPTIONAL} maxOccurs="2"`)}</xs:sequence>
    <xs:attribute name="x" type="xs:int"/><xs:attribute name="y" use="required"/>`,
  );
  const keys = [..."abcdefghixy", "toString"];
  // With every key there, and one that is no member's, no part of the type is skipped and no short way is taken.
  const padding = Object.fromEntries([...keys, "$unknown"].map((key) => [key, undefined]));
  const outcome = (value) => {
    const problems = refusals(contract, value);
    return problems.length > 0 ? problems : contract.encode({ element: "r", value });
  };
  const fitting = (key) => (key === "c" || key === "x" ? 1 : key === "i" ? ["<"] : "&");
  const slip = fc.tuple(fc.constantFrom(...keys), fc.constantFrom(undefined, null, "", 1, [], {}));
  fc.assert(
    fc.property(fc.shuffledSubarray(keys), fc.array(slip, { maxLength: 1 }), fc.boolean(), (chosen, slips, whole) => {
      const names = whole ? [...chosen, "y", "b"] : chosen;
      const value = Object.fromEntries([...names.map((key) => [key, fitting(key)]), ...slips]);
      expect(outcome(value)).toEqual(outcome({ ...value, ...padding, ...value }));
    }),
    { numRuns: 500 },
  );
  expect(outcome({ i: ["1"], y: "2", b: "3", a: "4", x: 5 })).toBe('<r x="5" y="2"><a>4</a><b>3</b><i>1</i></r>');
  const inherited = Object.defineProperty(Object.create({ a: "1", b: "2" }), "y", { value: "3" });
  expect(outcome(inherited)).toEqual(['b: Missing the required element "b".']);
});

test("a node of text alone is written and checked as any other node, the first time and the next", async () => {
  for (const mode of ["lax", "strict", "skip"]) {
    const contract = await rootOf(
      `<xs:sequence>${el("own", OPTIONAL, "xs:int")}<xs:any namespace="##local urn:a" processContents="${mode}"/></xs:sequence>`,
      el("global", "", "xs:int"),
    );
    const outcome = ($any) => {
      const problems = refusals(contract, { $any });
      return problems.length > 0 ? problems : contract.encode({ element: "r", value: { $any } });
    };
    for (const name of ["free", "{urn:a}free", "{urn:b}free", "own", "global", "no name"]) {
      for (const children of [["1"], ["<é"], [], [""], ["\0"], [1]]) {
        expect(outcome({ name, children })).toEqual(outcome({ name, children, attributes: {} }));
      }
    }
    expect(refusals(contract, { $any: { name: "global", children: ["x"] } })).toHaveLength(mode === "skip" ? 0 : 1);
  }
});

test("IDs are unique and references lead somewhere, those by default too", async () => {
  const item = (attribute) =>
    rootOf(
      `<xs:sequence><xs:element name="i" maxOccurs="9"><xs:complexType><xs:attribute name="id" type="xs:ID"/>
      <xs:attribute name="to" ${attribute}/></xs:complexType></xs:element></xs:sequence>`,
    );
  const [listed, defaulted] = [await item('type="xs:IDREFS"'), await item('type="xs:IDREF" default="b"')];
  expect(refusals(listed, { i: [{ id: "a", to: ["b", "a"] }, { id: "b" }] })).toEqual([]);
  expect(refusals(listed, { i: [{ id: "a" }, { id: "a" }] })).toEqual([expect.stringContaining("used twice")]);
  expect(refusals(listed, { i: [{ id: "a", to: ["a", "b"] }] })).toEqual([expect.stringContaining('the ID "b"')]);
  expect(refusals(defaulted, { i: [{ id: "a" }] })).toEqual([expect.stringContaining('the ID "b"')]);
});

test("a list that spans many chunks keeps every item in its place", async () => {
  const contract = await rootOf(`<xs:sequence>${el("i", 'maxOccurs="unbounded"')}</xs:sequence>`);
  const i = Array.from({ length: 9000 }, (_, index) => `${index}`.repeat(index === 5000 ? 99_999 : 1));
  expect(contract.encode({ element: "r", value: { i } })).toBe(`<r><i>${i.join("</i><i>")}</i></r>`);
});
