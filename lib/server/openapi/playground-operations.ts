import { call, environment, savedRequest, secret, secretKey } from "../api/call-requests.js";
import { check, order, run } from "../api/check-requests.js";
import { mockChange, ruleSource } from "../api/mocks.js";
import { changedScript, newScript } from "../api/scripts.js";
import { CREATED, type Operation, operation } from "./operation.js";

export const CALLS: readonly Operation[] = [
  operation("call", "POST …/call", "call", "Call the service", { body: call, answer: ["CallView"] }),
  operation("getCallCode", "POST …/call/code", "call", "Get a call as TypeScript and curl", {
    body: call,
    answer: ["CallCode"],
  }),
  operation("listHistory", "GET …/history", "call", "List your calls", { answer: ["HistoryList"] }),
  operation("clearHistory", "DELETE …/history", "call", "Clear your history"),
  operation("getPastCall", "GET …/history/{callId}", "call", "Get one of your calls", { answer: ["HistoryView"] }),
  operation("listSecrets", "GET …/secrets", "call", "List your secrets, without their values", {
    answer: ["SecretList"],
  }),
  operation("setSecret", "PUT …/secrets", "call", "Store a secret", { body: secret }),
  operation("deleteSecret", "DELETE …/secrets", "call", "Delete a secret", { query: secretKey }),
];

export const SAVED: readonly Operation[] = [
  operation("listRequests", "GET …/requests", "read", "List the saved requests", { answer: ["SavedList"] }),
  operation("createRequest", "POST …/requests", "edit", "Save a request", {
    body: savedRequest,
    status: CREATED,
    answer: ["SavedView"],
  }),
  operation("getRequest", "GET …/requests/{requestId}", "read", "Get a saved request", { answer: ["SavedView"] }),
  operation("replaceRequest", "PUT …/requests/{requestId}", "edit", "Replace a saved request", {
    body: savedRequest,
    answer: ["SavedView"],
  }),
  operation("deleteRequest", "DELETE …/requests/{requestId}", "edit", "Delete a saved request"),
  operation("listEnvironments", "GET …/environments", "read", "List the environments", { answer: ["EnvironmentList"] }),
  operation("createEnvironment", "POST …/environments", "edit", "Make an environment", {
    body: environment,
    status: CREATED,
    answer: ["EnvironmentView"],
  }),
  operation("replaceEnvironment", "PUT …/environments/{environmentId}", "edit", "Replace an environment", {
    body: environment,
    answer: ["EnvironmentView"],
  }),
  operation("deleteEnvironment", "DELETE …/environments/{environmentId}", "edit", "Delete an environment"),
  operation("listScripts", "GET …/scripts", "read", "List the scripts", { answer: ["ScriptList"] }),
  operation("createScript", "POST …/scripts", "edit", "Save a script", {
    body: newScript,
    status: CREATED,
    answer: ["ScriptView"],
  }),
  operation("getScript", "GET …/scripts/{scriptId}", "read", "Get a script", { answer: ["ScriptView"] }),
  operation("replaceScript", "PUT …/scripts/{scriptId}", "edit", "Replace a script", {
    body: changedScript,
    answer: ["ScriptView"],
  }),
  operation("deleteScript", "DELETE …/scripts/{scriptId}", "edit", "Delete a script"),
  operation("getExampleScript", "GET …/example-script", "read", "Get a first script for the contract", {
    answer: ["ExampleScript"],
  }),
];

export const CHECKS: readonly Operation[] = [
  operation("listChecks", "GET …/checks", "read", "List the checks in order", { answer: ["CheckList"] }),
  operation("orderChecks", "PUT …/checks", "edit", "Reorder the checks", { body: order, answer: ["CheckList"] }),
  operation("setCheck", "PUT …/checks/{requestId}", "edit", "Set a saved request's assertions and captures", {
    body: check,
    answer: ["CheckView"],
  }),
  operation("deleteCheck", "DELETE …/checks/{requestId}", "edit", "Remove a check, and keep its request"),
  operation("runChecks", "POST …/checks/run", "call", "Run the checks", { body: run, lines: "RunEvent" }),
  operation("downloadChecks", "GET …/checks.json", "read", "Download the checks for `soapstone test`", {
    answer: [{ type: "object" }],
  }),
];

export const MOCK: readonly Operation[] = [
  operation("getMock", "GET …/mock", "read", "Get the mock", { answer: ["MockView"] }),
  operation("changeMock", "PATCH …/mock", "edit", "Change the mock's rules or forward address", {
    body: mockChange,
    answer: ["MockView"],
  }),
  operation("ensureMockAddress", "PUT …/mock/address", "edit", "Give the mock an address, if it has none", {
    answer: ["MockView"],
  }),
  operation("renewMockAddress", "POST …/mock/address", "edit", "Replace the mock's address", { answer: ["MockView"] }),
  operation("revokeMockAddress", "DELETE …/mock/address", "edit", "Revoke the mock's address", {
    answer: ["MockView"],
  }),
  operation("downloadMockRules", "GET …/mock/rules", "read", "Download the rules file", { answer: ["RulesFile"] }),
  operation("makeMockRule", "POST …/mock/rules", "edit", "Make a rule of an exchange or a call", {
    body: ruleSource,
    status: CREATED,
    answer: ["MockView"],
  }),
  operation("listMockExchanges", "GET …/mock/exchanges", "edit", "List the calls that the mock took", {
    answer: ["ExchangeList"],
  }),
  operation("clearMockExchanges", "DELETE …/mock/exchanges", "edit", "Clear the calls that the mock took"),
  operation("getMockExchange", "GET …/mock/exchanges/{exchangeId}", "edit", "Get a call that the mock took", {
    answer: ["ExchangeView"],
  }),
];
