// The MongoDB driver. A collection counts as a table.
import type { LibraryEntry } from "./entry.ts";

const MONGO = "go.mongodb.org/mongo-driver/mongo";
const COLLECTION = { from: "Collection" };

export const mongo: readonly LibraryEntry[] = [
  { connection: `${MONGO}.{Client,Database,Collection,Session}`, layer: "store" },
  { tag: "bson" },
  { call: `${MONGO}.*.{Find,FindOne,CountDocuments,EstimatedDocumentCount,Distinct,Watch}`, reads: COLLECTION },
  { call: `${MONGO}.*.Aggregate`, reads: COLLECTION, reader: "mongo-pipeline" },
  { call: `${MONGO}.*.FindOneAnd{Update,Replace,Delete}`, reads: COLLECTION, writes: COLLECTION },
  { call: `${MONGO}.*.Insert{One,Many}`, writes: COLLECTION, record: 1 },
  { call: `${MONGO}.*.ReplaceOne`, writes: COLLECTION, record: 2 },
  { call: `${MONGO}.*.{{Update,Delete}{One,Many},UpdateByID,BulkWrite,Drop}`, writes: COLLECTION },
  { call: `${MONGO}.*.Decode`, record: 0, table: COLLECTION },
  { call: `${MONGO}.*.All`, record: 1, table: COLLECTION },
  { call: `${MONGO}.*.{Ping,StartSession,WithTransaction}`, storage: true },
];
