import fc from "fast-check";
import { expect, test } from "vitest";
import { Word, WordSet } from "../../src/program/word-set.ts";
import { programOf, ROOT } from "../fixture.ts";

const word = fc.stringMatching(/^[a-cX_0é𝔸]{1,12}$/u);

test("a file's set has each of its words, wherever it stands, and hardly another", () => {
  const property = fc.property(fc.array(word, { minLength: 1 }), fc.nat(30), (words, shift) => {
    const set = new WordSet(Buffer.from(" ".repeat(8170 + shift) + words.join(".")));
    expect(words.filter((each) => !set.has(new Word(each)))).toEqual([]);
    expect(words.filter((each) => set.has(new Word(`${each}z`)))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the project's table of words follows edits, new files and removals", async () => {
  const tree = { "go.mod": "module p\n" };
  for (let n = 0; n < 40; n++) tree[`f${n}.go`] = `package p\nfunc F${n}() { shared(); own${n}() }\n`;
  const program = await programOf(tree, { live: true });
  const users = (sought) => program.mentioning(sought).map(({ name }) => name);
  for (let n = 0; n < 40; n++) expect(users(`own${n}`)).toEqual([`F${n}`]);
  const save = (name, text) => {
    if (text) tree[name] = `package p\n${text}\n`;
    else delete tree[name];
    program.update([`${ROOT}/${name}`]);
  };
  save("f1.go", "func F1() { own2(); fresh() }");
  expect([users("own1"), users("own2"), users("fresh")]).toEqual([[], ["F1", "F2"], ["F1"]]);
  save("a.go", "func A() { own2() }");
  save("f2.go", null);
  expect([users("own2"), users("shared").length]).toEqual([["A", "F1"], 38]);
});

test("the empty word is nowhere", async () => {
  const program = await programOf("type T struct{}\nfunc (T) M() {}\n");
  const [owner] = program.packages();
  expect([owner.method("T", ""), owner.lookup(""), program.mentioning("")]).toEqual([null, [], []]);
});
