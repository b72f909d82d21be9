import { expect, test } from "vitest";
import { complex, derived, describeCleanly, xsd } from "../../../support/descriptors.js";

test("a type lists its direct subtypes, and only one that has some gets a union", async () => {
  const { type } = await describeCleanly(
    derived("Dog", "extension", "a:Pet") +
      derived("Cat", "restriction", "a:Pet") +
      derived("Pug", "extension", "a:Dog") +
      complex("Pet"),
  );
  expect(type("Pet")).toMatchObject({ derived: ["Cat", "Dog"], unionId: "AnyPet" });
  expect(type("Dog")).toMatchObject({ derived: ["Pug"], unionId: "AnyDog" });
  expect(type("Cat").unionId).toBeUndefined();
});

test("$type has the namespace only where two types share a name", async () => {
  const { types } = await describeCleanly({
    "a.xsd": xsd(complex("Same") + complex("Own")),
    "b.xsd": xsd(complex("Same"), "urn:b"),
  });
  expect(types.map(({ tag, name }) => tag ?? name)).toEqual(["Own", "{urn:a}Same", "{urn:b}Same"]);
});
