/** The profile's section 4.5. */
import type { DocumentElement } from "../../../compiler/bundle/bundle.js";
import type { Definitions } from "../../../compiler/wsdl/definitions.js";
import { attributeOf, childrenOf, nameOf, tokensOf } from "../../../compiler/wsdl/syntax.js";
import type { Report, Subject } from "../subject.js";

/** The message that an input, output, fault or header names. */
export function messageOf(user: DocumentElement | undefined, definitions: Definitions): DocumentElement | undefined {
  const written = attributeOf(user, "message");
  return user && written ? definitions.find(written, user, "message") : undefined;
}

export function checkPortTypes({ definitions }: Subject, report: Report): void {
  for (const portType of definitions.all("portType")) {
    const seen = new Map<string, DocumentElement>();
    for (const operation of childrenOf(portType, "operation")) {
      const name = nameOf(operation);
      const first = seen.get(name);
      if (!first) seen.set(name, operation);
      else
        report(
          "R2304",
          operation,
          `The port type already has an operation "${name}", on line ${first.line}. Rename one of them.`,
        );
      if (operation.children.find(({ local }) => local === "input" || local === "output")?.local === "output") {
        const message = `The operation "${name}" starts with an output, as a notification or a solicit-response does. Put an input first, or move it to a port type that the client offers.`;
        report("R2303", operation, message);
      }
      if (operation.attributes.has("parameterOrder")) checkParameterOrder(operation, definitions, report);
    }
  }
}

function checkParameterOrder(operation: DocumentElement, definitions: Definitions, report: Report): void {
  const [input = [], output = []] = ["input", "output"].map((direction) =>
    childrenOf(messageOf(childrenOf(operation, direction)[0], definitions), "part").map(nameOf),
  );
  const order = tokensOf(operation, "parameterOrder");
  const omitted = output.filter((name) => !order.includes(name));
  if (omitted.length > 1) {
    const message = `parameterOrder leaves out the output parts ${omitted.join(", ")}, but only one can be the result. List the others.`;
    report("R2305", operation, message);
  }
  for (const name of order.filter((one) => !input.includes(one) && !output.includes(one))) {
    const message = `parameterOrder lists "${name}", which is no part of the input or the output. Correct or remove it.`;
    report("wsdl-reference", operation, message);
  }
}
