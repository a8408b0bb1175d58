// Embedded and hosted stores of keys and documents. A call shows that a store is used, and names no table.
import type { LibraryEntry } from "./entry.ts";

const STORES = [
  "{go.etcd.io/bbolt,github.com/boltdb/bolt}.{DB,Tx,Bucket}",
  "github.com/asdine/storm.{DB,Node,Query}",
  "github.com/syndtr/goleveldb/leveldb.{DB,Transaction}",
  "github.com/dgraph-io/badger.{DB,Txn}",
  "github.com/hashicorp/go-memdb.{MemDB,Txn}",
  "github.com/aws/aws-sdk-go{,-v2}/service/dynamodb.{Client,DynamoDB}",
  "cloud.google.com/go/firestore.Client",
];

export const keyValue: readonly LibraryEntry[] = [
  ...STORES.flatMap((type): LibraryEntry[] => [
    { connection: type, layer: "store" },
    { call: `${type}.*`, storage: true },
  ]),
  { tag: "dynamodbav" },
];
