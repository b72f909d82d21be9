import { expect, test } from "vitest";
import { decodeDocument } from "../../../../lib/runtime/codec/document.js";
import { el, rootOf, XSI } from "./support.js";

const STATE =
  '<xs:simpleType name="State"><xs:restriction base="xs:string"><xs:enumeration value="open"/></xs:restriction></xs:simpleType>';
const contract = await rootOf(
  `<xs:sequence>${el("n", "", "xs:long")}${el("state", 'minOccurs="0"', "State")}</xs:sequence><xs:attribute name="v" type="xs:int"/>`,
  STATE,
);
const node = (name: string, ...children: unknown[]) => ({ name, children });

test.each([
  ["a new enumeration value stays", "<r><n>1</n><state>new</state></r>", { n: 1n, state: "new" }, 1],
  ["members out of order are found", "<r><state>open</state><n>1</n></r>", { state: "open", n: 1n }, 1],
  ["so are those in a wrong namespace", '<r><n xmlns="urn:x">1</n></r>', { n: 1n }, 1],
  ["an unknown element is kept", "<r><x>a<y/></x><n>1</n></r>", { n: 1n, $unknown: [node("x", "a", node("y"))] }, 1],
  ["an unreadable value is kept", "<r><n>many</n></r>", { $unknown: [node("n", "many")] }, 1],
  [
    "markup in a simple value is kept",
    "<r><n>1<b/>2<c/></n></r>",
    { $unknown: [node("n", "1", node("b"), "2", node("c"))] },
    1,
  ],
  ["a second value does not replace the first", "<r><n>1</n><n>2</n></r>", { n: 1n, $unknown: [node("n", "2")] }, 1],
  [
    "attributes and text are kept",
    '<r v="x" w="y"><n>1</n>z</r>',
    { n: 1n, $unknown: [node("@v", "x"), node("@w", "y"), node("#text", "z")] },
    3,
  ],
  ["a loose xsi:type leaves the declared type", `<r ${XSI}><n xsi:type="xs:int">1</n></r>`, { n: 1n }, 0],
])("%s", (_, xml, value, warnings) => {
  const decoded = decodeDocument(contract.schema, xml, { lenient: true });
  expect(decoded.value).toEqual(value);
  expect(decoded.issues).toHaveLength(warnings);
});
