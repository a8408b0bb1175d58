// The part of web-tree-sitter that tree-sitter.ts loads. The library also exports variables that it assigns later,
// which a built chunk cannot export.
export { Language, Parser, Query } from "web-tree-sitter";
