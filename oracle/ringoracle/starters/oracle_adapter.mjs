// For `ringoracle check`. It reads one matrix after another, and prints the determinant of each.
import { createInterface } from "node:readline";

// Put your own function here, or import it. A is an array of rows of BigInt.
function determinant(A) {
  let sign = 1n, previous = 1n;
  for (let k = 0; k < A.length; k++) {
    const row = A.findIndex((own, i) => i >= k && own[k] !== 0n);
    if (row < 0) return 0n;
    if (row !== k) [A[k], A[row], sign] = [A[row], A[k], -sign];
    for (let i = k + 1; i < A.length; i++)
      A[i] = A[i].map((x, j) => (x * A[k][k] - A[i][k] * A[k][j]) / previous);
    previous = A[k][k];
  }
  return sign * previous;
}

// A matrix is a line with its numbers of rows and columns, and then a line for each row.
const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
const numbers = (line) => line.split(" ").filter(Boolean).map(BigInt);
for await (const header of lines) {
  const [rows] = numbers(header), A = [];
  while (A.length < rows) A.push(numbers((await lines.next()).value));
  console.log(String(determinant(A)));
}
