// The Hermite form on BigInt, speaking ringoracle's protocol.
//
//     ringoracle check --command 'node examples/adapter.js'

const readline = require("node:readline");

const combine = (s, v, t, w) => v.map((x, j) => s * x + t * w[j]);
const floorDivide = (a, b) => a / b - (a % b < 0n ? 1n : 0n); // for b > 0

// [g, s, t] with s·a + t·b = g = gcd(a, b) ≥ 0.
function bezout(a, b) {
  let [x, y] = [[a, 1n, 0n], [b, 0n, 1n]];
  while (y[0] !== 0n) [x, y] = [y, combine(1n, x, -(x[0] / y[0]), y)];
  return x[0] < 0n ? x.map((n) => -n) : x;
}

// basis[j] is the row with its pivot in column j, or else zero.
function insert(basis, row) {
  basis.forEach((top, j) => {
    if (row[j] === 0n) return;
    const [g, s, t] = bezout(top[j], row[j]);
    basis[j] = combine(s, top, t, row);
    row = combine(top[j] / g, row, -row[j] / g, top);
  });
}

// Reducing after every row is what keeps the entries short.
function reduce(basis) {
  for (let i = basis.length - 1; i >= 0; i--)
    for (let j = i + 1; j < basis.length; j++)
      if (basis[j][j] !== 0n)
        basis[i] = combine(1n, basis[i], -floorDivide(basis[i][j], basis[j][j]), basis[j]);
}

function hermite(rows, width) {
  const zero = Array(width).fill(0n);
  const basis = Array(width).fill(zero);
  for (const row of rows) {
    insert(basis, row);
    reduce(basis);
  }
  const nonZero = basis.filter((row, j) => row[j] !== 0n);
  return rows.map((_, i) => nonZero[i] ?? zero);
}

// Integers travel as strings: a JSON number above 2^53 would be rounded.
function answer({ A }) {
  const H = hermite(A.rows.map((row) => row.map(BigInt)), A.shape[1]);
  return { H: { shape: A.shape, rows: H.map((row) => row.map(String)) } };
}

const send = (message) => console.log(JSON.stringify(message));

send({ protocol: 1, name: "hermite.js", operations: { hermite: ["ZZ"] } });
readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const { id, input } = JSON.parse(line);
  try {
    send({ id, answer: answer(input) });
  } catch (error) {
    send({ id, error: `${error.name}: ${error.message}` });
  }
});
