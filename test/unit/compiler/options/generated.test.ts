import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { z } from "zod";
import { compile, createClient, createHandler } from "../../../../lib/index.js";
import { GeneratedPackage } from "../../../support/generated-package.js";

const contract = await compile([fileURLToPath(new URL("shop.wsdl", import.meta.url))]);

const generated = new GeneratedPackage(
  contract.generate({
    rename: {
      types: { Order: "Purchase", Party: "Person", Status: "State" },
      members: { "Order.Buyer": "customer" },
      operations: { PlaceOrder: "place" },
    },
    modules: { "urn:shop": "store" },
    camelCase: true,
    readonly: true,
    enums: "objects",
    flattenArrays: true,
    wideIntegers: "number",
    decimals: "number",
    dateTime: "Date",
    converters: {
      Money: "./own.js#money",
      Record: {
        fixedWidth: [
          { name: "code", width: 6 },
          { name: "count", width: 4, type: "integer" },
        ],
      },
    },
    validators: { Iban: "./own.js#checkIban", Party: "./own.js#party" },
  }),
);

generated.write(
  "src/own.ts",
  `import type { Converter, Money$raw, Validator } from "./index.js";
export const money: Converter<Money$raw, string> = {
  decode: ({ $value, currency }) => \`\${$value} \${currency}\`,
  encode(text) {
    const [amount, currency] = text.split(" ");
    if (!currency) throw new Error("Name the currency.");
    return { $value: Number(amount), currency };
  },
};
export const checkIban = (iban: string) => (iban.startsWith("NO") ? undefined : "Not Norwegian.");
export const party = { "~standard": { validate: (_: unknown) => ({}) } } satisfies Validator<unknown>;`,
);
generated.write(
  "src/use.ts",
  `import { type AnyPerson, createClient, Level, type Purchase, Shop, State, StateValues } from "./index.js";
const customer: AnyPerson = { $type: "Firm", name: "a", name$2: "b" };
const order: Purchase = { orderId: 1, placedAt: new Date(), status: State.onHold$2, grid: [[1]], level: Level._2,
  total: "1 NOK", customer, legacy: { code: "a", count: null }, serials: [1], either: 1n };
export const placed: Promise<Purchase> | undefined = StateValues ? undefined : createClient(Shop).place(order);
export function misuse(): unknown {
  // @ts-expect-error
  order.orderId = 2;
  // @ts-expect-error
  order.grid?.[0]?.push(2);
  // @ts-expect-error
  return { orderId: 1n } satisfies Purchase;
}`,
);

afterAll(() => generated.remove());
const api = await generated.load();

const PLAIN = {
  Level: 2n,
  OrderID: 9007199254740991n,
  PlacedAt: "2024-02-29T10:00:00Z",
  Weight: "0.0000001",
  Status: "on-hold",
  Total: { $value: "1.5", Currency: "NOK" },
  Grid: { Row: [{ long: [1n, 2n] }, {}] },
  Buyer: { $type: "Firm", Name: "a", name: "b" },
  IBAN: "NO93",
  Legacy: "ab    -012",
  Serials: [3n, 4n],
  Either: 5n,
  Extra: { $type: "ArrayOfLong", long: [6n] },
  $items: [{ Paid_On: "2024-03-01T00:00:00.250Z" }, { Note: "n" }],
};
const SHAPED = {
  level: 2,
  orderId: 9007199254740991,
  placedAt: new Date("2024-02-29T10:00:00Z"),
  weight: 1e-7,
  status: "on-hold",
  total: "1.5 NOK",
  grid: [[1, 2], []],
  customer: { $type: "Firm", name: "a", name$2: "b" },
  iban: "NO93",
  legacy: { code: "ab", count: -12 },
  serials: [3, 4],
  either: 5n,
  extra: { $type: "ArrayOfLong", $value: [6] },
  $items: [{ paidOn: new Date("2024-03-01T00:00:00.250Z") }, { note: "n" }],
};
const place = (content: string) => `<Place xmlns="urn:shop">${content}</Place>`;
const through = (handler) => ({ fetch: (url, init) => handler(new Request(url, init)) });
const issuesOf = (value) => api.Place.validate(value).issues.map(({ path, message }) => `${path}: ${message}`);

test("a document is the same XML under every option, and is read back as it was given", () => {
  const xml = contract.encode({ element: "Place", value: PLAIN });
  expect(api.Place.encode(SHAPED)).toBe(xml);
  expect(api.Place.decode(xml)).toEqual(SHAPED);
  expect(api.State).toEqual({ onHold$2: "on-hold", onHold: "onHold", Paid: "Paid" });
});

test("a request is the same XML, headers included", async () => {
  const [at, plain] = ["2024-01-01T00:00:00Z", createClient(contract.services[0])];
  expect(await api.createClient(api.Shop).place.buildEnvelope(SHAPED, { soapHeaders: { Session: new Date(at) } })).toBe(
    await plain.PlaceOrder.buildEnvelope(PLAIN, { soapHeaders: { Session: at } }),
  );
});

test("a client and a server with options each talk to one without", async () => {
  const plainServer = createHandler(contract.services[0], { PlaceOrder: (order) => order });
  expect(await api.createClient(api.Shop, through(plainServer)).place(SHAPED)).toEqual(SHAPED);
  const server = api.createHandler(api.Shop, {
    place: (order, { fault }) => (order.orderId === 1 ? Promise.reject(fault("Refused", [7])) : order),
  });
  const client = createClient(contract.services[0], through(server));
  expect(await client.PlaceOrder(PLAIN)).toEqual(PLAIN);
  await expect(client.PlaceOrder({ OrderID: 1n })).rejects.toMatchObject({ detail: { long: [7n] } });
  await expect(api.createClient(api.Shop, through(server)).place({ orderId: 1 })).rejects.toMatchObject({
    detail: [7],
  });
  await expect(client.PlaceOrder({ OrderID: 2n ** 60n })).rejects.toMatchObject({
    code: expect.stringMatching(/Client$/),
  });
});

test("digits that would be lost are an error, also in a reply", async () => {
  expect(() => api.Place.decode(place("<OrderID>9007199254740993</OrderID>"))).toThrow(
    /at orderId: .* would lose digits/,
  );
  expect(() => api.Place.decode(place("<OrderID>1</OrderID><Weight>0.12345678901234567891</Weight>"))).toThrow(
    /at weight/,
  );
  expect(api.Place.decode(place("<OrderID>1</OrderID><Weight>+01.50</Weight>")).weight).toBe(1.5);
  expect(issuesOf({ orderId: 2 ** 53 })).toEqual([expect.stringMatching(/^orderId: .* may have lost digits/)]);
  const server = createHandler(contract.services[0], { PlaceOrder: () => ({ OrderID: 9007199254740993n }) });
  await expect(api.createClient(api.Shop, through(server)).place({ orderId: 1 })).rejects.toMatchObject({
    direction: "reply",
    issues: [{ path: "orderId" }],
  });
});

test.each([
  ["2024-06-01T12:00:00.1234567+02:00", "2024-06-01T10:00:00.123Z"],
  ["2024-06-01T12:00:00", "2024-06-01T12:00:00.000Z"],
  ["2024-06-01T24:00:00Z", "2024-06-02T00:00:00.000Z"],
  ["0001-01-01T00:00:00", "0001-01-01T00:00:00.000Z"],
])("the Date of %s goes back as it came, until it is changed", (text, instant) => {
  const order = api.Place.decode(place(`<OrderID>1</OrderID><PlacedAt>${text}</PlacedAt>`));
  expect(order.placedAt.toISOString()).toBe(instant);
  expect(api.Place.encode(order)).toContain(`>${text}<`);
  order.placedAt.setTime(0);
  expect(api.Place.encode(order)).toContain(">1970-01-01T00:00:00Z<");
});

test("each problem is told once, at its place in the program's own value", () => {
  const value = { orderId: 1, placedAt: new Date(Number.NaN), total: "1", grid: [[1, "x"], 3], iban: "DE1" };
  expect(issuesOf({ ...value, legacy: { code: "too long", count: 1 } }).sort()).toEqual([
    expect.stringMatching(/^grid\[0\]\[1\]: /),
    expect.stringMatching(/^grid\[1\]: .*expected an array/),
    "iban: Not Norwegian.",
    expect.stringMatching(/^legacy: .*does not fit the 6 characters of "code"/),
    "placedAt: The Date is invalid.",
    "total: Name the currency.",
  ]);
  expect(issuesOf(place("<OrderID>1</OrderID><IBAN>DE1</IBAN>"))).toEqual(["iban: Not Norwegian."]);
});

test("a Standard Schema validates a type and its subtypes", async () => {
  const { party } = await import(/* @vite-ignore */ `${generated.folder}/dist/own.js`);
  const before = party["~standard"];
  party["~standard"] = z.object({ name: z.string().min(2, "Too short.") })["~standard"];
  const issues = issuesOf({ orderId: 1, customer: SHAPED.customer });
  party["~standard"] = before;
  expect(issues).toEqual(["customer.name: Too short."]);
});

test("a nil element is not converted", () => {
  const order = { orderId: 1, total: { $nil: true, currency: "NOK" } };
  expect(api.Place.decode(api.Place.encode(order))).toEqual(order);
});

test("fromJson undoes toJson, and the gateway keeps to its description", async () => {
  const { total: _, ...order } = SHAPED;
  expect(api.fromJson(api.Place, JSON.parse(JSON.stringify(api.toJson(order))))).toEqual(order);
  const server = createHandler(contract.services[0], { PlaceOrder: (input) => input });
  const json = {
    orderId: 7,
    grid: { row: [{ long: [1] }] },
    legacy: "ab    0001",
    total: { $value: 2, currency: "NOK" },
  };
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(json) };
  const response = await api.createGateway(api.Shop, through(server))(new Request("http://127.0.0.1/place", init));
  expect(await response.json()).toEqual({
    ...json,
    orderId: "7",
    grid: { row: [{ long: ["1"] }] },
    total: { $value: "2", currency: "NOK" },
  });
});
