// Monaco ships the TypeScript compiler without its types, which ts-morph has.
declare module "monaco-editor/languages/features/typescript/lib/typescriptServices.js" {
  export const typescript: typeof import("ts-morph").ts;
}

declare module "monaco-editor/languages/features/typescript/lib/lib.js" {
  export const libFileMap: Readonly<Record<string, string>>;
}
