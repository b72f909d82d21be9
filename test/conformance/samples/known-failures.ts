export interface KnownFailure {
  readonly bundle: string;
  readonly match: RegExp;
  /** How many failures match. An element fails twice: as a minimal and as a full sample. */
  readonly count: number;
  readonly reason: string;
}

const DATA_SET = "A .NET DataSet refers to the element xs:schema with no import, so Xerces cannot load the schema.";

export const KNOWN_FAILURES: readonly KnownFailure[] = [
  { bundle: "cbr-dailyinfo", match: /^Xerces cannot load .* 's:schema'/, count: 1, reason: DATA_SET },
  { bundle: "mssql-native-soap", match: /^Xerces cannot load .* 'xsd:schema'/, count: 1, reason: DATA_SET },
  {
    bundle: "ihe-xds-repository",
    match: /\/Filter is an abstract element/,
    count: 2,
    reason: "No element names Filter as its substitution group, so no document has it as its root.",
  },
  {
    bundle: "saml-2.0",
    match: /BaseIDAbstractType, is abstract/,
    count: 2,
    reason: "BaseID is an extension point: the bundle has no subtype of its abstract type.",
  },
  {
    bundle: "bpmn-2.0",
    match: /\/gateway is an abstract element/,
    count: 2,
    reason: "The concrete gateways substitute for flowElement, and none for gateway.",
  },
];
