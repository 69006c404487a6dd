//! For `ringoracle check`. It reads one matrix after another, and prints the determinant of each.
use std::io::{self, BufRead};

/// Put your own function here, or call your crate's.
fn determinant(mut a: Vec<Vec<Entry>>) -> Entry {
    let (n, mut sign, mut previous) = (a.len(), 1, 1);
    for k in 0..n {
        let Some(row) = (k..n).find(|&i| a[i][k] != 0) else { return 0 };
        if row != k {
            a.swap(row, k);
            sign = -sign;
        }
        for i in k + 1..n {
            for j in k + 1..n {
                a[i][j] = (a[i][j] * a[k][k] - a[i][k] * a[k][j]) / previous;
            }
        }
        previous = a[k][k];
    }
    sign * previous
}

/// Any type that parses and prints will do. With a big integer, drop the limits in ringoracle.toml.
type Entry = i128;

/// A matrix is a line with its numbers of rows and columns, and then a line for each row.
fn main() {
    let mut lines = io::stdin().lock().lines().map(Result::unwrap);
    while let Some(header) = lines.next() {
        let rows = header.split(' ').next().unwrap().parse().unwrap();
        let entries = |line: String| line.split_whitespace().map(|x| x.parse().unwrap()).collect();
        println!("{}", determinant(lines.by_ref().take(rows).map(entries).collect()));
    }
}
