package io.github.gapmend.benchmark;

import io.github.gapmend.dsp.linear.SkylineCholesky;
import io.github.gapmend.dsp.linear.ToeplitzInverse;
import io.github.gapmend.dsp.lpc.Burg;
import io.github.gapmend.testing.Sounds;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The normal equations of one gap, solved by our two direct solvers and by the dense one of Commons Math. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Thread)
public class SolverBenchmark {
    private static final int ORDER = 128;

    /** The unknowns: 1 and 10 ms. */
    @Param({"44", "441"})
    public int size;

    private double[] firstRow;
    private double[] rightHandSide;

    @Setup
    public void fitModel() {
        double[] audio = Sounds.sum(Sounds.chord(1, Music.RATE_HZ, 4096), Sounds.noise(0.003, 1, 4096));
        firstRow = Arrays.copyOf(Burg.fit(audio, 0, audio.length, ORDER).errorForm(), size);
        rightHandSide = Arrays.copyOf(audio, size);
    }

    @Benchmark
    public double[] toeplitzInverse() {
        double[] solution = new double[size];
        new ToeplitzInverse(firstRow, size).multiply(rightHandSide, 0, solution);
        return solution;
    }

    @Benchmark
    public double[] skylineCholesky() {
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = new double[Math.min(i, ORDER) + 1];
            for (int lag = 0; lag < rows[i].length; lag++) {
                rows[i][rows[i].length - 1 - lag] = firstRow[lag];
            }
        }
        double[] solution = rightHandSide.clone();
        new SkylineCholesky(rows).solve(solution);
        return solution;
    }

    @Benchmark
    public RealVector commonsMathCholesky() {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = firstRow[Math.abs(i - j)];
            }
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false))
                .getSolver()
                .solve(new ArrayRealVector(rightHandSide, false));
    }
}
