import { expect, test } from "vitest";
import { paragraphsOf } from "../../../app/_project/docs/paragraphs.js";

test("wrapped lines are joined, and short lines, lists and paragraphs are kept", () => {
  const full = "The weight of the parcel with all of its packaging, in";
  expect(paragraphsOf(`\n  ${full}\n  grams.\n  Required.\n \n${full}\n - one\n - two\n`)).toEqual([
    `${full} grams.\nRequired.`,
    `${full}\n- one\n- two`,
  ]);
});
