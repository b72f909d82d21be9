import { useEffect, useEffectEvent, useState } from "react";
import { droppedFiles, type PickedFile } from "./files";

/** Makes the whole window take dropped files and folders. True while some are held over it. */
export function useFileDrop(onDrop: (files: Promise<PickedFile[]>) => void): boolean {
  const [hovering, setHovering] = useState(false);
  const handle = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setHovering(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
    if (event.type === "drop") onDrop(droppedFiles(event.dataTransfer));
  });
  useEffect(() => {
    const stop = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      window.addEventListener(type, handle, { signal: stop.signal });
    }
    return () => stop.abort();
  }, []);
  return hovering;
}
