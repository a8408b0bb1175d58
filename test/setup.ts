import { loadParser } from "../src/syntax/parser.ts";

await loadParser();
