package programs.real;

import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.*;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.transform.*;

/** Solves a dense system by LU decomposition, multiplies block matrices and runs an FFT there and back. */
public class MathLuFft {
    public static void main(String[] args) {
        Random random = new Random(3);
        boolean small = args.length > 0;
        int n = small ? 200 : 700;
        double[][] rows = new double[n][];
        for (int i = 0; i < n; i++) rows[i] = noise(random, n);
        RealMatrix matrix = new Array2DRowRealMatrix(rows, false);
        RealVector right = new ArrayRealVector(noise(random, n));
        RealVector solution = new LUDecomposition(matrix).getSolver().solve(right);
        System.out.println("lu " + hash(solution.toArray()) + " solved "
                + (matrix.operate(solution).getDistance(right) < 1e-8));
        BlockRealMatrix blocks = new BlockRealMatrix(rows);
        System.out.println(
                "product trace " + blocks.multiply(blocks.transpose()).getTrace());

        double[] signal = noise(random, small ? 1 << 15 : 1 << 19);
        FastFourierTransformer fft = new FastFourierTransformer(DftNormalization.STANDARD);
        Complex[] spectrum = fft.transform(signal, TransformType.FORWARD);
        double[][] parts = TransformUtils.createRealImaginaryArray(spectrum);
        System.out.println("fft " + hash(parts[0]) + " " + hash(parts[1]));
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.INVERSE);
        System.out.println("inverse " + hash(parts[0]) + " close " + (Math.abs(parts[0][777] - signal[777]) < 1e-9));
        System.out.println("percentile " + new Percentile().evaluate(signal, 90));
    }

    static double[] noise(Random random, int length) {
        double[] values = new double[length];
        for (int i = 0; i < length; i++) values[i] = random.nextDouble() - 0.5;
        return values;
    }

    static long hash(double[] values) {
        long hash = values.length;
        for (double value : values) hash = hash * 31 + Double.doubleToLongBits(value);
        return hash;
    }
}
