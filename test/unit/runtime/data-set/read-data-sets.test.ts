import { expect, test } from "vitest";
import { createClient, readDataSets } from "../../../../lib/runtime/index.js";
import { compile } from "../../../../lib/tools/contract.js";
import { DIFFGRAM, RATES, reply, SCHEMA } from "./replies.js";

const contract = await compile([RATES]);
const rates = (content) =>
  createClient(contract.services[0], { fetch: async () => new Response(reply(content)) }).Rates;
async function read(content) {
  const { body, warnings } = await rates(content).withResponse({});
  expect(warnings).toEqual([]);
  return readDataSets(body);
}

test.each(["Set", "Table", "RowSet"])("a %s becomes typed tables, with no warnings", async (form) => {
  const Rate = [
    { "Short name": "007", Price: "1.50", Volume: 9007199254740993n, Extra: 4 },
    { "Short name": "", Price: null, Volume: "many", Extra: null },
  ];
  expect(await read(`<${form}>${SCHEMA}${DIFFGRAM}</${form}>`)).toEqual([
    { name: "Day", tables: { Rate, Quote: [{ open: true, Rate_Id: 0 }], Holiday: [] } },
  ]);
});

test("an empty diffgram gives empty tables, and a value without one gives nothing", async () => {
  expect(await read(`<Set>${SCHEMA}<d:diffgram/></Set>`)).toEqual([
    { name: "Day", tables: { Rate: [], Quote: [], Holiday: [] } },
  ]);
  expect(await read("")).toEqual([]);
});

test("without a schema, values are text", async () => {
  const [{ tables }] = await read(`<Table>${DIFFGRAM}</Table>`);
  expect(tables.Rate[0]).toMatchObject({ Volume: "9007199254740993" });
  expect(tables.Quote).toEqual([{ open: "true", Rate_Id: "0" }]);
});

test("SQL Server's result sets, whose types come in a schema of their own", async () => {
  const types = `<xs:schema targetNamespace="urn:sql"><xs:simpleType name="bit"><xs:restriction base="xs:boolean"/></xs:simpleType></xs:schema>`;
  const set = (
    name,
  ) => `<xs:schema xmlns:sql="urn:sql"><xs:element name="${name}" msdata:IsDataSet="true"><xs:complexType><xs:sequence>
    <xs:element name="row"><xs:complexType><xs:sequence><xs:element name="on" type="sql:bit"/></xs:sequence></xs:complexType></xs:element>
    </xs:sequence></xs:complexType></xs:element></xs:schema><d:diffgram><${name}><row><on>1</on></row></${name}></d:diffgram>`;
  expect(
    await read(
      `<RowSet msdata:UseDataSetSchemaOnly="true">${types}${set("One")}</RowSet><RowSet>${set("Two")}</RowSet>`,
    ),
  ).toEqual(["One", "Two"].map((name) => ({ name, tables: { row: [{ on: true }] } })));
});

test("a DataSet can be sent back as it came", async () => {
  const method = rates(`<Set>${SCHEMA}<d:diffgram/></Set>`);
  expect(await method.buildEnvelope(await method({}))).toMatch(/IsDataSet="true".*diffgram/s);
});

test.each([`${SCHEMA}<other/>`, DIFFGRAM])(
  "what does stray from the contract is still a warning: %#",
  async (content) => {
    expect((await rates(`<Set>${content}</Set>`).withResponse({})).warnings).toHaveLength(1);
  },
);
