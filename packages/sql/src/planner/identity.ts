import { type Expr, fingerprint, type Options, type StateCall, typeName } from "@tributary/agg-core";
import { UniqueList, words } from "../lists.js";

const COMMUTATIVE = words("+ * & | ^ = <=> and or");

/** Numbers expressions so that equal ones get the same number. As in Spark, `a + b` equals `b + a`. */
export class Identities {
  private readonly known = new Map<Expr, number>();
  private readonly shapes = new UniqueList<string>((shape) => shape);

  readonly of = (expr: Expr): number => {
    if (expr.kind === "column") return -1 - expr.index;
    let id = this.known.get(expr);
    if (id === undefined) {
      const shape =
        expr.kind === "literal" ? fingerprint(expr.value) : this.callShape(expr.name, expr.args, expr.options);
      id = this.shapes.add(`${expr.kind} ${shape} ${typeName(expr.type)}`);
      this.known.set(expr, id);
    }
    return id;
  };

  ofState({ family, input, type, args, options, filter }: StateCall): string {
    return `${this.callShape(family, args, options)} ${input} ${filter && this.of(filter)} ${typeName(type)}`;
  }

  /** An empty list of expressions that takes no repeats. */
  list(): UniqueList<Expr> {
    return new UniqueList(this.of);
  }

  private callShape(name: string, args: readonly Expr[], options: Options): string {
    const ids = args.map(this.of);
    return `${name}(${COMMUTATIVE.has(name) ? ids.sort() : ids})${fingerprint(options)}`;
  }
}
