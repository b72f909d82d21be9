import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statfsSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** A small file system for one test, or undefined where this user may not mount one. */
export function smallDisk() {
  const folder = mkdtempSync(join(tmpdir(), "soapstone-disk-"));
  const mounted = spawnSync("mount", ["-t", "tmpfs", "-o", "size=64m", "tmpfs", folder]).status === 0;
  onTestFinished(() => {
    if (mounted) execFileSync("umount", ["--lazy", folder]);
    rmSync(folder, { recursive: true });
  });
  if (!mounted) return undefined;
  const filler = join(folder, "filler");
  return {
    folder,
    fill(spareBytes: number) {
      const { bavail, bsize } = statfsSync(folder);
      writeFileSync(filler, Buffer.alloc(Math.max(0, bavail * bsize - spareBytes)), { flag: "a" });
    },
    free: () => rmSync(filler),
  };
}

/** In place of a full disk: the process can write no file beyond this size. */
export function limitFileSize(pid: number, bytes: number | "unlimited") {
  execFileSync("prlimit", ["--pid", `${pid}`, `--fsize=${bytes}:`]);
}
