import { describeRequest, describeTypes } from "../../../tools/form/describe.js";
import { prefill } from "../../../tools/form/prefill.js";
import { ruleFromExchange } from "../../../tools/mock/rule-from-exchange.js";
import { answerExample } from "../../examples/service.js";
import { jsonToBytes } from "../../storage/bytes.js";
import { writeArchive } from "../../transfer/write-archive.js";
import { withContract } from "../contract-cache.js";
import { generate, generatedFile, listGenerated, typeCheck } from "./bindings.js";
import { call, prepareToSave } from "./call.js";
import { callCode } from "./call-code.js";
import { check, checksFile } from "./check.js";
import { docsIndex, docsPage, findDeclaration } from "./docs.js";
import { convert, validate } from "./documents.js";
import { checkEdit, ingestEdit } from "./edits.js";
import { synchroniseRequest } from "./form.js";
import { ingest, ingestSources, recompile } from "./ingest.js";
import { lintSources } from "./lint.js";
import { answerMock, checkMock, mockProblems, ruleFromCall } from "./mocks.js";
import { exampleScript, generatedFrom, moduleTexts } from "./modules.js";
import { openApi } from "./openapi.js";
import { checkOptions, optionNames, previewOptions } from "./options.js";
import { outline } from "./outline.js";
import { describeOperation, sample } from "./samples.js";
import { ingestService } from "./service.js";
import { displayText } from "./text.js";
import { ingestExport } from "./transfer.js";
import { compareCode, compareContracts, zipSources } from "./versions.js";

/** For an answer as large as the user likes: as objects, it would be rebuilt and written out on the request thread. */
function asJson<Input>(job: (input: Input) => unknown): (input: Input) => Promise<Uint8Array> {
  return async (input) => jsonToBytes(await job(input));
}

/** All that a worker can be asked to do. Inputs and outputs must survive a structured clone. */
export const JOBS = {
  ingest,
  ingestSources,
  recompile,
  compareContracts,
  compareCode,
  zipSources,
  checksFile,
  writeArchive,
  ingestExport,
  lintSources,
  checkEdit,
  ingestEdit,
  ingestService,
  moduleTexts,
  generatedFrom,
  listGenerated,
  generatedFile,
  findDeclaration,
  typeCheck,
  displayText,
  answerExample,
  openApi: withContract(openApi),
  outline: withContract(outline),
  exampleScript: withContract(exampleScript),
  generate: withContract(generate),
  checkOptions: withContract(checkOptions),
  previewOptions: withContract(previewOptions),
  optionNames: withContract(optionNames),
  describeOperation: withContract(describeOperation),
  docsIndex: withContract(docsIndex),
  docsPage: withContract(docsPage),
  describeRequest: withContract(describeRequest),
  describeTypes: withContract(describeTypes),
  prefill: withContract(prefill),
  synchronise: asJson(withContract(synchroniseRequest)),
  sample: withContract(sample),
  validate: withContract(validate),
  convert: asJson(withContract(convert)),
  call: withContract(call),
  answerMock: withContract(answerMock),
  checkMock: withContract(checkMock),
  mockProblems: withContract(mockProblems),
  ruleFromCall: withContract(ruleFromCall),
  ruleFromExchange: withContract(ruleFromExchange),
  check: withContract(check),
  callCode: withContract(callCode),
  prepareToSave: withContract(prepareToSave),
};
