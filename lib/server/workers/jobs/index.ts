import { answerExample, exampleWsdl } from "../../examples/service.js";
import { withContract } from "../contract-cache.js";
import { generate, generatedFile, listGenerated, typeCheck } from "./bindings.js";
import { call } from "./call.js";
import { docsIndex, docsPage, findDeclaration } from "./docs.js";
import { convert, validate } from "./documents.js";
import { ingest, recompile } from "./ingest.js";
import { outline } from "./outline.js";
import { describeOperation, sample } from "./samples.js";
import { displayText } from "./text.js";

/** All that a worker can be asked to do. Inputs and outputs must survive a structured clone. */
export const JOBS = {
  ingest,
  recompile,
  listGenerated,
  generatedFile,
  findDeclaration,
  typeCheck,
  displayText,
  answerExample,
  exampleWsdl,
  outline: withContract(outline),
  generate: withContract(generate),
  describeOperation: withContract(describeOperation),
  docsIndex: withContract(docsIndex),
  docsPage: withContract(docsPage),
  sample: withContract(sample),
  validate: withContract(validate),
  convert: withContract(convert),
  call: withContract(call),
};
