import type { EditedProject } from "./use-drafts";

export function addFile(edited: EditedProject, path: string): void {
  requireFree(edited, path);
  edited.drafts.replace(path, { path, base: edited.project.revision, text: /\.wsdl$/i.test(path) ? WSDL : SCHEMA });
}

export function renameFile(edited: EditedProject, old: string, path: string): void {
  const { drafts, project, changes } = edited;
  const { base = project.revision, from = old, text } = changes.get(old) ?? {};
  if (path === old) return;
  if (path !== from || changes.has(path)) requireFree(edited, path, from);
  const isRename = from !== path && project.files.some((file) => file.path === from);
  const change = { path, base, ...(isRename && { from }), ...(text !== undefined && { text }) };
  drafts.replace(old, isRename || text !== undefined ? change : undefined);
}

export function removeFile({ drafts, project, changes }: EditedProject, path: string): void {
  const { base = project.revision, from = path } = changes.get(path) ?? {};
  const isSaved = project.files.some((file) => file.path === from);
  drafts.replace(path, isSaved ? { path: from, base, remove: true } : undefined);
}

function requireFree({ project, paths }: EditedProject, path: string, own?: string): void {
  if (path.split("/").some((name) => /^$|[. ]$|[\p{Cc}<>:"|?*\\]/u.test(name))) {
    throw new Error('Use a relative path such as schemas/order.xsd, without ".." and without < > : " | ? * \\.');
  }
  const isSame = (other: string): boolean => other !== own && other.toLowerCase() === path.toLowerCase();
  if (paths.some(isSame)) throw new Error(`There is already a file ${path}. Choose another name.`);
  if (project.files.some((file) => isSame(file.path))) throw new Error(`Save your changes to free the name ${path}.`);
}

const SCHEMA = `<?xml version="1.0" encoding="UTF-8"?>
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"
    targetNamespace="urn:example:new" elementFormDefault="qualified">

</xs:schema>
`;

const WSDL = `<?xml version="1.0" encoding="UTF-8"?>
<wsdl:definitions xmlns:wsdl="http://schemas.xmlsoap.org/wsdl/"
    xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/" targetNamespace="urn:example:new">

</wsdl:definitions>
`;
