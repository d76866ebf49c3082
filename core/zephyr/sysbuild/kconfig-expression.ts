const TOKEN = /"(?:[^"\\]|\\.)*"|[\w./@-]+|&&|\|\||[!<>]=|[!=<>()]/g;
const MOST_TOKENS = 1000;

/** The value of a symbol, `n` for a bool that is off, or undefined for a name that no file declares. */
export type Lookup = (name: string) => string | undefined;

/** A string or symbol gives its value, and a condition `y` or `n`. An undeclared name stands for itself. */
export function evaluate(expression: string, lookup: Lookup): string {
  const tokens = (expression.match(TOKEN) ?? []).slice(0, MOST_TOKENS);
  // Before the descent, or the nesting of each option's expression would add to that of the one that names it.
  const values = tokens.map((token) =>
    token.startsWith('"') ? token.slice(1, -1).replace(/\\(.)/g, '$1') : (lookup(token) ?? token),
  );
  let next = 0;
  const take = (token: string): boolean => tokens[next] === token && ++next > 0;
  const truth = (holds: boolean): string => (holds ? 'y' : 'n');

  function either(): string {
    let value = both();
    while (take('||')) value = truth([value, both()].includes('y'));
    return value;
  }

  function both(): string {
    let value = term();
    while (take('&&')) value = truth([value, term()].every((side) => side === 'y'));
    return value;
  }

  function term(): string {
    if (take('!')) return truth(term() !== 'y');
    if (take('(')) {
      const inner = either();
      take(')');
      return inner;
    }
    const left = operand();
    if (take('=')) return truth(left === operand());
    if (take('!=')) return truth(left !== operand());
    const order = ['<', '<=', '>', '>='].find(take);
    if (!order) return left;
    const difference = Number(left) - Number(operand());
    return truth(difference === 0 ? order.endsWith('=') : difference < 0 === order.startsWith('<'));
  }

  function operand(): string {
    return values[next++] ?? '';
  }

  return either();
}
