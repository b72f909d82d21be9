// The types that routes answer with. answers.json has them as JSON Schema: after a change of one, run
// `npx tsx test/support/write-answer-schemas.ts`.
import type { MockRule } from "../api/mocks.js";

export type { ReferenceIndex, ReferencePage } from "../../tools/reference/pages.js";
export type { AccountView, ApiTokenList, CreatedApiToken } from "../api/accounts.js";
export type { MadeService } from "../api/authoring.js";
export type {
  CallCode,
  CallView,
  EnvironmentList,
  EnvironmentView,
  HistoryList,
  HistoryView,
  SavedList,
  SavedView,
  SecretList,
} from "../api/calls.js";
export type { CheckList, CheckView, RunEvent } from "../api/checks.js";
export type { DeclarationPlace } from "../api/docs.js";
export type { FormTypes, RequestForm, Synchronised } from "../api/form.js";
export type { LintReport } from "../api/lint.js";
export type { ExchangeList, ExchangeView, MockView } from "../api/mocks.js";
export type { OptionNames, OptionsPreview, OptionsView } from "../api/options.js";
export type { ExampleScript, ScriptList, ScriptView } from "../api/scripts.js";
export type { ChangesCheck, GeneratedPlace, ModuleTexts } from "../api/sources.js";
export type { RevisionView } from "../api/transfer.js";
export type { CodeComparison, ComparisonView, RevisionList, RevisionOutcome } from "../api/versions.js";
export type {
  CreatedProject,
  CreatedShare,
  DocumentView,
  ElementSample,
  ExampleList,
  FileText,
  GeneratedList,
  MessageSample,
  OperationView,
  ProblemView,
  ProjectList,
  ProjectListing,
  ProjectView,
  ShareList,
  TypeCheckView,
  ValidationView,
  XmlView,
} from "../api/views.js";

export interface Health {
  readonly status: "ok";
}

export interface RulesFile {
  readonly rules: readonly MockRule[];
}
