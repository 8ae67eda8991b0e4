import { acceptCompletion, autocompletion, closeCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { SQLDialect } from "@codemirror/lang-sql";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { ErrorDetails } from "@tributary/client";
import { complete, type Vocabulary } from "./completion.js";
import { byId } from "./dom.js";
import { KEYWORDS, TYPES } from "./sql-words.js";
import { recall, remember } from "./storage.js";

const SPARK = SQLDialect.define({
  keywords: KEYWORDS.join(" "),
  types: TYPES.join(" "),
  identifierQuotes: "`",
  doubleQuotedStrings: true,
  backslashEscapes: true,
});

const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.typeName], color: "var(--keyword)" },
  { tag: [tags.string, tags.number, tags.bool, tags.null], color: "var(--literal)" },
  { tag: tags.comment, color: "var(--dim)" },
]);

/** Ctrl-Enter runs the query, wherever the focus is, and so adds no line. Tab leaves the editor unless it completes. */
const KEYS = [
  { key: "Tab", run: acceptCompletion },
  ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
  ...historyKeymap,
];

/** Left to itself, Chromium gives text typed over a selection an inline style, which the page's policy refuses. */
function typeOverSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== "insertText" || data === null || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

export interface Submission {
  readonly sql: string;
  /** Underlines an error of this SQL, and gives it back with its place in the editor. */
  locate(error: ErrorDetails): ErrorDetails;
}

export class Editor {
  vocabulary: Vocabulary = { tables: [], functions: [] };
  private readonly view = new EditorView({
    parent: byId("editor"),
    doc: recall("draft"),
    extensions: [
      EditorView.cspNonce.of(byId("script").nonce ?? ""),
      EditorView.contentAttributes.of({ "aria-label": "SQL" }),
      EditorView.lineWrapping,
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && remember("draft", state.doc.toString())),
      SPARK,
      syntaxHighlighting(COLOURS),
      lineNumbers(),
      history(),
      bracketMatching(),
      highlightSpecialChars(),
      placeholder("SELECT …"),
      autocompletion({ icons: false, override: [(context) => complete(context, this.vocabulary)] }),
      keymap.of(KEYS),
    ],
  });

  get isEmpty(): boolean {
    return this.view.state.doc.length === 0;
  }

  focus(): void {
    this.view.focus();
  }

  /** Undo brings the old text back. */
  replace(sql: string): void {
    const { state } = this.view;
    const insert = state.toText(sql);
    this.view.dispatch({
      changes: { from: 0, to: state.doc.length, insert },
      selection: { anchor: insert.length },
      annotations: isolateHistory.of("full"),
    });
    this.clearMarks();
  }

  insert(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text));
    this.focus();
  }

  /** The selection, or else all the text. */
  submit(): Submission {
    closeCompletion(this.view);
    this.clearMarks();
    const { doc, selection } = this.view.state;
    const { from, to } = selection.main.empty ? { from: 0, to: doc.length } : selection.main;
    return { sql: doc.sliceString(from, to), locate: (error) => this.locate(error, doc, from) };
  }

  private clearMarks(): void {
    this.view.dispatch(setDiagnostics(this.view.state, []));
  }

  private locate(error: ErrorDetails, doc: Text, start: number): ErrorDetails {
    const { code, message, line, column = 1 } = error;
    const { state } = this.view;
    if (line === undefined || !state.doc.eq(doc)) return error;
    const place = doc.line(Math.min(doc.lineAt(start).number + line - 1, doc.lines));
    const from = Math.min(Math.max(place.from, start) + column - 1, place.to);
    const token = /^(?:`[^`]*`|[\p{L}\p{N}_]+|.?)/u.exec(doc.sliceString(from, place.to))?.[0] ?? "";
    this.view.dispatch(setDiagnostics(state, [{ from, to: from + token.length, severity: "error", message }]), {
      effects: EditorView.scrollIntoView(from),
    });
    return { code, message, line: place.number, column: from - place.from + 1 };
  }
}
