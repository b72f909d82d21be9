import { serviceRequest } from "../api/authoring.js";
import { addFiles, createFromFiles, createFromJson, fileQuery, rename, share } from "../api/requests.js";
import { changes } from "../api/sources.js";
import { codeQuery, diffQuery, refresh, uploadRevision } from "../api/version-requests.js";
import { CREATED, CREATED_OR_SAME, type Operation, operation, ZIP } from "./operation.js";

export const PROJECTS: readonly Operation[] = [
  operation("listExamples", "GET /api/v1/examples", "anyone", "List the examples", { answer: ["ExampleList"] }),
  operation("listProjects", "GET /api/v1/projects", "anyone", "List your projects and those shared with you", {
    answer: ["ProjectList"],
  }),
  operation(
    "createProject",
    "POST /api/v1/projects",
    "anyone",
    "Make a project of files, a URL, text or an example, or import an export",
    { form: createFromFiles, body: createFromJson, status: CREATED, answer: ["CreatedProject"] },
  ),
  operation("getProject", "GET …", "read", "Get a project's files, services, elements and diagnostics", {
    answer: ["ProjectView"],
  }),
  operation("renameProject", "PATCH …", "edit", "Rename a project", { body: rename, answer: ["ProjectListing"] }),
  operation("deleteProject", "DELETE …", "delete", "Delete a project for good"),
  operation("forkProject", "POST …/fork", "fork", "Make your own copy", {
    status: CREATED,
    answer: ["CreatedProject"],
  }),
  operation("exportProject", "GET …/export.zip", "read", "Export the whole project", { file: ZIP }),
  operation("getFile", "GET …/files/{path}", "read", "Get a source file's text, or with `download` its bytes", {
    query: fileQuery,
    answer: ["FileText"],
    file: "application/octet-stream",
  }),
  operation("addFiles", "POST …/files", "edit", "Add or replace files, as a new revision", {
    form: addFiles,
    status: CREATED,
    answer: ["ProjectView"],
  }),
  operation("makeService", "POST …/service", "edit", "Make a service of a project of schemas", {
    body: serviceRequest,
    status: CREATED,
    answer: ["MadeService"],
  }),
];

export const REVISIONS: readonly Operation[] = [
  operation("listRevisions", "GET …/revisions", "read", "List the revisions", { answer: ["RevisionList"] }),
  operation("saveChanges", "POST …/revisions", "edit", "Save changes of files as a revision", {
    body: changes,
    status: CREATED,
    answer: ["ProjectView"],
  }),
  operation("checkChanges", "POST …/revisions/check", "edit", "Compile changes without storing them", {
    body: changes,
    answer: ["ChangesCheck"],
  }),
  operation("uploadRevision", "POST …/revisions/upload", "edit", "Replace all files", {
    form: uploadRevision,
    status: CREATED_OR_SAME,
    answer: ["RevisionOutcome"],
  }),
  operation("refreshRevision", "POST …/revisions/refresh", "edit", "Fetch the contract from its URL again", {
    body: refresh,
    status: CREATED_OR_SAME,
    answer: ["RevisionOutcome"],
  }),
  operation("getRevision", "GET …/revisions/{number}", "read", "Get a revision's files and entries", {
    answer: ["RevisionView"],
  }),
  operation("restoreRevision", "POST …/revisions/{number}/restore", "edit", "Restore an earlier revision", {
    status: CREATED_OR_SAME,
    answer: ["RevisionOutcome"],
  }),
  operation("downloadRevisionFiles", "GET …/revisions/{number}/files.zip", "read", "Download a revision's files", {
    file: ZIP,
  }),
  operation(
    "downloadRevisionBindings",
    "GET …/revisions/{number}/bindings.zip",
    "read",
    "Download a revision's bindings",
    { file: ZIP },
  ),
  operation("compareRevisions", "GET …/diff", "read", "Compare two revisions", {
    query: diffQuery,
    answer: ["ComparisonView"],
  }),
  operation("compareCode", "GET …/diff/code", "read", "Compare the generated code of two revisions", {
    query: codeQuery,
    answer: ["CodeComparison"],
  }),
];

export const SHARING: readonly Operation[] = [
  operation("listShares", "GET …/shares", "share", "List the share links", { answer: ["ShareList"] }),
  operation("createShare", "POST …/shares", "share", "Make a share link", {
    body: share,
    status: CREATED,
    answer: ["CreatedShare"],
  }),
  operation("openShare", "GET /s/{token}", "anyone", "Open a share link, which grants its role by cookie", {
    status: [303],
  }),
  operation("revokeShare", "DELETE …/shares/{shareId}", "share", "Revoke a share link"),
];
