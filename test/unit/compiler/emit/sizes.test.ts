import { expect, test } from "vitest";
import { compileCleanly, MISMATCH, schema, times, typeErrors } from "./support.js";

const element = (name: string) => `<xs:element name="${name}" type="xs:int"/>`;
const type = (name: string, content: string) => `<xs:complexType name="${name}">${content}</xs:complexType>`;
const wide = (name: string, count: number) =>
  type(name, `<xs:choice>${times(count, (n) => element(`e${n}`))}</xs:choice>`);
const threeWay = (n: number) => `<xs:choice>${element(`a${n}`)}${element(`b${n}`)}${element(`c${n}`)}</xs:choice>`;
const extension = (name: string, base: string, content: string) =>
  type(
    name,
    `<xs:complexContent><xs:extension base="${base}"><xs:sequence>${content}</xs:sequence></xs:extension></xs:complexContent>`,
  );
const chain = (count: number) =>
  type("T0", "") +
  times(count, (n) => extension(`T${n + 1}`, `T${n}`, element(`m${n}`))) +
  type("Holder", '<xs:sequence><xs:element name="value" type="T0"/></xs:sequence>');

test("large choices and hierarchies compile, and stay exact up to the stated limits", async () => {
  const contract = await compileCleanly(
    schema(
      wide("Wide", 256) +
        wide("TooWide", 257) +
        type("Many", `<xs:sequence>${times(20, threeWay)}</xs:sequence>`) +
        extension(
          "More",
          "Many",
          times(10, (n) => threeWay(n + 20)),
        ) +
        type("Words", `<xs:choice>${times(9, (n) => element(`w${n}`))}${element("toString")}</xs:choice>`) +
        chain(60),
    ),
  );
  const five = "a0: 1, a1: 1, a2: 1, a3: 1, a4: 1";
  const right = [
    "accept<api.Wide>({ e255: 1 });",
    "accept<api.TooWide>({ e0: 1, e256: 1 });",
    `accept<api.More>({ ${five}, a5: 1, b5: 1, c29: 1 });`,
    "accept<api.Words>({ w0: 1 }); accept<api.Words>({ toString: 1 });",
    `accept<api.Holder>({ value: { $type: "T50", ${times(50, (n) => `m${n}: 1,`)} } });`,
    "accept<api.Holder>({ value: {} });",
  ];
  const wrong = [
    "accept<api.Wide>({ e0: 1, e255: 1 });",
    "accept<api.Wide>({});",
    'accept<api.TooWide>({ e0: "1" });',
    `accept<api.Many>({ ${five}, b4: 1 });`,
    "accept<api.Words>({ w0: 1, toString: 1 });",
    "accept<api.Holder>({ value: { m0: 1 } });",
    'accept<api.Holder>({ value: { $type: "T50", m0: 1 } });',
  ];
  const errors = await typeErrors(contract.generate(), [...right, ...wrong]);
  for (const statement of right) expect(errors.get(statement), statement).toEqual([]);
  for (const statement of wrong) expect(errors.get(statement)?.join(), statement).toMatch(MISMATCH);
});

async function sizeOfTypes(body: string) {
  const files = (await compileCleanly(schema(body))).generate();
  return [...files].reduce((sum, [path, text]) => sum + (path.startsWith("src/types/") ? text.length : 0), 0);
}

test.each([
  ["a choice", (count: number) => wide("Wide", count), 25],
  ["a chain of extensions", chain, 300],
])("the types of %s grow in step with it", async (_, make, count) => {
  expect((await sizeOfTypes(make(count * 4))) / (await sizeOfTypes(make(count)))).toBeLessThan(5);
});
