import { expect, test } from "vitest";
import { returnPath } from "../../../app/_account/paths.js";

test.each(["/", "/account", "/p/a1/docs/types/A%24B?port=x%20y#top", "/s/token?to=%2Fsaved"])(
  "returns to %s",
  (path) => {
    expect(returnPath(path)).toBe(path);
  },
);

test.each([
  [undefined],
  [["/a", "/b"]],
  [""],
  ["account"],
  ["https://example.com/"],
  ["javascript:void 0"],
  ["//example.com"],
  ["/\\example.com"],
  ["/\t/example.com"],
  ["/.//example.com"],
  ["/a/..//example.com"],
  ["//["],
  ["/sign-in?next=/sign-in"],
])("goes home in place of %j", (next) => {
  expect(returnPath(next)).toBe("/");
});
