import { useCallback, useEffect, useRef, useState } from "react";
import { type Draft, splitDraft } from "./draft";
import { withoutSecrets } from "./without-secrets";

/** Where a draft's two halves are kept. */
export interface DraftKeys {
  readonly own: string;
  readonly shared: string;
}

export interface DraftState {
  readonly draft: Draft;
  /** `blanked`: it came back without the secrets typed into it. `unsaved`: the browser would not store it. */
  readonly caveat: "blanked" | "unsaved" | undefined;
  edit(change: (draft: Draft) => Partial<Draft>): void;
}

type Stored = Partial<Draft> & { readonly blanked?: boolean };

const STORE_AFTER_MS = 300;
/** Until the page is left, drafts are remembered whole. */
const memory = new Map<string, Stored>();

function recall(key: string): Stored {
  try {
    const stored: Stored = memory.get(key) ?? JSON.parse(localStorage.getItem(`soapstone:draft:${key}`) ?? "{}");
    return { ...stored };
  } catch {
    return {};
  }
}

function store(key: string, safe: Stored): boolean {
  try {
    localStorage.removeItem(`soapstone:draft:${key}`);
    localStorage.setItem(`soapstone:draft:${key}`, JSON.stringify(safe));
    return true;
  } catch {
    return false;
  }
}

/** A draft that outlasts a reload. It reads the browser's storage, so it cannot render on the server. */
export function useDraft(keys: DraftKeys, initial: () => Draft): DraftState {
  const [start] = useState(() => {
    const [first, shared, own] = [initial(), recall(keys.shared), recall(keys.own)];
    const halves = splitDraft(first);
    const settings = { ...(shared.settings ?? halves.shared.settings), ...(own.settings ?? halves.own.settings) };
    const { blanked: _, ...draft } = { ...first, ...shared, ...own, settings };
    return { draft, blanked: shared.blanked || own.blanked };
  });
  const [draft, setDraft] = useState<Draft>(start.draft);
  const [caveat, setCaveat] = useState<DraftState["caveat"]>(start.blanked ? "blanked" : undefined);
  const latest = useRef(draft);
  const dirty = useRef(new Set<keyof DraftKeys>());
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const { own, shared } = keys;

  const flush = useCallback((): void => {
    if (dirty.current.size === 0) return;
    const [whole, safe] = [splitDraft(latest.current), splitDraft(withoutSecrets(latest.current))];
    const stored = [...dirty.current].map((half) => {
      const blanked = JSON.stringify(whole[half]).length !== JSON.stringify(safe[half]).length;
      return store({ own, shared }[half], { ...safe[half], blanked });
    });
    dirty.current.clear();
    setCaveat(stored.every(Boolean) ? undefined : "unsaved");
  }, [own, shared]);

  useEffect(() => {
    window.addEventListener("pagehide", flush);
    return () => {
      window.removeEventListener("pagehide", flush);
      flush();
    };
  }, [flush]);

  const edit = useCallback<DraftState["edit"]>(
    (change) => {
      const changed = change(latest.current);
      latest.current = { ...latest.current, ...changed };
      const halves = splitDraft(latest.current);
      for (const half of ["own", "shared"] as const) {
        if (!Object.keys(changed).some((key) => key in halves[half])) continue;
        dirty.current.add(half);
        memory.set({ own, shared }[half], halves[half]);
      }
      setDraft(latest.current);
      clearTimeout(timer.current);
      timer.current = setTimeout(flush, STORE_AFTER_MS);
    },
    [own, shared, flush],
  );
  return { draft, caveat, edit };
}
