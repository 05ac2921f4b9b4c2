// Reads the Markdown that the docs use: fences of backticks, "#" headings and inline links.
const FENCED = /^ *```[^]*?^ *```$/gm;
const CODE_SPAN = /(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;
const LINK = /\]\(([^)\s]+)\)/g;

const unfenced = (markdown: string) => markdown.replace(FENCED, '');

/** Where each link and image points. */
export const linksIn = (markdown: string) =>
  [...unfenced(markdown).replace(CODE_SPAN, '').matchAll(LINK)].map(([, target]) => target);

/** The anchors that GitHub gives the headings. */
export function anchorsIn(markdown: string) {
  const anchors = new Set<string>();
  for (const [, heading] of unfenced(markdown).matchAll(/^#+ (.+)$/gm)) {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

/** The fenced blocks, whole. */
export const blocksIn = (markdown: string) => markdown.match(FENCED) ?? [];

export const codeSpansIn = (markdown: string) =>
  [...unfenced(markdown).matchAll(CODE_SPAN)].map(([, , code]) => code);

/** The numbers in the prose, each with its unit if that is a symbol. */
export const figuresIn = (markdown: string) =>
  unfenced(markdown)
    .replace(CODE_SPAN, '')
    .replace(LINK, '')
    .match(/\d+(?:[.,]\d+)*(?: ?(?:[µm]?s|[KMG]i?B)\b|%)?/g) ?? [];
