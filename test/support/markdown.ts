// Reads the Markdown that the docs use: fences of backticks, "#" headings and inline links.
const FENCED = /^ *```[^]*?^ *```$/gm;
const CODE_SPAN = /(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;

const unfenced = (markdown: string) => markdown.replace(FENCED, '');

/** Where each link and image points. */
export const linksIn = (markdown: string) =>
  [
    ...unfenced(markdown)
      .replace(CODE_SPAN, '')
      .matchAll(/\]\(([^)\s]+)\)/g),
  ].map(([, target]) => target);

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
