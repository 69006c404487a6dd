// For `ringoracle check`. It reads one matrix after another, and prints the determinant of each.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.util.Arrays;

public class OracleAdapter {
    // Put your own function here, or call it.
    static BigInteger determinant(BigInteger[][] a) {
        BigInteger sign = BigInteger.ONE, previous = BigInteger.ONE;
        for (int k = 0; k < a.length; k++) {
            int row = k;
            while (row < a.length && a[row][k].signum() == 0) row++;
            if (row == a.length) return BigInteger.ZERO;
            BigInteger[] top = a[row];
            a[row] = a[k];
            if (row != k) sign = sign.negate();
            for (int i = k + 1; i < a.length; i++)
                for (int j = k + 1; j < a.length; j++)
                    a[i][j] = a[i][j].multiply(top[k]).subtract(a[i][k].multiply(top[j])).divide(previous);
            previous = top[k];
        }
        return sign.multiply(previous);
    }

    // A matrix is a line with its numbers of rows and columns, and then a line for each row.
    public static void main(String[] arguments) throws IOException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
        for (String header; (header = input.readLine()) != null; ) {
            BigInteger[][] a = new BigInteger[numbers(header)[0].intValueExact()][];
            for (int i = 0; i < a.length; i++) a[i] = numbers(input.readLine());
            System.out.println(determinant(a));
            System.out.flush();
        }
    }

    static BigInteger[] numbers(String line) {
        return Arrays.stream(line.split(" "))
                .filter(word -> !word.isEmpty())
                .map(BigInteger::new)
                .toArray(BigInteger[]::new);
    }
}
