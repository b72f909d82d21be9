import { expect, test } from "vitest";
import { search } from "../../../app/_project/palette/search.js";

const ALL = [
  { kind: "Operation", label: "CheckPowerOn", detail: "VimService" },
  { kind: "Operation", label: "PowerOnVM_Task", detail: "VimService" },
  { kind: "Type", label: "PowerOnVMRequestType" },
  { kind: "Type", label: "Power" },
];
const labels = (query, limit = 9) => search(ALL, query, limit).found.map(({ label }) => label);

test("an exact name comes before a prefix, and that before a part", () => {
  expect(labels("power")).toEqual(["Power", "PowerOnVM_Task", "PowerOnVMRequestType", "CheckPowerOn"]);
});

test("words, initials, the kind and the detail all narrow it", () => {
  expect(labels("task power")).toEqual(["PowerOnVM_Task"]);
  expect(labels("povmt")).toEqual(["PowerOnVM_Task"]);
  expect(labels("vmtask")).toEqual(["PowerOnVM_Task"]);
  expect(labels("operation vm")).toEqual(["PowerOnVM_Task"]);
  expect(labels("vimservice check")).toEqual(["CheckPowerOn"]);
  expect(labels("(.*")).toEqual([]);
});

test("the total counts what the limit leaves out", () => {
  expect(search(ALL, "power", 1)).toEqual({ found: [ALL[3]], total: 4 });
});
