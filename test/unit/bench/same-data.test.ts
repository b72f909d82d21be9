import { expect, test } from "vitest";
import { compareDocuments, compareValues } from "../../bench/support/same-data.js";

const NOON = "2024-03-01T12:00:00Z";

test("values are the same in each side's own forms, and in no others", () => {
  const ours = { id: 7n, total: "1.50", placed: NOON, lines: [" a ", "b"], paid: true, count: 0, shipTo: {} };
  const theirs = { id: 7, total: 1.5, placed: new Date(NOON), lines: ["a", "b"], paid: true, count: 0, shipTo: {} };
  expect(compareValues(ours, theirs)).toBe(7);
  const changes = {
    id: [8, "8", [7]],
    total: [1.51, "1.5"],
    placed: [new Date(0)],
    lines: [["b", "a"], ["a"], { 0: "a", 1: "b" }],
    paid: [1, "true", undefined],
    count: [null, "", false],
    shipTo: [5, null, { city: "Ely" }],
    extra: [1],
  };
  for (const [key, values] of Object.entries(changes)) {
    for (const value of values) expect(() => compareValues(ours, { ...theirs, [key]: value }), key).toThrow(/^reply/);
  }
});

test("documents are the same whatever their prefixes and indentation, and in no other way", () => {
  const xml = '<a xmlns="urn:a" id="1"><b>x</b><c/></a>';
  compareDocuments(xml, '<p:a id="1" xmlns:p="urn:a">\n <p:b>x</p:b>\n <p:c></p:c>\n</p:a>');
  const changes = { "urn:a": "urn:b", '"1"': '"2"', ">x<": ">y<", "<c/>": "", "<b>x</b><c/>": "<c/><b>x</b>" };
  for (const [from, to] of Object.entries(changes)) {
    expect(() => compareDocuments(xml, xml.replace(from, to)), from).toThrow(/where its peer has/);
  }
});
