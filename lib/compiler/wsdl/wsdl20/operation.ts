import { XS } from "../../../runtime/xml/names.js";
import type { DocumentElement } from "../../bundle/bundle.js";
import { actionOf, defaultAction } from "../addressing.js";
import type { Definitions } from "../definitions.js";
import type { WsdlFault, WsdlHeader, WsdlMessage, WsdlOperation, WsdlPart } from "../model.js";
import { attributeOf, childrenOf, componentOf, locationOf, nameOf } from "../syntax.js";
import { findMember, type Member } from "./interface.js";

export const WSOAP = "http://www.w3.org/ns/wsdl/soap";

export interface BoundOperation extends Member {
  /** The binding's `operation`: without one, the defaults apply. */
  readonly bound: DocumentElement | undefined;
  readonly key: string;
  readonly faults: readonly Member[];
  readonly addressing: boolean;
}

export function readOperation20(operation: BoundOperation, definitions: Definitions): WsdlOperation | undefined {
  const { element, owner, bound, key, addressing } = operation;
  const soapAction = bound?.attributes.get(`{${WSOAP}}action`)?.trim();
  const isOneWay = childrenOf(element, "output").length === 0;
  const impliedAction = (suffix: string, ...steps: string[]): string =>
    defaultAction(owner, nameOf(element) + (isOneWay ? "" : suffix), ...steps);

  const read = (direction: "input" | "output", implied: string): WsdlMessage | undefined => {
    const [reference] = childrenOf(element, direction);
    const parts = reference && contentOf(reference, definitions);
    if (!reference || !parts) return undefined;
    const headers = childrenOf(childrenOf(bound, direction)[0], "header", WSOAP);
    return {
      parts,
      encoded: false,
      headers: headers.flatMap((header) => readHeader(header, definitions)),
      mimeParts: [],
      location: locationOf(reference),
      ...actionOf(reference, addressing ? implied : undefined),
    };
  };
  const input = read("input", soapAction || impliedAction("Request"));
  const output = read("output", impliedAction("Response"));

  const faults = childrenOf(element, "outfault").flatMap((reference): WsdlFault[] => {
    const fault = findMember(reference, operation.faults, "fault", definitions)?.element;
    const part = fault && contentOf(fault, definitions)?.[0];
    if (!fault || part?.kind !== "element") return [];
    const action = actionOf(reference, addressing ? impliedAction("Response", nameOf(fault)) : undefined);
    return [{ ...componentOf(fault, reference), part, encoded: false, namespace: "", ...action }];
  });
  if (!input || !(output || isOneWay)) return undefined;
  return {
    ...componentOf(element, bound),
    key,
    ...(soapAction !== undefined && { soapAction }),
    input,
    ...(output && { output }),
    faults,
  };
}

/** The `element` attribute, as no part or one; undefined where it is broken. */
function contentOf(element: DocumentElement, definitions: Definitions): WsdlPart[] | undefined {
  const written = attributeOf(element, "element") ?? "#other";
  const location = locationOf(element);
  if (written === "#none") return [];
  if (written === "#any" || written === "#other") {
    return [{ name: "body", kind: "wildcard", reference: { namespace: XS, local: "anyType" }, location }];
  }
  const reference = definitions.schemaName(written, element);
  return reference && [{ name: reference.local, kind: "element", reference, location }];
}

function readHeader(header: DocumentElement, definitions: Definitions): WsdlHeader[] {
  if (definitions.required(header, "element") === undefined) return [];
  const parts = contentOf(header, definitions) ?? [];
  return parts.filter(({ kind }) => kind === "element").map((part) => ({ part, encoded: false, namespace: "" }));
}
