import { useEffect, useState } from "react";

export type EditorModule = typeof import("@/app/_editor/main");

/** Monaco does not work with a phone's keyboard and selection. */
const PHONE = "(max-width: 767px), (hover: none) and (pointer: coarse)";
const FOLDER = "/editor";

let loading: Promise<EditorModule> | undefined;
let loaded: EditorModule | undefined;

async function loadEditor(): Promise<EditorModule> {
  const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: `${FOLDER}/main.css` });
  const styled = new Promise((onload, onerror) => document.head.append(Object.assign(link, { onload, onerror })));
  [loaded] = await Promise.all([
    import(/* webpackIgnore: true */ `${FOLDER}/main.js`) as Promise<EditorModule>,
    styled,
  ]);
  return loaded;
}

/** Monaco, once it has loaded. Null on a phone and where it cannot be loaded: plain text serves there. */
export function useEditorModule(isWanted = true): EditorModule | null | undefined {
  const [module, setModule] = useState<EditorModule | null | undefined>(loaded);
  useEffect(() => {
    if (!isWanted) return;
    if (!loaded && matchMedia(PHONE).matches) return setModule(null);
    loading ??= loadEditor();
    loading.then(setModule, () => setModule(null));
  }, [isWanted]);
  return module;
}
