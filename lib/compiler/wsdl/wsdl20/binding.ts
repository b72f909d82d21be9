import type { DocumentElement } from "../../bundle/bundle.js";
import type { Definitions } from "../definitions.js";
import type { WsdlOperation } from "../model.js";
import { isHttpTransport, reportNotCallable, reportNotSoap, type SoapBinding } from "../soap-binding.js";
import { attributeOf, childrenOf, keysOf, nameOf } from "../syntax.js";
import { findMember, membersOf } from "./interface.js";
import { readOperation20, WSOAP } from "./operation.js";

/** Undefined for a binding that is broken or not SOAP. One that names no interface takes its service's. */
export function readBinding20(
  element: DocumentElement,
  definitions: Definitions,
  service: DocumentElement | undefined,
): SoapBinding | undefined {
  const { diagnostics } = definitions;
  if (attributeOf(element, "type") !== WSOAP) {
    reportNotSoap(element, diagnostics);
    return undefined;
  }
  const referrer = attributeOf(element, "interface") === undefined ? service : element;
  const portType = referrer && definitions.follow(referrer, "interface", "interface");
  if (!portType) return undefined;
  const soapVersion = attributeOf(element, `{${WSOAP}}version`) ?? "1.2";
  if (soapVersion !== "1.1" && soapVersion !== "1.2") {
    diagnostics.error("invalid-attribute", `"${soapVersion}" is not a SOAP version. Write "1.1" or "1.2".`, element);
    return undefined;
  }
  return {
    element,
    portType,
    soapVersion,
    overHttp: isHttpTransport(attributeOf(element, `{${WSOAP}}protocol`), element, diagnostics),
    operations: (addressing) => readOperations(element, portType, addressing, definitions),
  };
}

function readOperations(
  binding: DocumentElement,
  portType: DocumentElement,
  addressing: boolean,
  definitions: Definitions,
): WsdlOperation[] {
  const members = membersOf(portType, "operation", definitions);
  const faults = membersOf(portType, "fault", definitions);
  const keys = keysOf(members.map(({ element }) => element));
  const bindings = new Map(
    childrenOf(binding, "operation").map((bound) => [findMember(bound, members, "operation", definitions), bound]),
  );
  return members.flatMap((member) => {
    const { element } = member;
    const bound = bindings.get(member);
    if (
      /out-(?:only|in|opt-in)$/.test(attributeOf(element, "pattern") ?? "") ||
      childrenOf(element, "input").length === 0
    ) {
      reportNotCallable(element, definitions.diagnostics);
      return [];
    }
    const mep = attributeOf(bound, `{${WSOAP}}mep`) ?? attributeOf(binding, `{${WSOAP}}mepDefault`);
    if (mep?.includes("/soap-response")) {
      const message = `The operation "${nameOf(element)}" is bound to HTTP GET (the SOAP-response pattern), but it is sent as a SOAP POST. Check that the service accepts that.`;
      definitions.diagnostics.warning("soap-response-pattern", message, bound ?? binding);
    }
    const key = keys.get(element) ?? nameOf(element);
    return readOperation20({ ...member, bound, key, faults, addressing }, definitions) ?? [];
  });
}
