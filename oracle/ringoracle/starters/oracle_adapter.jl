# For `ringoracle check`. It reads one matrix after another, and prints the determinant of each.
using LinearAlgebra

# Put your own function here, or call it.
determinant(A::Matrix{BigInt}) = det(A)

# A matrix is a line with its numbers of rows and columns, and then a line for each row.
for header in eachline(stdin)
    height, width = parse.(Int, split(header))
    rows = [parse.(BigInt, split(readline(stdin))) for _ in 1:height]
    println(determinant(BigInt[rows[i][j] for i in 1:height, j in 1:width]))
    flush(stdout)
end
