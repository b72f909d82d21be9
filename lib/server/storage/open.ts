import { type Database, openDatabase } from "./database.js";
import { type KeySettings, openMasterKey } from "./master-key.js";

export interface Storage {
  readonly db: Database;
  readonly masterKey: string;
}

export async function openStorage(settings: KeySettings): Promise<Storage> {
  const db = await openDatabase(settings);
  try {
    return { db, masterKey: await openMasterKey(db, settings) };
  } catch (error) {
    await db.$disconnect();
    throw error;
  }
}
