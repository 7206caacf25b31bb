/** Colours for the text of a graph. One rough set of tokens serves edge lists, DOT and Mermaid; it decides nothing. */

const COMMENT = /^(%%|\/\/|#(\s|$)).*/;
const LINK = /^(<?[-=.]{2,}[>ox]?(?![-=.])|<?->|<-|[→←↔]|-(?=\s))/;
const KEYWORD =
  /^((strict +)?(di|sub)?graph|flowchart|\w+Diagram(-v2)?|end|direction|classDef|style|linkStyle)(?![\w-])/;

/** @type {import("../../vendor/codemirror/language.js").StreamParser<unknown>} */
export const graphSyntax = {
  token(stream) {
    const isFirstWord = stream.string.slice(0, stream.pos).trim() === "";
    if (stream.eatSpace()) return null;
    if (stream.match(COMMENT)) return "comment";
    if (stream.match(/^"([^"\\]|\\.)*"/)) return "string";
    if (stream.match(LINK)) return "operator";
    if (isFirstWord && stream.match(KEYWORD)) return "keyword";
    if (!stream.match(/^\w+([:/]+\w+)*/)) stream.next();
    return null;
  },
};
