import { expect, test } from "vitest";
import { derived, describeCleanly, el, MANY, seq } from "../../../support/descriptors.js";

const array = (body: string, namespace = "http://schemas.xmlsoap.org/soap/encoding/") =>
  `<xs:import namespace="${namespace}"/>${derived("T", "restriction", "e:Array", body).replace("<xs:complexContent", `$& xmlns:e="${namespace}"`)}`;
const arrayType = (value: string, prefix = "w:") => `<xs:attribute ref="enc:arrayType" ${prefix}arrayType="${value}"/>`;

test.each([
  [arrayType("xs:int[]"), { itemType: "xs:int" }],
  [arrayType("enc:string[]", "enc:"), { itemType: "xs:string" }],
  [arrayType("xs:int[,]"), { itemType: "xs:int", dimensions: 2 }],
  [seq(el("number", MANY)), { itemType: "xs:int", item: { name: "number" } }],
  ["", { itemType: "xs:anyType" }],
])("%s is a plain array", async (body, expected) => {
  expect((await describeCleanly(array(body))).type("T")).toMatchObject({ kind: "array", ...expected });
});

test("an array of arrays has a made-up item type", async () => {
  const { type } = await describeCleanly(array(arrayType("xs:int[][]")));
  expect(type(type("T").itemType)).toMatchObject({ id: "TItem", kind: "array", itemType: "xs:int" });
});

test("SOAP 1.2 states the item type and the size apart", async () => {
  const body =
    '<xs:attribute ref="e:itemType" w:itemType="xs:int"/><xs:attribute ref="e:arraySize" w:arraySize="* 2"/>';
  const { type } = await describeCleanly(array(body, "http://www.w3.org/2003/05/soap-encoding"));
  expect(type("T")).toMatchObject({ kind: "array", itemType: "xs:int", dimensions: 2 });
});
