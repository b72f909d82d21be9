import { editor, type IMarkdownString, type IPosition, languages, Range, Uri } from "monaco-editor/editor.js";
import { SOURCE_TAG, taggedPlace } from "../source-tags";
import type { Explanation, Query, Service } from "./service";
import { currentWorkspace } from "./workspace";

const OPEN_SOURCE = "soapstone.openSource";
const { CompletionItemKind: Kind } = languages;
const KINDS: Readonly<Record<string, languages.CompletionItemKind>> = {
  property: Kind.Field,
  method: Kind.Method,
  function: Kind.Function,
  keyword: Kind.Keyword,
  class: Kind.Class,
  interface: Kind.Interface,
  type: Kind.Interface,
  string: Kind.EnumMember,
};

type Suggestion = languages.CompletionItem & { readonly query?: Query & { name: string } };

/** Monaco's own TypeScript mode would render a contract's documentation as Markdown, links and images included. */
export function registerProviders(): void {
  languages.registerHoverProvider("typescript", {
    async provideHover(model, position) {
      const found = await ask("hover", queryAt(model, position));
      return found && { range: rangeOf(model, found), contents: hoverOf(found) };
    },
  });
  languages.registerDefinitionProvider("typescript", {
    async provideDefinition(model, position) {
      const found = await ask("definition", queryAt(model, position));
      if (!found) return undefined;
      // Monaco previews a definition from its model.
      const uri = Uri.file(found.path);
      const target = editor.getModel(uri) ?? editor.createModel(found.text ?? "", "typescript", uri);
      if (found.text !== undefined && target.getValue() !== found.text) target.setValue(found.text);
      return { uri, range: rangeOf(target, found) };
    },
  });
  languages.registerCompletionItemProvider("typescript", {
    triggerCharacters: [".", '"'],
    provideCompletionItems: suggest,
    async resolveCompletionItem(item: Suggestion) {
      const found = item.query && (await ask("completion", item.query));
      return found ? { ...item, detail: found.signature, documentation: found.documentation } : item;
    },
  });
  languages.registerSignatureHelpProvider("typescript", {
    signatureHelpTriggerCharacters: ["("],
    async provideSignatureHelp(model, position) {
      const found = await ask("signature", queryAt(model, position));
      if (!found) return undefined;
      const signatures = [{ label: found.label, parameters: found.parameters.map((label) => ({ label })) }];
      return { value: { signatures, activeSignature: 0, activeParameter: found.active }, dispose: () => undefined };
    },
  });
  registerNavigation();
}

function registerNavigation(): void {
  const openSource = (tag: string): boolean => {
    const place = taggedPlace(tag);
    if (place) currentWorkspace()?.navigation?.openSource(place);
    return true;
  };
  editor.registerCommand(OPEN_SOURCE, (_, tag: string) => openSource(tag));
  // Addresses in a contract's documentation stay text.
  editor.registerLinkOpener({ open: (uri) => uri.scheme !== "command" && openSource(uri.fragment) });
  languages.registerLinkProvider("typescript", {
    provideLinks: (model) => ({
      links: model.findMatches(SOURCE_TAG.source, false, true, true, null, true, 100_000).map(({ range, matches }) => ({
        range,
        tooltip: "Go to the schema",
        url: Uri.from({ scheme: "source", fragment: matches?.[1] ?? "" }),
      })),
    }),
  });
  editor.registerEditorOpener({
    openCodeEditor(source, { path }, at) {
      const navigation = currentWorkspace()?.navigation;
      if (!navigation || !at || !path.startsWith("/src/")) return false;
      const { lineNumber: line, column } = "lineNumber" in at ? at : Range.getStartPosition(at);
      const [file = "", cursor] = [source.getModel()?.uri.path.slice(1), source.getPosition()];
      const from =
        cursor && file.startsWith("src/") ? { file, line: cursor.lineNumber, column: cursor.column } : undefined;
      navigation.openModule({ file: path.slice(1), line, column }, from);
      return true;
    },
  });
}

async function suggest(model: editor.ITextModel, position: IPosition): Promise<languages.CompletionList> {
  const query = queryAt(model, position);
  const { startColumn } = model.getWordUntilPosition(position);
  const word = Range.fromPositions({ lineNumber: position.lineNumber, column: startColumn }, position);
  const entries = (await ask("completions", query)) ?? [];
  if (model.isDisposed()) return { suggestions: [] };
  const suggestions = entries.map(({ name, kind, sortText, insertText = name, replacementSpan }): Suggestion => {
    const range = replacementSpan ? rangeOf(model, replacementSpan) : word;
    // A name that is no identifier replaces the dot before it with brackets.
    const filterText = insertText.startsWith("[") ? `.${name}` : name;
    return {
      label: name,
      kind: KINDS[kind] ?? Kind.Variable,
      sortText,
      insertText,
      filterText,
      range,
      query: { ...query, name },
    };
  });
  return { suggestions };
}

/** Nothing where the workspace is not open, or has gone. */
async function ask<Method extends keyof Service>(
  method: Method,
  query: Parameters<Service[Method]>[0],
): Promise<ReturnType<Service[Method]> | undefined> {
  const result = await currentWorkspace()
    ?.ask(method, query)
    .catch(() => undefined);
  return editor.getModel(Uri.file(query.path)) ? result : undefined;
}

function queryAt(model: editor.ITextModel, position: IPosition): Query {
  const { path } = model.uri;
  return { path, text: path.startsWith("/src/") ? undefined : model.getValue(), offset: model.getOffsetAt(position) };
}

function rangeOf(model: editor.ITextModel, { start, length }: { start: number; length: number }): Range {
  return Range.fromPositions(model.getPositionAt(start), model.getPositionAt(start + length));
}

function hoverOf({ signature, documentation, source }: Explanation): IMarkdownString[] {
  const asText = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, "\\$&");
  const contents: IMarkdownString[] = [
    { value: `~~~typescript\n${signature.replace(/^(?=\s*~~~)/gm, "\u200b")}\n~~~` },
  ];
  if (documentation) contents.push({ value: asText(documentation) });
  const place = taggedPlace(source);
  if (place) {
    const target = `command:${OPEN_SOURCE}?${encodeURIComponent(JSON.stringify([source]))}`;
    const value = `From [${asText(`${place.file}:${place.line}`)}](<${target}> "Go to the schema")`;
    contents.push({ value, isTrusted: { enabledCommands: [OPEN_SOURCE] } });
  }
  return contents;
}
