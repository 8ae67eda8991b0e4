import { type Position, unsupported } from "@tributary/agg-core";
import { abridged, fail } from "../errors.js";
import { checkLimit } from "../limits.js";
import { type Token, tokenize } from "./lexer.js";

/** The parser's place in the tokens. Keywords are given in upper case. */
export class Cursor {
  private readonly tokens: Token[];
  private index = 0;
  private depth = 0;

  constructor(private readonly sql: string) {
    checkLimit("sqlLength", sql.length, { line: 1, column: 1 });
    this.tokens = tokenize(sql);
  }

  get position(): Position {
    return this.peek().position;
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind === "unclosed" || token.kind === "end") this.unexpected();
    this.index++;
    return token;
  }

  /** Whether these tokens come next, in this order. */
  at(...keys: readonly string[]): boolean {
    return keys.every((key, ahead) => this.peek(ahead).key === key);
  }

  atStatementEnd(): boolean {
    return this.peek().kind === "end" || this.at(";");
  }

  atIdentifier(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === "word" || kind === "quoted";
  }

  accept(...keys: readonly string[]): boolean {
    const found = this.at(...keys);
    if (found) this.index += keys.length;
    return found;
  }

  /** Takes whichever of these tokens comes next. */
  acceptOne<Key extends string>(...keys: readonly Key[]): Key | undefined {
    return keys.find((key) => this.accept(key));
  }

  expect(...keys: readonly string[]): void {
    for (const key of keys) if (!this.accept(key)) this.unexpected(/^\w/.test(key) ? key : `'${key}'`);
  }

  /** Takes one `>`, even from the `>>` that ends `array<array<int>>`. */
  expectClosingAngle(): void {
    const token = this.peek();
    if (token.key.startsWith(">>"))
      this.tokens[this.index] = { ...token, text: token.key.slice(1), key: token.key.slice(1) };
    else this.expect(">");
  }

  identifier(): string {
    if (!this.atIdentifier()) this.unexpected("a name");
    const { kind, text } = this.next();
    return kind === "word" ? text : text.slice(1, -1).replaceAll("``", "`");
  }

  /** Names joined by dots. */
  path(): string[] {
    const parts = [this.identifier()];
    while (this.at(".") && this.atIdentifier(1) && this.accept(".")) parts.push(this.identifier());
    return parts;
  }

  /** One or more items, split by commas. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  /** Items up to and with the closing token. There may be none. */
  listUntil<T>(close: string, item: () => T): T[] {
    const items = this.at(close) ? [] : this.list(item);
    this.expect(close);
    return items;
  }

  parenthesized<T>(inside: () => T): T {
    this.expect("(");
    const result = inside();
    this.expect(")");
    return result;
  }

  /** Every recursive rule goes through here, so that no text can overflow the stack. */
  nested<T>(rule: () => T): T {
    checkLimit("nesting", ++this.depth, this.position);
    const result = rule();
    this.depth--;
    return result;
  }

  /** The text as written, up to the end of the statement or the token `stop`. */
  rawText(stop = ";"): string {
    const start = this.peek().offset;
    let end = start;
    while (!this.atStatementEnd() && !this.at(stop)) {
      const { offset, text } = this.next();
      end = offset + text.length;
    }
    return this.sql.slice(start, end);
  }

  unexpected(expected?: string): never {
    const { kind, text, position } = this.peek();
    if (kind === "unclosed") {
      if (text.startsWith("/*")) fail("UNCLOSED_BRACKETED_COMMENT", "This comment has no closing */.", position);
      fail("PARSE_SYNTAX_ERROR", "Syntax error: this quote is never closed.", position);
    }
    const place = kind === "end" ? "end of input" : `'${abridged(text)}'`;
    fail(
      "PARSE_SYNTAX_ERROR",
      `Syntax error at or near ${place}${expected ? `: expected ${expected}` : ""}.`,
      position,
    );
  }

  /** For valid Spark SQL, starting here, that the product lacks. */
  refuse(feature: string): never {
    throw unsupported(feature, this.position);
  }
}
