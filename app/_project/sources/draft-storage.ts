import type { FileChange } from "@/lib/server/api/sources";

// IndexedDB, since one schema can be larger than all of localStorage. A record for each file, so that tabs keep each other's.
const STORE = "changes";
let database: Promise<IDBDatabase> | undefined;

function open(): Promise<IDBDatabase> {
  database ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("soapstone-sources", 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  return database;
}

async function transact<T>(mode: IDBTransactionMode, work: (store: IDBObjectStore) => T): Promise<T> {
  const transaction = (await open()).transaction(STORE, mode);
  const result = work(transaction.objectStore(STORE));
  transaction.commit();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(result);
    transaction.onabort = () => reject(transaction.error);
  });
}

export async function readChanges(projectId: string): Promise<FileChange[]> {
  // An array sorts after every string.
  return (await transact("readonly", (store) => store.getAll(IDBKeyRange.bound([projectId], [projectId, []])))).result;
}

/** Undefined removes the path's record. */
export function writeChanges(projectId: string, changes: ReadonlyMap<string, FileChange | undefined>): Promise<void> {
  return transact("readwrite", (store) => {
    for (const [path, change] of changes) {
      if (change) store.put(change, [projectId, path]);
      else store.delete([projectId, path]);
    }
  });
}
