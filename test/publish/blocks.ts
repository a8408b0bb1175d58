// What the tests of live blocks share.
import { projectOf } from "../project.ts";

export const SHOP = `package shop

// Place places an order.
func Place(lines int) int {
	total := lines * 2
	audit()
	return total
}

func audit() {}
`;

export const block = (yaml = "slice: shop.Place", content = "") =>
  `<!-- yeahwoogo\n${yaml}\n-->\n${content}<!-- /yeahwoogo -->\n`;

export const mdxBlock = (yaml = "slice: shop.Place") => `{/* yeahwoogo\n${yaml}\n*/}\n{/* /yeahwoogo */}\n`;

export const embedding = (files, config = "") =>
  projectOf({
    "go.mod": "module shop\n",
    "shop.go": SHOP,
    ".yeahwoogo.yml": `embed: ["**/*.{md,mdx}"]\ndependencies: ignore\n${config}`,
    ...files,
  });
